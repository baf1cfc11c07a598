CREATE TABLE locations (
  key text PRIMARY KEY,
  name text NOT NULL,
  source text NOT NULL,
  token_hash text NOT NULL,
  created_at timestamptz(3) NOT NULL,
  last_seen_at timestamptz(3),
  silent_since timestamptz(3)
);

CREATE TABLE quorum_eras (
  id serial PRIMARY KEY,
  monitor_id integer NOT NULL REFERENCES monitors ON DELETE RESTRICT ON UPDATE CASCADE,
  start_at timestamptz(3) NOT NULL,
  locations jsonb NOT NULL,
  quorum integer NOT NULL
);
CREATE INDEX quorum_eras_monitor_id_idx ON quorum_eras (monitor_id);

CREATE TABLE vantages (
  id integer PRIMARY KEY,
  monitor_id integer NOT NULL REFERENCES monitors ON DELETE RESTRICT ON UPDATE CASCADE,
  location text NOT NULL,
  retired_at timestamptz(3)
);
CREATE UNIQUE INDEX vantages_monitor_id_location_key ON vantages (monitor_id, location);
CREATE INDEX vantages_location_idx ON vantages (location);

-- Each result rewrites a row. With room to spare, the new version stays on its page and touches no index.
CREATE TABLE runs (
  id serial PRIMARY KEY,
  vantage_id integer NOT NULL REFERENCES vantages ON DELETE RESTRICT ON UPDATE CASCADE,
  status text NOT NULL,
  start_at timestamptz(3) NOT NULL,
  looked_at timestamptz(3) NOT NULL,
  last_seen_at timestamptz(3) NOT NULL,
  last_duration_ms double precision NOT NULL,
  interval_ms integer NOT NULL,
  timeout_ms integer NOT NULL,
  caused_at timestamptz(3),
  reason text,
  message text,
  variant text,
  variants jsonb
) WITH (fillfactor = 70);
CREATE UNIQUE INDEX runs_vantage_id_start_at_key ON runs (vantage_id, start_at);

CREATE TABLE late_results (
  service_id integer PRIMARY KEY REFERENCES services ON DELETE RESTRICT ON UPDATE CASCADE,
  start_at timestamptz(3) NOT NULL,
  first_at timestamptz(3) NOT NULL,
  last_at timestamptz(3) NOT NULL
);

-- Summaries, like raw checks, belong to a monitor or to a vantage.
ALTER TABLE hourly_summaries DROP CONSTRAINT hourly_summaries_monitor_id_fkey;
