import type { Health, Trouble, TroubleCode } from '../model/api/health.js';
import { SECOND_MS } from '../model/base/time.js';
import { TimeLimitError, withTimeLimit } from '../runtime/time-limit.js';
import { pingDatabase } from '../store/db/ping.js';
import type { Context } from './context.js';
import { reportTrouble, troubleFrom, troubleOf } from './trouble.js';

const PING_LIMIT_MS = 3 * SECOND_MS;
/** A tick that was carried through this lately says more about the database than a ping would. */
const FRESH_TICK_MS = 1.5 * SECOND_MS;
const MAX_SINCE_TICK_MS = 10 * SECOND_MS;
/** With any of these, nothing is being recorded. */
const FATAL: TroubleCode[] = ['database', 'disk', 'recording', 'stopped'];

async function databaseTrouble({ db, vitals }: Context): Promise<Trouble | null> {
  if ((vitals.sinceTickMs ?? Infinity) < FRESH_TICK_MS) return null;
  return withTimeLimit(pingDatabase(db), PING_LIMIT_MS, 'The ping').then(
    () => null,
    (error) => (error instanceof TimeLimitError ? troubleOf('database') : troubleFrom(error)),
  );
}

/** Reports ticks that have stopped, unless the reason is known. */
export function watchTicks(context: Context): void {
  const { vitals, now } = context;
  if ((vitals.sinceTickMs ?? 0) < MAX_SINCE_TICK_MS) return;
  const isExplained = vitals.troubles(now()).some(({ code }) => code !== 'stopped' && FATAL.includes(code));
  if (!isExplained) reportTrouble(context, 'stopped', 2 * SECOND_MS);
}

export async function readHealth(context: Context): Promise<Health> {
  const present = await databaseTrouble(context);
  if (!present) watchTicks(context);
  const reported = context.vitals.troubles(context.now()).filter(({ code }) => code !== present?.code);
  const troubles = present ? [present, ...reported] : reported;
  if (troubles.length === 0) return { status: 'pass' };
  return { status: troubles.some(({ code }) => FATAL.includes(code)) ? 'fail' : 'warn', troubles };
}
