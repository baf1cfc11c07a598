import { burnDownPoints } from '../../ledger/charts.js';
import { type JudgedPeriod, judgePeriod } from '../../ledger/figures.js';
import { forecastBand } from '../../ledger/forecast.js';
import { requirePeriod } from '../../ledger/terms.js';
import type { BurnDown, Period, Revision } from '../../model/api/period.js';
import { NotFoundError } from '../../model/errors.js';
import type { Instant } from '../../model/time.js';
import { listFrozenPeriods, loadRevisions } from '../../store/frozen-periods.js';
import { requireService } from '../../store/services.js';
import type { Context } from '../context.js';
import { loadEras } from './load-histories.js';
import { loadLedger, type ServiceLedger } from './load-ledgers.js';

/** Newest first, from the open one or else from those that start before `before`. */
export async function listPeriods(
  context: Context,
  key: string,
  { before = Infinity, limit }: { before?: Instant; limit: number },
): Promise<Period[]> {
  const service = await requireService(context.db, key);
  const { period, ended, frozenUntil } = await loadLedger(context, service);
  const live = [period, ...ended.map((judged) => judged.period).reverse()];
  const frozen = await listFrozenPeriods(context.db, service.id, Math.min(before, frozenUntil ?? 0), limit);
  return [...live.filter(({ start }) => Date.parse(start) < before), ...frozen].slice(0, limit);
}

export interface FoundPeriod {
  /** Its history covers the period. */
  ledger: ServiceLedger;
  judged: JudgedPeriod;
  /** As frozen, if it is. */
  period: Period;
  /** Newest first. */
  revisions: Revision[];
}

/** `id` may be "current", for the open period. */
export async function findPeriod(context: Context, key: string, id: string): Promise<FoundPeriod> {
  const service = await requireService(context.db, key);
  const now = context.now();
  const frame = requirePeriod(await loadEras(context.db, service, now), id, now);
  const ledger = await loadLedger({ ...context, now: () => now }, service, { since: frame.start });
  if (frame.end <= ledger.history.since)
    throw new NotFoundError(`${frame.label} is before the first record of "${key}".`);
  if (frame.end > now) return { ledger, judged: ledger.open, period: ledger.period, revisions: [] };
  const judged = judgePeriod(ledger.history, frame);
  const isFrozen = frame.end <= (ledger.frozenUntil ?? 0);
  const revisions = isFrozen ? await loadRevisions(context.db, service.id, frame.start) : [];
  return { ledger, judged, period: revisions[0]?.period ?? judged.period, revisions };
}

export async function readBurnDown(context: Context, key: string, id: string): Promise<BurnDown> {
  const { ledger, judged, period } = await findPeriod(context, key, id);
  return {
    period,
    points: burnDownPoints(ledger.history, judged),
    forecast: forecastBand(ledger.history, judged, ledger.earlier),
  };
}
