import { setTimeout as sleep } from 'node:timers/promises';
import type { Health, Trouble, TroubleCode } from '../model/api/health.js';
import { pingDatabase } from '../store/db/ping.js';
import type { Context } from './context.js';
import { troubleFrom, troubleOf } from './trouble.js';

const PING_TIMEOUT_MS = 3000;
/** With any of these, nothing is being recorded. */
const FATAL: TroubleCode[] = ['database', 'disk', 'recording'];

async function databaseTrouble({ db }: Context): Promise<Trouble | null> {
  const answered = new AbortController();
  const timedOut = sleep(PING_TIMEOUT_MS, troubleOf('database'), { signal: answered.signal });
  const pinged = pingDatabase(db).then(() => null, troubleFrom);
  return Promise.race([pinged, timedOut]).finally(() => answered.abort());
}

export async function readHealth(context: Context): Promise<Health> {
  const present = await databaseTrouble(context);
  const reported = context.vitals.troubles(context.now()).filter(({ code }) => code !== present?.code);
  const troubles = present ? [present, ...reported] : reported;
  if (troubles.length === 0) return { status: 'pass' };
  return { status: troubles.some(({ code }) => FATAL.includes(code)) ? 'fail' : 'warn', troubles };
}
