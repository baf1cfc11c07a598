import type { AuditEntry } from '../../model/api/account.js';
import { toIso } from '../../model/base/time.js';
import { type AuditFilter, findAuditEntries } from '../../store/accounts/audit.js';
import type { Context } from '../context.js';

/** Newest first. */
export async function listAuditEntries(context: Context, filter: AuditFilter): Promise<AuditEntry[]> {
  return (await findAuditEntries(context.db, filter)).map((entry) => ({ ...entry, at: toIso(entry.at) }));
}
