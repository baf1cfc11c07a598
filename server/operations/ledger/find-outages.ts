// Outages are derived from intervals, so finding one means reading back until its start is certain.
import { BRIDGED_GAP_MS, type MergedOutage } from '../../ledger/history.js';
import { describeOutages } from '../../ledger/outages.js';
import type { ServiceHistory } from '../../ledger/sources.js';
import { overlapping } from '../../ledger/spans.js';
import { requirePeriod } from '../../ledger/terms.js';
import type { Outage } from '../../model/api/outage.js';
import { NotFoundError } from '../../model/base/errors.js';
import { DAY_MS, type Instant, type Span } from '../../model/base/time.js';
import type { Db } from '../../store/db/database.js';
import { requireService, type StoredService } from '../../store/services/services.js';
import type { Context } from '../context.js';
import { loadEras, loadHistory } from './load-histories.js';

const FIRST_LOOK_BACK_MS = 35 * DAY_MS;

/** The newest `limit` outages that reach into a span, oldest first. */
async function newestOutages(
  db: Db,
  service: StoredService,
  now: Instant,
  within: Span,
  limit: number,
): Promise<{ history: ServiceHistory; outages: MergedOutage[] }> {
  let lookBackMs = FIRST_LOOK_BACK_MS;
  for (;;) {
    const since = Math.min(within.end, now) - lookBackMs;
    const { history, frozenUntil } = await loadHistory(db, service, { now, since });
    const outages = overlapping(history.recorded, within).slice(-limit);
    const isAllRead = frozenUntil === null || since <= history.since;
    const isEnough = outages.length === limit || since <= within.start;
    const isFirstWhole = (outages[0]?.start ?? Infinity) >= since + BRIDGED_GAP_MS;
    if (isAllRead || (isEnough && isFirstWhole)) return { history, outages };
    // Twice as far as would fill the page at the pace so far.
    lookBackMs *= (2 * limit) / Math.max(outages.length, 1);
  }
}

export interface OutageFilter {
  /** Only those that reach into the period with this id, or "current". */
  period?: string;
  /** The start of the last outage of the page before. */
  before?: Instant;
  limit: number;
}

/** Newest first. */
export async function listOutages(context: Context, key: string, filter: OutageFilter): Promise<Outage[]> {
  const service = await requireService(context.db, key);
  const now = context.now();
  const { start, end } = filter.period
    ? requirePeriod(await loadEras(context.db, service, now), filter.period, now)
    : { start: -Infinity, end: Infinity };
  const within = { start, end: Math.min(end, filter.before ?? end) };
  const { history, outages } = await newestOutages(context.db, service, now, within, filter.limit);
  return describeOutages(history, outages).reverse();
}

/** The outage that contains an instant. */
export async function requireOutage(
  db: Db,
  service: StoredService,
  instant: Instant,
  now: Instant,
): Promise<{ history: ServiceHistory; outage: MergedOutage }> {
  const { history, outages } = await newestOutages(db, service, now, { start: instant, end: instant + 1 }, 1);
  if (!outages[0]) throw new NotFoundError(`"${service.key}" has no outage with the id ${instant}.`);
  return { history, outage: outages[0] };
}
