import { TooManyAttemptsError } from '../../accounts/errors.js';
import { hashToken } from '../../accounts/tokens.js';
import { MINUTE_MS, SECOND_MS } from '../../model/base/time.js';
import { countAttempt, deleteAttempts, uncountAttempt } from '../../store/accounts/attempts.js';
import type { Db } from '../../store/db/database.js';
import type { Context } from '../context.js';

const WINDOW_MS = 15 * MINUTE_MS;

/**
 * Attempts in one window. An account allows more than one client may spend on it,
 * so that a single stranger cannot lock its owner out.
 */
const LIMITS = {
  password: { client: 50, clientAndAccount: 10, account: 100 },
  // Only someone with the password or a reset link can guess at a code, and six digits bear few guesses.
  code: { client: 50, clientAndAccount: 5, account: 10 },
  reset: { client: 20, clientAndAccount: 3, account: 10 },
  subscription: { client: 10, clientAndAccount: 10, account: 300 },
};

type Kind = keyof typeof LIMITS;

/** `client` is a network address. The mail address need not have an account: all are counted alike. */
export interface Attempt {
  kind: Kind;
  email: string;
  client: string;
}

const accountKey = (kind: Kind, email: string): string => `${kind}:${hashToken(email)}`;

function allowances({ kind, email, client }: Attempt): { key: string; limit: number }[] {
  return [
    { key: `${kind}:client:${hashToken(client)}`, limit: LIMITS[kind].client },
    { key: `${accountKey(kind, email)}:${hashToken(client)}`, limit: LIMITS[kind].clientAndAccount },
    { key: accountKey(kind, email), limit: LIMITS[kind].account },
  ];
}

export async function spendAttempt(context: Context, attempt: Attempt): Promise<void> {
  const now = context.now();
  for (const { key, limit } of allowances(attempt)) {
    const { attempts, resetsAt } = await countAttempt(context.db, key, now, WINDOW_MS);
    if (attempts > limit) throw new TooManyAttemptsError(Math.ceil((resetsAt - now) / SECOND_MS));
  }
}

/** A right password costs nothing, so an office behind one address never runs out. */
export async function refundAttempt(context: Context, attempt: Attempt): Promise<void> {
  for (const { key } of allowances(attempt)) await uncountAttempt(context.db, key);
}

export function forgetWrongCodes(tx: Db, email: string): Promise<void> {
  return deleteAttempts(tx, accountKey('code', email));
}

export function forgetWrongPasswords(tx: Db, email: string): Promise<void> {
  return deleteAttempts(tx, accountKey('password', email));
}
