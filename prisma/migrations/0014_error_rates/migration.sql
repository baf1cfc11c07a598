CREATE TABLE rate_watches (
  id serial PRIMARY KEY,
  monitor_id integer NOT NULL,
  start_at timestamptz(3) NOT NULL,
  end_at timestamptz(3)
);
CREATE INDEX rate_watches_monitor_id_idx ON rate_watches (monitor_id);

CREATE TABLE rate_spans (
  monitor_id integer NOT NULL,
  start_at timestamptz(3) NOT NULL,
  end_at timestamptz(3) NOT NULL,
  status text NOT NULL,
  message text,
  version integer,
  is_read_back boolean NOT NULL,
  due_at timestamptz(3),
  PRIMARY KEY (monitor_id, start_at)
);
CREATE INDEX rate_spans_due_at_idx ON rate_spans (due_at);

CREATE TABLE error_rates (
  monitor_id integer NOT NULL,
  start_at timestamptz(3) NOT NULL,
  end_at timestamptz(3) NOT NULL,
  affected double precision NOT NULL,
  PRIMARY KEY (monitor_id, end_at)
);
