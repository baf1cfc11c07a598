// Reads what the agents saw of some monitors, and joins it to what home saw.
import { decideByQuorum } from '../../ledger/quorum.js';
import { intervalsOfRuns, type RecordedRun, RUN_MS } from '../../ledger/runs.js';
import { type Instant, SECOND_MS } from '../../model/base/time.js';
import type { LocatedRecord, QuorumEra } from '../../model/location/located-record.js';
import { HOME, placementOf } from '../../model/location/placement.js';
import type { MonitorRecord } from '../../model/monitor/monitor-record.js';
import type { Db } from '../db/database.js';
import { epochMs } from '../monitoring/open-intervals.js';

/** A result that takes longer than this to come from its agent is late, and need not be waited for. */
export const UPLOAD_GRACE_MS = 5 * SECOND_MS;
/** A run's own length, and for how long a check at the longest interval can vouch after it. */
const RUN_REACH_MS = 4 * RUN_MS;
const AT_HOME: QuorumEra = { start: -Infinity, ...placementOf({}) };

interface AgentsRow {
  id: number;
  timeoutMs: number;
  isCatchingUp: boolean;
  eras: QuorumEra[];
  vantages: { location: string; firstSeenAt: Instant | null; runs: RecordedRun[] }[];
}

/** A run's id is negated, which tells it from that of one of home's intervals. */
function loadAgentsRows(db: Db, monitorIds: number[], since: Instant, now: Instant): Promise<AgentsRow[]> {
  return db.$queryRaw`
    SELECT m.id, m.timeout_ms AS "timeoutMs",
      EXISTS (SELECT FROM late_results WHERE service_id = m.service_id) AS "isCatchingUp",
      (SELECT json_agg(e) FROM (
        SELECT ${epochMs('start_at')} AS start, locations, quorum FROM quorum_eras WHERE monitor_id = m.id ORDER BY id
      ) e) AS eras,
      (SELECT coalesce(json_agg(one), '[]') FROM (
        SELECT location, (SELECT ${epochMs('min(start_at)')} FROM runs WHERE vantage_id = v.id) AS "firstSeenAt",
          (SELECT coalesce(json_agg(r ORDER BY r.start), '[]') FROM (
            SELECT -id AS id, status, ${epochMs('start_at')} AS start, ${epochMs('looked_at')} AS "lookedAt",
              ${epochMs('last_seen_at')} AS "lastSeenAt", last_duration_ms AS "lastDurationMs",
              interval_ms AS "intervalMs", timeout_ms AS "timeoutMs", reason, message, variant
            FROM runs WHERE vantage_id = v.id
              AND start_at BETWEEN ${new Date(Math.max(since - RUN_REACH_MS, 0))} AND ${new Date(now)}
              AND last_seen_at + 2 * (interval_ms + timeout_ms) * interval '1 ms' >= ${new Date(Math.max(since, 0))}
          ) r) AS runs
        FROM vantages v WHERE monitor_id = m.id
      ) one) AS vantages
    FROM monitors m WHERE m.id = ANY(${monitorIds}::int[])`;
}

/** After a clock was stepped back, the era that was written last is the one that holds. */
function inOrder(eras: QuorumEra[], now: Instant): QuorumEra[] {
  let limit = now;
  const clamped = eras.toReversed().map((era) => ({ ...era, start: (limit = Math.min(limit, era.start)) }));
  return [AT_HOME, ...clamped.reverse()];
}

function join(home: MonitorRecord, row: AgentsRow, now: Instant): LocatedRecord {
  const { timeoutMs, isCatchingUp, vantages } = row;
  const quorumEras = inOrder(row.eras, now);
  const byLocation = new Map(vantages.map(({ location, runs }) => [location, intervalsOfRuns(runs, now)]));
  byLocation.set(HOME, home.intervals);
  const intervals = decideByQuorum(quorumEras, byLocation, now);
  const locations = quorumEras
    .at(-1)!
    .locations.map((key) => ({ key, current: byLocation.get(key)?.findLast(({ ongoing }) => ongoing) }));
  const settled = locations.map(({ key, current }) => {
    if (key === HOME) return home.settledUntil;
    if (!current) return now - 2 * timeoutMs - UPLOAD_GRACE_MS;
    return vantages.find(({ location }) => location === key)!.runs.at(-1)!.lastSeenAt;
  });
  const firstSeen = [home, ...vantages].flatMap(({ firstSeenAt }) => firstSeenAt ?? []);
  return {
    ...home,
    status: intervals.at(-1)?.ongoing ? intervals.at(-1)!.status : 'unknown',
    firstSeenAt: firstSeen.length > 0 ? Math.min(...firstSeen) : null,
    settledUntil: Math.min(now, ...settled),
    intervals,
    quorumEras,
    locations,
    isCatchingUp,
  };
}

/** What the intervals say of any time before `since` rests on too little, and is not to be used. */
export async function withAgents(
  db: Db,
  homes: MonitorRecord[],
  { since, now }: { since: Instant; now: Instant },
): Promise<LocatedRecord[]> {
  const byId = new Map(homes.map((home) => [home.id, home]));
  const rows = await loadAgentsRows(db, [...byId.keys()], since, now);
  return rows.map((row) => join(byId.get(row.id)!, row, now));
}
