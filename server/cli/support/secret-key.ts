import { setTimeout as sleep } from 'node:timers/promises';
import { SetupError } from '../../model/base/errors.js';
import type { Context } from '../../operations/context.js';
import { findUnreadableSecrets } from '../../operations/services/unreadable-secrets.js';
import { findLastTick } from '../../store/monitoring/ticks.js';

const MAX_NAMED = 50;
const LONGER_THAN_A_TICK_MS = 1500;

async function anotherServerRuns({ db }: Context): Promise<boolean> {
  const before = await findLastTick(db);
  await sleep(LONGER_THAN_A_TICK_MS);
  return (await findLastTick(db))?.second !== before?.second;
}

/** A process with another key than the server's would turn the checks that it takes into unknown time. */
export async function refuseToJoinWithAnotherKey(context: Context): Promise<void> {
  if ((await findUnreadableSecrets(context)).length > 0 && (await anotherServerRuns(context))) {
    throw new SetupError(
      'This process cannot read the stored secrets. Give it the NINES_SECRET_KEY of the running server, which is in the file secret.key in its data folder unless it was set.',
    );
  }
}

/** Null if the present key opens them all. */
export async function describeUnreadableSecrets(context: Context): Promise<string | null> {
  const names = await findUnreadableSecrets(context);
  if (names.length === 0) return null;
  const more = names.length > MAX_NAMED ? [`and ${names.length - MAX_NAMED} more`] : [];
  return [
    'These secrets were encrypted under another key. Set the old NINES_SECRET_KEY, or enter them again:',
    ...[...names.slice(0, MAX_NAMED), ...more].map((name) => `  ${name}`),
  ].join('\n');
}
