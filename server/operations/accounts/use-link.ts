// What can be done with a one-time link: look at it, create the first admin, or set a password.
import { hashPassword } from '../../accounts/passwords.js';
import { hashToken } from '../../accounts/tokens.js';
import type { Link } from '../../model/api/account.js';
import { NotFoundError } from '../../model/base/errors.js';
import { deleteLinks, findLink, type StoredLink } from '../../store/accounts/account-links.js';
import { countAdmins, deleteAccount, findAccount, insertAccount } from '../../store/accounts/accounts.js';
import { recordAudit } from '../../store/accounts/audit.js';
import { findSecondFactor } from '../../store/accounts/second-factors.js';
import type { Db } from '../../store/db/database.js';
import type { Context } from '../context.js';
import { requirePasswords } from './password-switch.js';
import { replacePassword } from './replace-password.js';
import { type Proof, requireCode } from './require-code.js';
import { type OpenedSession, openSession } from './session.js';
import { changingAccounts } from './transaction.js';

const deadLink = (): NotFoundError => new NotFoundError('This link has been used, or has expired.');

async function requireLink(context: Context, db: Db, token: string): Promise<StoredLink> {
  const link = await findLink(db, hashToken(token), context.now());
  if (!link || (link.purpose === 'setup' && (await countAdmins(db)) > 0)) throw deadLink();
  return link;
}

/** Does not use it up, as mail scanners open links before people do. */
export async function describeLink(context: Context, token: string): Promise<Link> {
  const { purpose, account } = await requireLink(context, context.db, token);
  const needsCode = account !== null && (await findSecondFactor(context.db, account.id)) !== null;
  return { purpose, email: account?.email ?? null, ...(needsCode && { needsCode }) };
}

export async function createFirstAdmin(
  context: Context,
  { token, email, name, password }: { token: string; email: string; name: string; password: string },
): Promise<OpenedSession> {
  // Only the holder of a link can make Nines do the slow work of hashing.
  await requireLink(context, context.db, token);
  const passwordHash = await hashPassword(password);
  return changingAccounts(context, async (tx) => {
    if ((await requireLink(context, tx, token)).purpose !== 'setup') throw deadLink();
    await deleteLinks(tx, null);
    // A script with NINES_ADMIN_TOKEN may have invited this address already.
    const invited = await findAccount(tx, { email });
    if (invited) await deleteAccount(tx, invited.id);
    const at = context.now();
    const account = await insertAccount(tx, { email, name, role: 'admin', passwordHash, createdAt: at });
    await recordAudit(tx, { at, actor: account, action: 'account.set-up', subject: email });
    return openSession(context, tx, account);
  });
}

/** Accepts an invitation, or completes a reset. */
export async function setPasswordByLink(
  context: Context,
  { token, name, password, ...proof }: { token: string; name?: string; password: string } & Proof,
): Promise<OpenedSession> {
  requirePasswords(context);
  const holder = (await requireLink(context, context.db, token)).account;
  if (!holder) throw deadLink();
  await requireCode(context, holder, proof);
  const passwordHash = await hashPassword(password);
  return changingAccounts(context, async (tx) => {
    const link = await requireLink(context, tx, token);
    if (!link.account) throw deadLink();
    const account = await replacePassword(tx, link.account, { passwordHash, name });
    const action = link.purpose === 'invitation' ? 'account.join' : 'account.reset-password';
    await recordAudit(tx, { at: context.now(), actor: account, action, subject: account.email });
    return openSession(context, tx, account);
  });
}
