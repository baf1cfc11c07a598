import type { Actor, Role } from '../../model/base/actor.js';
import type { Person } from '../../model/api/account.js';
import { ConflictError, NotFoundError } from '../../model/base/errors.js';
import { toIso } from '../../model/base/time.js';
import {
  countAdmins,
  deleteAccount,
  findAccount,
  findAccounts,
  type StoredAccount,
  updateAccount,
} from '../../store/accounts/accounts.js';
import { recordAudit } from '../../store/accounts/audit.js';
import { insertRemoval } from '../../store/accounts/identities.js';
import type { Db } from '../../store/db/database.js';
import type { Context } from '../context.js';
import { changingAccounts } from './transaction.js';

export function toPerson({
  id,
  email,
  name,
  role,
  invited,
  followsProvider,
  createdAt,
  signedInAt,
}: StoredAccount): Person {
  return {
    id,
    email,
    name,
    role,
    invited,
    followsProvider,
    createdAt: toIso(createdAt),
    signedInAt: signedInAt === null ? null : toIso(signedInAt),
  };
}

async function requireAccount(tx: Db, id: number): Promise<StoredAccount> {
  const account = await findAccount(tx, { id });
  if (!account) throw new NotFoundError(`There is no person with the id ${id}.`);
  return account;
}

export async function isLastAdmin(tx: Db, account: StoredAccount): Promise<boolean> {
  return account.role === 'admin' && !account.invited && (await countAdmins(tx)) === 1;
}

async function refuseIfLastAdmin(tx: Db, account: StoredAccount): Promise<void> {
  if (await isLastAdmin(tx, account)) {
    throw new ConflictError(`${account.name} is the only admin. Make someone else an admin first.`);
  }
}

export async function listPeople(context: Context): Promise<Person[]> {
  return (await findAccounts(context.db)).map(toPerson);
}

export function changeRole(context: Context, actor: Actor, id: number, role: Role): Promise<Person> {
  return changingAccounts(context, async (tx) => {
    const account = await requireAccount(tx, id);
    if (account.role === role) return toPerson(account);
    await refuseIfLastAdmin(tx, account);
    const detail = `From ${account.role} to ${role}.`;
    await recordAudit(tx, {
      at: context.now(),
      actor,
      action: 'account.change-role',
      subject: account.email,
      detail,
    });
    // The next sign-in would otherwise undo the admin's choice.
    return toPerson(await updateAccount(tx, id, { role, followsProvider: false }));
  });
}

export function removePerson(context: Context, actor: Actor, id: number): Promise<void> {
  return changingAccounts(context, async (tx) => {
    const account = await requireAccount(tx, id);
    await refuseIfLastAdmin(tx, account);
    await insertRemoval(tx, account);
    await deleteAccount(tx, id);
    await recordAudit(tx, { at: context.now(), actor, action: 'account.remove', subject: account.email });
  });
}
