import { hashToken, newToken } from '../../accounts/tokens.js';
import type { LinkPurpose } from '../../model/api/account.js';
import { DAY_MS, HOUR_MS } from '../../model/base/time.js';
import { insertLink } from '../../store/accounts/account-links.js';
import type { Db } from '../../store/db/database.js';
import type { Context } from '../context.js';

const LIFETIME_MS: Record<LinkPurpose, number> = {
  setup: 7 * DAY_MS,
  invitation: 7 * DAY_MS,
  reset: HOUR_MS,
};

/** A one-time link to the page named after its purpose. */
export async function issueLink(
  context: Context,
  tx: Db,
  purpose: LinkPurpose,
  accountId: number | null,
): Promise<string> {
  const token = newToken();
  const now = context.now();
  const expiresAt = now + LIFETIME_MS[purpose];
  await insertLink(tx, { tokenHash: hashToken(token), purpose, accountId, expiresAt }, now);
  // A browser never sends what follows "#", so the token stays out of proxies' logs.
  return `${context.publicUrl}/${purpose}#${token}`;
}
