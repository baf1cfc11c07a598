import { burnDownPoints } from '../../ledger/charts.js';
import { type JudgedPeriod, judgePeriod } from '../../ledger/figures.js';
import { forecastBand } from '../../ledger/forecast.js';
import { recordedMs } from '../../ledger/history.js';
import { type PeriodFrame, requirePeriod } from '../../ledger/terms.js';
import type { BurnDown, Period, Revision } from '../../model/api/period.js';
import { NotFoundError } from '../../model/base/errors.js';
import type { Instant } from '../../model/base/time.js';
import { listFrozenPeriods, loadRevisions } from '../../store/ledger/frozen-periods.js';
import { requireService, type StoredService } from '../../store/services/services.js';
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
  service: StoredService;
  frame: PeriodFrame;
  now: Instant;
  /** Newest first. Empty unless it is frozen. */
  revisions: Revision[];
}

/** `id` may be "current", for the open period. */
export async function findPeriod(context: Context, key: string, id: string): Promise<FoundPeriod> {
  const service = await requireService(context.db, key);
  const now = context.now();
  const frame = requirePeriod(await loadEras(context.db, service, now), id, now);
  const revisions = frame.end <= now ? await loadRevisions(context.db, service.id, frame.start) : [];
  return { service, frame, now, revisions };
}

/** Works a period out from its intervals. */
export async function workOut(
  context: Context,
  { service, frame, now, revisions }: FoundPeriod,
): Promise<{ ledger: ServiceLedger; judged: JudgedPeriod; period: Period }> {
  const ledger = await loadLedger({ ...context, now: () => now }, service, { since: frame.start });
  if (revisions.length === 0 && recordedMs(ledger.history, frame) === 0) {
    throw new NotFoundError(
      `${frame.label} is before the first check of "${service.key}", and no import covers it.`,
    );
  }
  if (frame.end > now) return { ledger, judged: ledger.open, period: ledger.period };
  const judged = judgePeriod(ledger.history, frame);
  return { ledger, judged, period: judged.period };
}

export async function readPeriod(context: Context, key: string, id: string): Promise<Period> {
  const found = await findPeriod(context, key, id);
  return (found.revisions[0] ?? (await workOut(context, found))).period;
}

export async function readBurnDown(context: Context, key: string, id: string): Promise<BurnDown> {
  const found = await findPeriod(context, key, id);
  const { ledger, judged, period } = await workOut(context, found);
  return {
    period: found.revisions[0]?.period ?? period,
    points: burnDownPoints(ledger.history, judged),
    forecast: forecastBand(ledger.history, judged, ledger.earlier),
  };
}
