import { deleteLinks } from '../../store/accounts/account-links.js';
import { type StoredAccount, updateAccount } from '../../store/accounts/accounts.js';
import type { Db } from '../../store/db/database.js';
import { deleteSessions } from '../../store/accounts/sessions.js';
import { forgetWrongPasswords } from './throttle.js';

/** Whoever got in with the old password, or holds an older link, is out. */
export async function replacePassword(
  tx: Db,
  { id, email }: StoredAccount,
  changes: { passwordHash: string; name?: string },
): Promise<StoredAccount> {
  await deleteSessions(tx, { accountId: id });
  await deleteLinks(tx, id);
  await forgetWrongPasswords(tx, email);
  return updateAccount(tx, id, { ...changes, invited: false });
}
