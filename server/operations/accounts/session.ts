import type { Caller } from '../../accounts/caller.js';
import { hashToken, newToken } from '../../accounts/tokens.js';
import { DAY_MS } from '../../model/base/time.js';
import type { StoredAccount } from '../../store/accounts/accounts.js';
import type { Db } from '../../store/db/database.js';
import { deleteSessions, findSessionAccount, insertSession } from '../../store/accounts/sessions.js';
import type { Context } from '../context.js';

export const SESSION_LIFETIME_MS = 30 * DAY_MS;

export interface OpenedSession {
  /** The value of the session cookie. */
  token: string;
  caller: Caller;
}

function asCaller({ id, email, name, role }: StoredAccount): Caller {
  return { id: `account:${id}`, name, role, account: { id, email } };
}

export async function openSession(context: Context, tx: Db, account: StoredAccount): Promise<OpenedSession> {
  const token = newToken();
  const now = context.now();
  const session = {
    tokenHash: hashToken(token),
    accountId: account.id,
    expiresAt: now + SESSION_LIFETIME_MS,
  };
  await insertSession(tx, session, now);
  return { token, caller: asCaller(account) };
}

export async function identifySession(context: Context, token: string): Promise<Caller | null> {
  const account = await findSessionAccount(context.db, hashToken(token), context.now());
  return account && asCaller(account);
}

export function endSession(context: Context, token: string): Promise<void> {
  return deleteSessions(context.db, { tokenHash: hashToken(token) });
}
