import { carriesOver } from '../../ledger/carry-over.js';
import type { Db } from '../../store/db/database.js';
import { loadOutcomes } from '../../store/ledger/frozen-periods.js';
import type { ServiceHistory } from '../../ledger/sources.js';
import { type Agreement, ledgerIdOf } from './agreement.js';

/** Gives each ledger whose terms carry over what its frozen periods owed. With no such terms, it asks nothing. */
export async function withOutcomes<Loaded extends Agreement & { history: ServiceHistory }>(
  db: Db,
  ledgers: Loaded[],
): Promise<Loaded[]> {
  const needing = new Set(ledgers.filter(({ history }) => carriesOver(history.eras)));
  if (needing.size === 0) return ledgers;
  const outcomes = await loadOutcomes(db, [...needing].map(ledgerIdOf));
  return ledgers.map((loaded) =>
    needing.has(loaded)
      ? { ...loaded, history: { ...loaded.history, frozen: outcomes.get(ledgerIdOf(loaded)) ?? [] } }
      : loaded,
  );
}
