import { countAdmins } from '../../store/accounts/accounts.js';
import type { Context } from '../context.js';
import { issueLink } from './issue-link.js';

export async function needsSetUp(context: Context): Promise<boolean> {
  return (await countAdmins(context.db)) === 0;
}

/** The one-time link that creates the first admin, or null once there is one. */
export async function signInLink(context: Context): Promise<string | null> {
  return (await needsSetUp(context)) ? issueLink(context, context.db, 'setup', null) : null;
}
