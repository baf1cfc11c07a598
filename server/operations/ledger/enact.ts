// Stores what an assessment found. Callers hold the ledger's lock.
import { type Effect, figuresDiffer } from '../../ledger/effects.js';
import { toIso } from '../../model/base/time.js';
import type { Signature } from '../../model/sla/ledger-entries.js';
import type { Db } from '../../store/db/database.js';
import { type NewFigureChange, saveFigureChanges } from '../../store/ledger/figure-changes.js';
import { type NewFrozenPeriod, setAsidePeriods } from '../../store/ledger/frozen-periods.js';
import { markEdited } from '../../store/ledger/ledger-heads.js';
import { type Agreement, ledgerIdOf } from './agreement.js';
import { type Assessment, isFrozen } from './assess.js';
import { freezablePeriods, freezeAll, snapshot } from './freeze.js';
import { inBatches } from './load-contracts.js';

export interface Account {
  /** Its reason may be empty. */
  by: Signature;
  /** What was done, for the line on a period's statement. */
  describe(effect: Effect, whose: Agreement): string;
  /** Why a frozen period was revised, where the signature's reason does not say enough. */
  revisedFor?: string;
  /** The change is to which monitors count, so a revision names those that do. */
  changesMonitors?: boolean;
}

function linesOf({ loaded, effects }: Assessment, { by, describe }: Account): NewFigureChange[] {
  return effects.flatMap((effect) => {
    const { before, after, anchor } = effect;
    if (!before || !after || !figuresDiffer(before, after)) return [];
    const told = {
      at: toIso(by.at),
      author: by.author,
      description: describe(effect, loaded),
      reason: by.reason || null,
    };
    return { ledgerId: ledgerIdOf(loaded), anchor: toIso(anchor), ...told, before, after };
  });
}

function* revisionsOf({ loaded, effects }: Assessment, account: Account): Generator<NewFrozenPeriod> {
  const by = { ...account.by, reason: account.revisedFor ?? account.by.reason };
  const changed = effects.filter(({ isChanged }) => isChanged);
  for (const effect of changed.filter(({ frame, after }) => after && isFrozen(loaded, frame))) {
    const reason = by.reason || account.describe(effect, loaded);
    const revision = snapshot(loaded, effect.frame, { ...by, reason });
    // The monitors' settings may have changed since, which says nothing about how the period was measured.
    if (effect.frozen && !account.changesMonitors) revision.workings.monitors = effect.frozen.monitors;
    yield revision;
  }
  // Periods that are new to the record are frozen here, or each would be mailed as if it had just ended.
  const broughtUntil = changed.findLast(({ before }) => !before)?.frame.end;
  if (broughtUntil === undefined) return;
  for (const frame of freezablePeriods(loaded).filter(({ end }) => end <= broughtUntil))
    yield snapshot(loaded, frame, by.reason ? by : undefined);
}

async function store(tx: Db, assessments: Assessment[], account: Account): Promise<void> {
  const lines = assessments.flatMap((assessment) => linesOf(assessment, account));
  for (const batch of inBatches(lines)) await saveFigureChanges(tx, batch);
  for (const { loaded, effects } of assessments) {
    const gone = effects.filter(
      ({ isChanged, after, frame }) => isChanged && !after && isFrozen(loaded, frame),
    );
    for (const { frame } of gone) await setAsidePeriods(tx, [ledgerIdOf(loaded)], { at: frame.end });
  }
  await freezeAll(
    tx,
    (function* () {
      for (const assessment of assessments) yield* revisionsOf(assessment, account);
    })(),
  );
}

/**
 * Puts a line on each statement whose figures moved, and gives each frozen period that changed a revision. A change to a
 * service's record reaches its contracts too.
 */
export async function enact(tx: Db, assessments: Assessment[], account: Account): Promise<void> {
  await store(tx, assessments, account);
  for (const { contracts } of assessments) {
    for await (const batch of contracts?.() ?? []) await store(tx, batch, account);
  }
  await markEdited(tx, [...new Set(assessments.map(({ loaded }) => loaded.service.id))]);
}
