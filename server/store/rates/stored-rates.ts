import type { StoredRates } from '../../ledger/rates/rate-record.js';
import type { Instant } from '../../model/base/time.js';
import type { Db } from '../db/database.js';
import { epochMs } from '../monitoring/open-intervals.js';
import { SPAN_COLUMNS } from './spans.js';
import { WATCHES } from './watches.js';

interface Row extends Omit<StoredRates, 'errors'> {
  id: number;
  errors: [start: Instant, end: Instant, affected: number][];
}

/** By monitor. An outage that lasted at `since` comes whole, though it may be stored in several spans. */
export async function loadStoredRates(
  db: Db,
  monitorIds: number[],
  { since, now }: { since: Instant; now: Instant },
): Promise<Map<number, StoredRates>> {
  if (monitorIds.length === 0) return new Map();
  const [from, until] = [new Date(Math.max(since, 0)), new Date(now)];
  const rows = await db.$queryRaw<Row[]>`
    SELECT m.id, interval_ms AS "intervalMs", timeout_ms AS "timeoutMs", ${WATCHES} AS watches,
      (SELECT ${epochMs('min(start_at)')} FROM rate_spans
        WHERE monitor_id = m.id AND status <> 'unknown' AND due_at IS NULL) AS "firstReadAt",
      (SELECT coalesce(json_agg(s ORDER BY s.start), '[]') FROM (
        SELECT ${SPAN_COLUMNS} FROM rate_spans WHERE monitor_id = m.id AND end_at >= reach.at AND start_at < ${until}
      ) s) AS spans,
      (SELECT coalesce(json_agg(json_build_array(${epochMs('start_at')}, ${epochMs('end_at')}, affected) ORDER BY end_at), '[]')
        FROM error_rates WHERE monitor_id = m.id AND end_at > reach.at AND start_at < ${until}) AS errors
    FROM monitors m, LATERAL (
      SELECT coalesce((
        SELECT least(end_at, ${from}) FROM rate_spans
        WHERE monitor_id = m.id AND start_at < ${from} AND status <> 'down' ORDER BY start_at DESC LIMIT 1
      ), '-infinity') AS at
    ) reach
    WHERE m.id = ANY(${monitorIds}::int[])`;
  return new Map(
    rows.map(({ id, errors, ...rates }) => [
      id,
      { ...rates, errors: errors.map(([start, end, affected]) => ({ start, end, affected })) },
    ]),
  );
}
