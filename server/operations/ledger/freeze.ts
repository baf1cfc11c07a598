// Writes frozen periods. Callers hold the ledger's lock.
import { setImmediate as yieldToChecks } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { judgePeriod } from '../../ledger/figures.js';
import { canFreeze, reachMs } from '../../ledger/freezing.js';
import { experienceOf } from '../../ledger/experience.js';
import { common } from '../../ledger/spans.js';
import { periodAt, type PeriodFrame, periodsIn } from '../../ledger/terms.js';
import { workingsOf } from '../../ledger/workings.js';
import type { Signature } from '../../model/sla/ledger-entries.js';
import { type Span, toIso } from '../../model/base/time.js';
import { type Db, lock } from '../../store/db/database.js';
import {
  loadFrozenContents,
  type NewFrozenPeriod,
  saveFrozenPeriods,
} from '../../store/ledger/frozen-periods.js';
import { markEdited } from '../../store/ledger/ledger-heads.js';
import type { StoredService } from '../../store/services/services.js';
import { type LoadedHistory, loadEras, loadHistory } from './load-histories.js';
import { unfrozenPeriods } from './load-ledgers.js';

/** Held by whoever freezes a period or changes what one would say, so that no change falls between the two. */
export function lockLedger(tx: Db): Promise<void> {
  return lock(tx, 'ledger');
}

/** With no signature, it is Nines that freezes the period, because it has ended. */
export function snapshot(
  { service, history }: LoadedHistory,
  frame: PeriodFrame,
  by?: Signature,
): NewFrozenPeriod {
  const judged = judgePeriod(history, frame);
  return {
    serviceId: service.id,
    at: toIso(history.now),
    author: by?.author ?? null,
    reason: by?.reason ?? null,
    period: judged.period,
    workings: workingsOf(history, judged),
    experience: experienceOf(history, judged),
  };
}

/** The periods that can be frozen now. They are frozen in order, so one that must wait holds back the rest. */
export function freezablePeriods(loaded: LoadedHistory): PeriodFrame[] {
  const ended = unfrozenPeriods(loaded);
  const waiting = ended.findIndex((frame) => !canFreeze(loaded.history, frame));
  return waiting === -1 ? ended : ended.slice(0, waiting);
}

/** Freezes anew those of these periods that would now say something else, or that were never frozen. */
export async function refreeze(
  tx: Db,
  loaded: LoadedHistory,
  frames: PeriodFrame[],
  by: Signature,
): Promise<void> {
  for (const frame of frames) {
    const [before] = await loadFrozenContents(tx, loaded.service.id, frame);
    const after = snapshot(loaded, frame, by);
    await yieldToChecks();
    if (before) {
      // The monitors' settings may have changed since, which says nothing about how the period was measured.
      after.workings.monitors = before.workings.monitors;
      const said = { period: { ...before.period, revision: null }, workings: before.workings };
      const says: unknown = JSON.parse(JSON.stringify({ period: after.period, workings: after.workings }));
      if (isDeepStrictEqual(said, says)) continue;
    }
    await saveFrozenPeriods(tx, [after]);
  }
}

/** The frozen periods in which a change to this span can show. */
export function frozenPeriodsNear({ history, frozenUntil }: LoadedHistory, changed: Span): PeriodFrame[] {
  const reach = reachMs(history.eras);
  const near = { start: changed.start - reach, end: changed.end + reach };
  return periodsIn(history.eras, common(near, { start: history.since, end: frozenUntil ?? -Infinity }));
}

/** Call it after changing what is known of a span of time. */
export async function reviseAround(
  tx: Db,
  service: StoredService,
  changed: Span,
  by: Signature,
): Promise<void> {
  const eras = await loadEras(tx, service, by.at);
  const since = periodAt(eras, changed.start - reachMs(eras)).start;
  const loaded = await loadHistory(tx, service, { now: by.at, since });
  await refreeze(tx, loaded, frozenPeriodsNear(loaded, changed), by);
  await markEdited(tx, [service.id]);
}
