// Which account, if any, someone gets whom the provider has vouched for.
import { SignOnError } from '../../accounts/errors.js';
import { isInDomains, roleFor, type Visitor } from '../../accounts/oidc/claims.js';
import type { OidcSettings, SignOnFailure } from '../../model/api/sign-on.js';
import type { Instant } from '../../model/base/time.js';
import { deleteLinks } from '../../store/accounts/account-links.js';
import {
  findAccount,
  insertAccount,
  type StoredAccount,
  updateAccount,
} from '../../store/accounts/accounts.js';
import { recordAudit } from '../../store/accounts/audit.js';
import {
  findAccountOf,
  findRemovals,
  hasIdentityAt,
  insertIdentity,
} from '../../store/accounts/identities.js';
import { deleteSessions } from '../../store/accounts/sessions.js';
import type { Db } from '../../store/db/database.js';
import type { Context } from '../context.js';
import { isLastAdmin } from './people.js';
import { type OpenedSession, openSession } from './session.js';
import { changingAccounts } from './transaction.js';

interface Admission {
  tx: Db;
  at: Instant;
  settings: OidcSettings;
  visitor: Visitor;
}

const NO_RULE = 'is not invited, and neither NINES_OIDC_ROLES nor NINES_OIDC_DOMAINS lets them in';

function refusal({ email, subject, groups }: Visitor, failure: SignOnFailure, reason: string): SignOnError {
  return new SignOnError(
    failure,
    `${email ?? subject} ${reason}. Their groups: ${groups.join(', ') || 'none'}.`,
  );
}

async function joinAccount({ tx, visitor }: Admission, account: StoredAccount): Promise<StoredAccount> {
  if (!visitor.isVerified) throw refusal(visitor, 'unverified', 'has an address that is not verified');
  // Addresses are handed on to new colleagues, and subjects are not.
  if (await hasIdentityAt(tx, account.id, visitor.issuer)) {
    throw refusal(visitor, 'taken', 'has the address of an account that belongs to another subject');
  }
  if (!account.invited) {
    const removed = await findRemovals(tx, visitor, account.email);
    if (removed.some((email) => email !== account.email))
      throw refusal(visitor, 'not-invited', 'was removed');
    return account;
  }
  await deleteLinks(tx, account.id);
  return updateAccount(tx, account.id, { invited: false, name: visitor.name });
}

async function createAccount(
  { tx, at, settings, visitor }: Admission,
  email: string,
): Promise<StoredAccount> {
  if ((await findRemovals(tx, visitor, email)).length > 0)
    throw refusal(visitor, 'not-invited', 'was removed');
  const role = roleFor(visitor, settings);
  if (!role) throw refusal(visitor, isInDomains(visitor, settings) ? 'unverified' : 'not-invited', NO_RULE);
  const name = visitor.name ?? email;
  return insertAccount(tx, { email, name, role, passwordHash: null, followsProvider: true, createdAt: at });
}

async function admitNewIdentity(admission: Admission): Promise<StoredAccount> {
  const { tx, at, visitor } = admission;
  const { email } = visitor;
  if (email === null) throw refusal(visitor, 'no-address', 'came with no usable "email" claim');
  const existing = await findAccount(tx, { email });
  const account = await (existing ? joinAccount(admission, existing) : createAccount(admission, email));
  await insertIdentity(tx, account.id, visitor);
  const detail = `Through ${visitor.issuer}, as ${account.role}.`;
  await recordAudit(tx, { at, actor: account, action: 'account.join', subject: email, detail });
  return account;
}

/** Null for someone who has left the groups that let them in. */
async function followProvider(
  { tx, at, settings, visitor }: Admission,
  account: StoredAccount,
): Promise<StoredAccount | null> {
  const role = roleFor(visitor, settings);
  if (role === null) {
    await deleteSessions(tx, { accountId: account.id });
    return null;
  }
  if (role === account.role || (await isLastAdmin(tx, account))) return account;
  const detail = `From ${account.role} to ${role}.`;
  await recordAudit(tx, {
    at,
    actor: { name: 'Single sign-on' },
    action: 'account.change-role',
    subject: account.email,
    detail,
  });
  return updateAccount(tx, account.id, { role });
}

export async function admitVisitor(
  context: Context,
  settings: OidcSettings,
  visitor: Visitor,
): Promise<OpenedSession> {
  const session = await changingAccounts(context, async (tx) => {
    const admission = { tx, at: context.now(), settings, visitor };
    const known = (await findAccountOf(tx, visitor)) ?? (await admitNewIdentity(admission));
    const account = known.followsProvider ? await followProvider(admission, known) : known;
    if (!account) return null;
    const detail = `Through ${visitor.issuer}.`;
    await recordAudit(tx, {
      at: admission.at,
      actor: account,
      action: 'account.sign-in',
      subject: account.email,
      detail,
    });
    return openSession(context, tx, account);
  });
  // Thrown only here, so that the end of their sessions is committed.
  if (!session) throw refusal(visitor, 'not-invited', NO_RULE);
  return session;
}
