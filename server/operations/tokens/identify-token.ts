import type { Caller } from '../../accounts/caller.js';
import { hashToken, isSameToken } from '../../accounts/tokens.js';
import { MINUTE_MS } from '../../model/base/time.js';
import { findToken, markTokenUsed } from '../../store/accounts/api-tokens.js';
import type { Context } from '../context.js';
import { selfCheckToken } from './self-check-token.js';

/** A script that polls would otherwise cost a write for each read. */
const USE_NOTED_EVERY_MS = MINUTE_MS;

export async function identifyToken(context: Context, token: string): Promise<Caller | null> {
  const { adminToken } = context.environment;
  if (adminToken && isSameToken(token, adminToken)) {
    return { id: 'admin-token', name: 'NINES_ADMIN_TOKEN', role: 'admin', account: null };
  }
  if (isSameToken(token, selfCheckToken(context))) {
    return { id: 'self-check', name: 'Nines', role: 'viewer', account: null };
  }
  const stored = await findToken(context.db, { tokenHash: hashToken(token) });
  if (!stored) return null;
  const now = context.now();
  if (stored.usedAt === null || now - stored.usedAt >= USE_NOTED_EVERY_MS) {
    await markTokenUsed(context.db, stored.id, now);
  }
  return { id: `token:${stored.id}`, name: `${stored.name} (token)`, role: stored.role, account: null };
}
