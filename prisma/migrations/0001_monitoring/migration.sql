CREATE TABLE settings (
  name text PRIMARY KEY,
  value jsonb NOT NULL
);

CREATE TABLE services (
  id serial PRIMARY KEY,
  key text NOT NULL,
  name text NOT NULL,
  source text NOT NULL,
  settings jsonb NOT NULL,
  secrets text,
  version integer NOT NULL DEFAULT 1,
  created_at timestamptz(3) NOT NULL,
  archived_at timestamptz(3)
);
CREATE UNIQUE INDEX services_key_key ON services (key);

CREATE TABLE monitors (
  id serial PRIMARY KEY,
  service_id integer NOT NULL REFERENCES services ON DELETE RESTRICT ON UPDATE CASCADE,
  key text NOT NULL,
  position integer NOT NULL,
  settings jsonb NOT NULL,
  secrets text,
  version integer NOT NULL DEFAULT 1,
  interval_ms integer NOT NULL,
  timeout_ms integer NOT NULL,
  active boolean NOT NULL,
  status text NOT NULL DEFAULT 'unknown',
  archived_at timestamptz(3),
  heartbeat_token_hash text,
  heartbeat_at timestamptz(3),
  findings jsonb NOT NULL DEFAULT '[]',
  certificate_expires_at timestamptz(3)
);
CREATE UNIQUE INDEX monitors_service_id_key_key ON monitors (service_id, key);
CREATE UNIQUE INDEX monitors_heartbeat_token_hash_key ON monitors (heartbeat_token_hash);
CREATE INDEX monitors_status_idx ON monitors (status);

CREATE TABLE monitor_intervals (
  id serial PRIMARY KEY,
  monitor_id integer NOT NULL REFERENCES monitors ON DELETE RESTRICT ON UPDATE CASCADE,
  status text NOT NULL,
  start_at timestamptz(3) NOT NULL,
  end_at timestamptz(3),
  reason text,
  message text,
  variant text,
  variants jsonb
);
CREATE INDEX monitor_intervals_monitor_id_start_at_idx ON monitor_intervals (monitor_id, start_at);
CREATE INDEX monitor_intervals_monitor_id_end_at_idx ON monitor_intervals (monitor_id, end_at);

-- The partitions are made at run time, in a schema of their own, where Prisma does not take them for drift.
CREATE SCHEMA check_partitions;
CREATE TABLE checks (
  started_at timestamptz(3) NOT NULL,
  monitor_id integer NOT NULL,
  duration_ms real NOT NULL,
  reason text,
  detail jsonb,
  set_aside boolean,
  PRIMARY KEY (monitor_id, started_at)
) PARTITION BY RANGE (started_at);

CREATE TABLE hourly_summaries (
  monitor_id integer NOT NULL REFERENCES monitors ON DELETE RESTRICT ON UPDATE CASCADE,
  hour timestamptz(3) NOT NULL,
  checks integer NOT NULL,
  failures integer NOT NULL,
  median_ms real,
  p95_ms real,
  max_ms real,
  PRIMARY KEY (monitor_id, hour)
);

CREATE TABLE ticks (
  id integer PRIMARY KEY,
  second_at timestamptz(3) NOT NULL,
  resumed_at timestamptz(3) NOT NULL
);
