// Every change to a ledger is first assessed, in memory. A preview shows that assessment, and `enact` stores it.
import { setImmediate as yieldToChecks } from 'node:timers/promises';
import { type Effect, effectOn } from '../../ledger/effects.js';
import { reachMs } from '../../ledger/freezing.js';
import { combineSources, type Sources } from '../../ledger/sources.js';
import { common } from '../../ledger/spans.js';
import { periodAt, periodsIn } from '../../ledger/terms.js';
import type { Preview } from '../../model/api/change.js';
import type { Instant, Span } from '../../model/base/time.js';
import type { Db } from '../../store/db/database.js';
import { type FrozenContent, loadFrozenContents } from '../../store/ledger/frozen-periods.js';
import type { StoredService } from '../../store/services/services.js';
import { type LoadedHistory, loadEras, loadHistory } from './load-histories.js';

export interface Assessment {
  /** The ledger with the change made. */
  loaded: LoadedHistory;
  /** For each period in which the change could show, oldest first. */
  effects: (Effect & { frozen?: FrozenContent })[];
}

/** Reads enough of a ledger to assess a change to the time from `start` on. */
export async function loadForChange(
  db: Db,
  service: StoredService,
  now: Instant,
  start: Instant,
): Promise<LoadedHistory> {
  const eras = await loadEras(db, service, now);
  return loadHistory(db, service, { now, since: periodAt(eras, start - reachMs(eras)).start });
}

/** What replacing some of a ledger's sources would do to the periods that overlap `span`. */
export async function assess(
  db: Db,
  known: LoadedHistory,
  replaced: Partial<Sources>,
  span: Span,
): Promise<Assessment> {
  const { service, history: before, frozenUntil } = known;
  const after = combineSources({ ...before, ...replaced });
  const record = { start: Math.min(before.since, after.since), end: after.now + 1 };
  const effects = [];
  for (const frame of periodsIn(after.eras, common(span, record))) {
    // An archived service gets no further closed periods.
    if (frame.end <= after.now && frame.start >= (service.archivedAt ?? Infinity)) continue;
    const [frozen] = frame.end <= (frozenUntil ?? 0) ? await loadFrozenContents(db, service.id, frame) : [];
    effects.push({ ...effectOn(frame, { before, after }, frozen?.period ?? null), frozen });
    await yieldToChecks();
  }
  return { loaded: { ...known, history: after }, effects };
}

/** A change to the record can also decide whether an outage beside it is long enough to count. */
export function around({ history }: LoadedHistory, { start, end }: Span): Span {
  const reach = reachMs(history.eras);
  return { start: start - reach, end: end + reach };
}

export function previewOf({ effects }: Assessment): Preview {
  return {
    periods: effects.filter(({ isChanged }) => isChanged).map(({ before, after }) => ({ before, after })),
  };
}
