// Nines's own troubles, in words for /health. That needs no token, so they hold no addresses or error text.
import { messageOf } from '../model/base/errors.js';
import type { Trouble } from '../model/api/health.js';
import { SECOND_MS } from '../model/base/time.js';
import { failureCauseOf } from '../store/db/failures.js';
import type { Context } from './context.js';

const MESSAGES = {
  database:
    'The database does not answer. Until it does, nothing is checked, and the time counts as unknown.',
  disk: 'The database cannot write, as its disk is full or read-only. Until it can, the time counts as unknown.',
  'low-disk': 'The disk of the data folder is nearly full. Free some space, or shorten retention.checks.',
  recording: 'Results cannot be stored, so the time counts as unknown. The log says why.',
  descriptors:
    'Nines ran out of file descriptors, so some checks count as unknown. Raise its limit (ulimit -n).',
  stalled: 'Nines was frozen, or its clock jumped ahead. The time that it missed counts as unknown.',
  clock:
    "The clock was set back, or differs from another Nines process's. Keep every machine's clock in step.",
  behind: 'Some checks were picked up too late and were dropped. If this lasts, add a worker.',
  secrets:
    'Some stored secrets were encrypted under another NINES_SECRET_KEY. Set that key, or enter them again.',
  alerts: "A service's alerts cannot be worked out, and are held back until they can. The log says why.",
  closing: "A service's period has ended and cannot be frozen yet. The log says why.",
  stopped:
    'Checks are not being started or recorded, so the time counts as unknown. If this lasts, restart Nines.',
  hung: 'A background task did not finish, and was started again. The log says which.',
  outbox: 'Alerts have been waiting to be sent for over two minutes. The outbox page says why.',
} as const;

/** A trouble that keeps happening is reported again before this has passed. */
const ONGOING_MS = 3 * SECOND_MS;
/** A passing one stays in view long enough for a person or a watcher to see it. */
const PASSED_MS = 60 * SECOND_MS;

export function troubleOf(code: keyof typeof MESSAGES): Trouble {
  return { code, message: MESSAGES[code] };
}

/** An error of no known cause is `recording`. */
export function troubleFrom(error: unknown): Trouble {
  return troubleOf(failureCauseOf(error) ?? 'recording');
}

export function reportTrouble(
  { vitals, log, now }: Context,
  code: keyof typeof MESSAGES,
  forMs = PASSED_MS,
): void {
  if (vitals.report(troubleOf(code), now(), forMs)) log.warn(MESSAGES[code]);
}

/** For a failure on the way from the tick to the record. It is logged once, however often it repeats. */
export function reportFailure({ vitals, log, now }: Context, error: unknown): void {
  const trouble = troubleFrom(error);
  if (vitals.report(trouble, now(), ONGOING_MS))
    log.error({ cause: messageOf(error).trim() }, trouble.message);
}

/** For work that failed for some services alone, and will be tried again. It is logged once while it lasts. */
export function reportFaults(
  { vitals, log, now }: Context,
  code: 'alerts' | 'closing',
  faults: Map<number, unknown>,
): void {
  const message = MESSAGES[code];
  if (faults.size === 0 || !vitals.report({ code, message }, now(), PASSED_MS)) return;
  log.error({ serviceIds: [...faults.keys()], err: [...faults.values()][0] }, message);
}
