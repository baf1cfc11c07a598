// Writes frozen periods. Callers hold the ledger's lock.
import { setImmediate as yieldToChecks } from 'node:timers/promises';
import { judgePeriod } from '../../ledger/figures.js';
import { canFreeze } from '../../ledger/freezing.js';
import { experienceOf } from '../../ledger/experience.js';
import type { PeriodFrame } from '../../ledger/terms.js';
import { workingsOf } from '../../ledger/workings.js';
import type { Signature } from '../../model/sla/ledger-entries.js';
import { toIso } from '../../model/base/time.js';
import { type Db, lock } from '../../store/db/database.js';
import { type NewFrozenPeriod, saveFrozenPeriods } from '../../store/ledger/frozen-periods.js';
import { ledgerIdOf } from './agreement.js';
import type { LoadedHistory } from './load-histories.js';
import { unfrozenPeriods } from './load-ledgers.js';

/** Periods for each statement, few enough that encoding them does not hold up checks. */
const PERIODS_AT_ONCE = 100;

/** Held by whoever freezes a period or changes what one would say, so that no change falls between the two. */
export function lockLedger(tx: Db): Promise<void> {
  return lock(tx, 'ledger');
}

/** With no signature, it is Nines that freezes the period, because it has ended. */
export function snapshot(loaded: LoadedHistory, frame: PeriodFrame, by?: Signature): NewFrozenPeriod {
  const { history } = loaded;
  const judged = judgePeriod(history, frame);
  return {
    ledgerId: ledgerIdOf(loaded),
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

/** Stores periods as they come, and gives checks a turn after each. */
export async function freezeAll(tx: Db, periods: Iterable<NewFrozenPeriod>): Promise<void> {
  const waiting: NewFrozenPeriod[] = [];
  for (const period of periods) {
    if (waiting.push(period) === PERIODS_AT_ONCE) await saveFrozenPeriods(tx, waiting.splice(0));
    else await yieldToChecks();
  }
  await saveFrozenPeriods(tx, waiting);
}
