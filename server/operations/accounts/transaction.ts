import { type Db, inTransaction, lock } from '../../store/db/database.js';
import type { Context } from '../context.js';

/** Changes to accounts take turns, so a link is used once and the last admin stays, whatever happens at once. */
export function changingAccounts<Result>(
  context: Context,
  work: (tx: Db) => Promise<Result>,
): Promise<Result> {
  return inTransaction(context.db, async (tx) => {
    await lock(tx, 'accounts');
    return work(tx);
  });
}
