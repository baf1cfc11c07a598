import { hashToken, newToken } from '../../accounts/tokens.js';
import type { Actor, Role } from '../../model/base/actor.js';
import type { CreatedToken, Token } from '../../model/api/account.js';
import { NotFoundError } from '../../model/base/errors.js';
import { toIso } from '../../model/base/time.js';
import {
  deleteToken,
  findToken,
  findTokens,
  insertToken,
  type StoredToken,
} from '../../store/accounts/api-tokens.js';
import { recordAudit } from '../../store/accounts/audit.js';
import { inTransaction } from '../../store/db/database.js';
import type { Context } from '../context.js';

/** Lets people and secret scanners tell what a leaked token is for. */
const PREFIX = 'nines_';
const SHOWN_CHARACTERS = 4;

function describeToken({ createdAt, usedAt, ...rest }: StoredToken): Token {
  return { ...rest, createdAt: toIso(createdAt), usedAt: usedAt === null ? null : toIso(usedAt) };
}

export async function listTokens(context: Context): Promise<Token[]> {
  return (await findTokens(context.db)).map(describeToken);
}

export function createToken(
  context: Context,
  actor: Actor,
  { name, role }: { name: string; role: Role },
): Promise<CreatedToken> {
  const token = PREFIX + newToken();
  const at = context.now();
  return inTransaction(context.db, async (tx) => {
    const secret = { tokenHash: hashToken(token), ending: token.slice(-SHOWN_CHARACTERS) };
    const stored = await insertToken(tx, { ...secret, name, role, createdBy: actor.name, createdAt: at });
    await recordAudit(tx, { at, actor, action: 'token.create', subject: name, detail: `As ${role}.` });
    return { ...describeToken(stored), token };
  });
}

export function revokeToken(context: Context, actor: Actor, id: number): Promise<void> {
  return inTransaction(context.db, async (tx) => {
    const stored = await findToken(tx, { id });
    if (!stored) throw new NotFoundError(`There is no token with the id ${id}.`);
    await deleteToken(tx, id);
    await recordAudit(tx, { at: context.now(), actor, action: 'token.revoke', subject: stored.name });
  });
}
