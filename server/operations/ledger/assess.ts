// Every change to a ledger is first assessed, in memory. A preview shows that assessment, and `enact` stores it.
import { setImmediate as yieldToChecks } from 'node:timers/promises';
import { carriesOver, carryForward, reachesLater } from '../../ledger/carry-over.js';
import { contractViewer } from '../../ledger/contract-history.js';
import { type Effect, effectOn, effectOnFrozen } from '../../ledger/effects.js';
import { reachMs } from '../../ledger/freezing.js';
import { combineSources, type ServiceHistory, type Sources } from '../../ledger/sources.js';
import { common, merge } from '../../ledger/spans.js';
import { periodAt, type PeriodFrame, periodsIn } from '../../ledger/terms.js';
import type { Preview } from '../../model/api/change.js';
import { type Instant, type Span, toIso } from '../../model/base/time.js';
import { creditMoves, totalsOf } from '../../model/sla/money.js';
import { listContractedServiceIds, loadContracts } from '../../store/contracts/contracts.js';
import type { Db } from '../../store/db/database.js';
import { type FrozenContent, loadFrozenContents } from '../../store/ledger/frozen-periods.js';
import type { StoredService } from '../../store/services/services.js';
import { ledgerIdOf } from './agreement.js';
import { inBatches, loadContractHeads } from './load-contracts.js';
import { type LoadedHistory, loadEras, loadHistory } from './load-histories.js';
import { withOutcomes } from './load-outcomes.js';

const MAX_CONTRACTS_SHOWN = 20;

export interface Assessment {
  /** The ledger with the change made. */
  loaded: LoadedHistory;
  /** For each period in which the change could show, oldest first. */
  effects: (Effect & { frozen?: FrozenContent })[];
  /** The same for the service's contracts. They come a batch at a time, as there may be thousands. */
  contracts?(): AsyncGenerator<Assessment[]>;
}

/** Reads enough of a ledger to assess a change to the time from `start` on. */
export async function loadForChange(
  db: Db,
  service: StoredService,
  now: Instant,
  start: Instant,
): Promise<LoadedHistory> {
  // Its contracts have periods of their own, which may begin earlier.
  if ((await listContractedServiceIds(db, [service.id])).length > 0)
    return loadHistory(db, service, { now, since: 0 });
  const eras = await loadEras(db, service, now);
  return loadHistory(db, service, { now, since: periodAt(eras, start - reachMs(eras)).start });
}

export function isFrozen({ frozenUntil }: LoadedHistory, frame: Span): boolean {
  return frame.end <= (frozenUntil ?? 0);
}

/** A ledger, its history with a change made, and the time in which that could show. */
export interface Change {
  known: LoadedHistory;
  after: ServiceHistory;
  span: Span;
  /** It is in `known` too, and only the frozen periods are from before it. */
  isMade?: boolean;
}

function framesOf({ known, after, span }: Change): PeriodFrame[] {
  const record = { start: Math.min(known.history.since, after.since), end: after.now + 1 };
  const reach = carriesOver(after.eras) ? { start: span.start, end: Infinity } : span;
  // An archived service gets no further closed periods.
  return periodsIn(after.eras, common(reach, record)).filter(
    ({ start, end }) => end > after.now || start < (known.service.archivedAt ?? Infinity),
  );
}

/** What each change would do to its own ledger. */
export async function assessLedgers(db: Db, changes: Change[]): Promise<Assessment[]> {
  const befores = await withOutcomes(
    db,
    changes.map(({ known }) => known),
  );
  const afters = await withOutcomes(
    db,
    changes.map(({ known, after }) => ({ ...known, history: after })),
  );
  const framed = changes.map((change, index) => ({
    known: befores[index]!,
    after: afters[index]!.history,
    frames: framesOf(change),
    span: change.span,
    isMade: change.isMade,
  }));
  const closed = merge(framed.flatMap(({ known, frames }) => frames.filter((one) => isFrozen(known, one))));
  const ids = changes.map(({ known }) => ledgerIdOf(known));
  const contents =
    closed.length > 0
      ? await loadFrozenContents(db, ids, { start: closed[0]!.start, end: closed.at(-1)!.end })
      : [];
  const frozenOf = new Map(contents.map((one) => [`${one.ledgerId} ${one.period.start}`, one]));
  const assessments = [];
  for (const { known, after, frames, span, isMade } of framed) {
    const effects: Assessment['effects'] = [];
    for (const frame of frames) {
      if (frame.start >= span.end && !effects.some((effect) => reachesLater(after.eras, effect))) break;
      const frozen = isFrozen(known, frame)
        ? frozenOf.get(`${ledgerIdOf(known)} ${toIso(frame.start)}`)
        : undefined;
      const period = frozen?.period ?? null;
      const effect = isMade
        ? effectOnFrozen(frame, after, period)
        : effectOn(frame, { before: known.history, after }, period);
      effects.push({ ...effect, frozen });
      carryForward(after, effects.at(-1)!);
      await yieldToChecks();
    }
    assessments.push({ loaded: { ...known, history: after }, effects });
  }
  return assessments;
}

async function* assessContracts(
  db: Db,
  { known, after, span, isMade }: Change,
): AsyncGenerator<Assessment[]> {
  const { service, history } = known;
  const contracts = await loadContracts(db, { serviceId: service.id });
  if (contracts.length === 0) return;
  const [viewBefore, viewAfter] = [contractViewer(history, 0), contractViewer(after, 0)];
  for (const batch of inBatches(contracts)) {
    const changes = (await loadContractHeads(db, batch, after.now)).map((head) => {
      const own = {
        service,
        contract: head.contract,
        frozenUntil: head.frozenUntil,
        history: viewBefore(head),
      };
      return { known: own, after: viewAfter(head), span: around(own, span), isMade };
    });
    yield assessLedgers(db, changes);
  }
}

/**
 * What replacing some of a service's sources would do to the periods that overlap `span`. If it has contracts, `known`
 * must hold its whole record, as `loadForChange` sees to.
 */
export async function assess(
  db: Db,
  known: LoadedHistory,
  replaced: Partial<Sources>,
  span: Span,
): Promise<Assessment> {
  const change = { known, after: combineSources({ ...known.history, ...replaced }), span };
  const [own] = await assessLedgers(db, [change]);
  return { ...own!, contracts: () => assessContracts(db, change) };
}

/** Which frozen periods that overlap `span` differ from the record as it has become. */
export async function assessMade(db: Db, known: LoadedHistory, span: Span): Promise<Assessment> {
  const change = { known, after: known.history, span, isMade: true };
  const [own] = await assessLedgers(db, [change]);
  return { ...own!, contracts: () => assessContracts(db, change) };
}

/** A change to the record can also decide whether an outage beside it is long enough to count. */
export function around({ history }: LoadedHistory, { start, end }: Span): Span {
  const reach = reachMs(history.eras);
  return { start: start - reach, end: end + reach };
}

export function changedPeriods({ effects }: Assessment): Preview['periods'] {
  return effects.filter(({ isChanged }) => isChanged).map(({ before, after }) => ({ before, after }));
}

/** Undefined if none of them would change. */
export async function previewContracts(
  batches: AsyncIterable<Assessment[]> | Assessment[][] = [],
): Promise<Preview['contracts']> {
  const summary: NonNullable<Preview['contracts']> = { changed: 0, shown: [], moves: [] };
  for await (const batch of batches) {
    for (const assessment of batch) {
      const periods = changedPeriods(assessment);
      if (periods.length === 0) continue;
      const { key, name } = assessment.loaded.contract!;
      if (summary.changed++ < MAX_CONTRACTS_SHOWN) summary.shown.push({ key, name, periods });
      summary.moves = totalsOf([...summary.moves, ...periods.flatMap(creditMoves)]);
    }
  }
  return summary.changed > 0 ? summary : undefined;
}

export async function previewOf(assessment: Assessment): Promise<Preview> {
  const contracts = await previewContracts(assessment.contracts?.());
  return { periods: changedPeriods(assessment), ...(contracts && { contracts }) };
}
