import { burnDownPoints } from '../../ledger/charts.js';
import { type JudgedPeriod, judgePeriod } from '../../ledger/figures.js';
import { forecastBand } from '../../ledger/forecast.js';
import { recordedMs } from '../../ledger/history.js';
import { subtract } from '../../ledger/spans.js';
import { type PeriodFrame, requirePeriod } from '../../ledger/terms.js';
import type { BurnDown, Period, Revision } from '../../model/api/period.js';
import { NotFoundError } from '../../model/base/errors.js';
import type { Instant } from '../../model/base/time.js';
import { listFrozenPeriods, loadRevisions } from '../../store/ledger/frozen-periods.js';
import type { Context } from '../context.js';
import { type Agreement, type AgreementRef, ledgerIdOf, requireAgreement } from './agreement.js';
import { loadErasOf } from './load-histories.js';
import { isInForce, loadLedgerOf, type ServiceLedger } from './load-ledgers.js';

/** Newest first, from the open one or else from those that start before `before`. */
export async function listPeriods(
  context: Context,
  ref: AgreementRef,
  { before = Infinity, limit }: { before?: Instant; limit: number },
): Promise<Period[]> {
  const agreement = await requireAgreement(context.db, ref);
  const ledger = await loadLedgerOf(context, agreement);
  const { ended, frozenUntil } = ledger;
  const live = [
    ...(isInForce(ledger) ? [ledger.period] : []),
    ...ended.map((judged) => judged.period).reverse(),
  ];
  const frozen = await listFrozenPeriods(
    context.db,
    ledgerIdOf(agreement),
    Math.min(before, frozenUntil ?? 0),
    limit,
  );
  return [...live.filter(({ start }) => Date.parse(start) < before), ...frozen].slice(0, limit);
}

export interface FoundPeriod extends Agreement {
  frame: PeriodFrame;
  now: Instant;
  /** Newest first. Empty unless it is frozen. */
  revisions: Revision[];
}

/** `id` may be "current", for the open period. */
export async function findPeriod(context: Context, ref: AgreementRef, id: string): Promise<FoundPeriod> {
  const agreement = await requireAgreement(context.db, ref);
  const now = context.now();
  const frame = requirePeriod(await loadErasOf(context.db, agreement, now), id, now);
  const revisions =
    frame.end <= now ? await loadRevisions(context.db, ledgerIdOf(agreement), frame.start) : [];
  return { ...agreement, frame, now, revisions };
}

/** Works a period out from its intervals. */
export async function workOut(
  context: Context,
  { service, contract, frame, now, revisions }: FoundPeriod,
): Promise<{ ledger: ServiceLedger; judged: JudgedPeriod; period: Period }> {
  const ledger = await loadLedgerOf(
    { ...context, now: () => now },
    { service, contract },
    { since: frame.start },
  );
  if (revisions.length === 0 && recordedMs(ledger.history, frame) === 0) {
    if (contract && subtract([frame], ledger.history.outsideContract!).length === 0)
      throw new NotFoundError(`${frame.label} is outside the dates of the contract "${contract.key}".`);
    throw new NotFoundError(
      `${frame.label} is before the first check of "${service.key}", and no import covers it.`,
    );
  }
  if (frame.end > now) return { ledger, judged: ledger.open, period: ledger.period };
  const judged = judgePeriod(ledger.history, frame);
  return { ledger, judged, period: judged.period };
}

export async function readPeriod(context: Context, ref: AgreementRef, id: string): Promise<Period> {
  const found = await findPeriod(context, ref, id);
  return (found.revisions[0] ?? (await workOut(context, found))).period;
}

export async function readBurnDown(context: Context, ref: AgreementRef, id: string): Promise<BurnDown> {
  const found = await findPeriod(context, ref, id);
  const { ledger, judged, period } = await workOut(context, found);
  return {
    period: found.revisions[0]?.period ?? period,
    points: burnDownPoints(ledger.history, judged),
    forecast: forecastBand(ledger.history, judged, ledger.earlier),
  };
}
