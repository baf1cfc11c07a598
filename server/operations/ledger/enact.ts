// Stores what an assessment found. Callers hold the ledger's lock.
import { setImmediate as yieldToChecks } from 'node:timers/promises';
import { type Effect, figuresDiffer } from '../../ledger/effects.js';
import { toIso } from '../../model/base/time.js';
import type { Signature } from '../../model/sla/ledger-entries.js';
import type { Db } from '../../store/db/database.js';
import { type NewFigureChange, saveFigureChanges } from '../../store/ledger/figure-changes.js';
import { saveFrozenPeriods, setAsidePeriods } from '../../store/ledger/frozen-periods.js';
import { markEdited } from '../../store/ledger/ledger-heads.js';
import type { Assessment } from './assess.js';
import { freezablePeriods, snapshot } from './freeze.js';

export interface Account {
  /** Its reason may be empty. */
  by: Signature;
  /** What was done, for the line on a period's statement. */
  describe(effect: Effect): string;
  /** Why a frozen period was revised, where the signature's reason does not say enough. */
  revisedFor?: string;
}

function linesOf({ loaded, effects }: Assessment, { by, describe }: Account): NewFigureChange[] {
  return effects.flatMap((effect) => {
    const { before, after, anchor } = effect;
    if (!before || !after || !figuresDiffer(before, after)) return [];
    const told = {
      at: toIso(by.at),
      author: by.author,
      description: describe(effect),
      reason: by.reason || null,
    };
    return { serviceId: loaded.service.id, anchor: toIso(anchor), ...told, before, after };
  });
}

async function revise(tx: Db, { loaded, effects }: Assessment, account: Account): Promise<void> {
  const { service, frozenUntil } = loaded;
  const by = { ...account.by, reason: account.revisedFor ?? account.by.reason };
  const changed = effects.filter(({ isChanged }) => isChanged);
  for (const effect of changed.filter(({ frame }) => frame.end <= (frozenUntil ?? 0))) {
    const { frame, after, frozen } = effect;
    if (!after) {
      await setAsidePeriods(tx, [service.id], { at: frame.end });
      continue;
    }
    const revision = snapshot(loaded, frame, { ...by, reason: by.reason || account.describe(effect) });
    // The monitors' settings may have changed since, which says nothing about how the period was measured.
    if (frozen) revision.workings.monitors = frozen.workings.monitors;
    await saveFrozenPeriods(tx, [revision]);
  }
  // Periods that are new to the record are frozen here, or each would be mailed as if it had just ended.
  const broughtUntil = changed.findLast(({ before }) => !before)?.frame.end ?? 0;
  for (const frame of freezablePeriods(loaded).filter(({ end }) => end <= broughtUntil)) {
    await saveFrozenPeriods(tx, [snapshot(loaded, frame, by.reason ? by : undefined)]);
    await yieldToChecks();
  }
}

/** Puts a line on each statement whose figures moved, and gives each frozen period that changed a revision. */
export async function enact(tx: Db, assessments: Assessment[], account: Account): Promise<void> {
  await saveFigureChanges(
    tx,
    assessments.flatMap((assessment) => linesOf(assessment, account)),
  );
  for (const assessment of assessments) await revise(tx, assessment, account);
  await markEdited(
    tx,
    assessments.map(({ loaded }) => loaded.service.id),
  );
}
