import { NO_PASSWORD } from '../../accounts/passwords.js';
import type { Role } from '../../model/base/actor.js';
import { findAccount, insertAccount } from '../../store/accounts/accounts.js';
import type { Context } from '../context.js';
import { type OpenedSession, openSession } from './session.js';
import { changingAccounts } from './transaction.js';

/**
 * Opens a session with no password, and creates the account if there is none.
 * It is for code that already holds the database, such as the demo.
 */
export function signInAs(
  context: Context,
  person: { email: string; name: string; role: Role },
): Promise<OpenedSession> {
  return changingAccounts(context, async (tx) => {
    const account =
      (await findAccount(tx, { email: person.email })) ??
      (await insertAccount(tx, { ...person, passwordHash: NO_PASSWORD, createdAt: context.now() }));
    return openSession(context, tx, account);
  });
}
