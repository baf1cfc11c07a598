// What a server does by the clock: the tick, mail, and housekeeping.
import { messageOf } from '../model/base/errors.js';
import { HOUR_MS, MINUTE_MS, SECOND_MS } from '../model/base/time.js';
import { deliverOutbox, stopDelivering } from '../operations/outbox/deliver.js';
import { sweepAlerts } from '../operations/alerts/sweep.js';
import { watchContracts } from '../operations/alerts/watch-contracts.js';
import type { Context } from '../operations/context.js';
import { closeLapsedIntervals } from '../operations/housekeeping/close-lapsed.js';
import { keepData } from '../operations/housekeeping/keep-data.js';
import { sendHeartbeat } from '../operations/housekeeping/send-heartbeat.js';
import { WATCH_DISK_EVERY_SECONDS, watchDisk } from '../operations/housekeeping/watch-disk.js';
import { WATCH_OUTBOX_EVERY_SECONDS, watchOutbox } from '../operations/housekeeping/watch-outbox.js';
import { watchTicks } from '../operations/health.js';
import { closePeriods } from '../operations/ledger/close-periods.js';
import { settleLateResults } from '../operations/locations/settle-late-results.js';
import { reviewSilentLocations, watchLocations } from '../operations/locations/watch-locations.js';
import { admitReadBack } from '../operations/rates/admit-read-back.js';
import { announceMaintenance } from '../operations/status/maintenance.js';
import { reportFailure, reportTrouble, troubleFrom } from '../operations/trouble.js';
import { TimeLimitError } from '../runtime/time-limit.js';
import { everySecond } from './every-second.js';
import { PeriodicTask } from './periodic-task.js';
import { Ticker } from './tick.js';

/** Just over the time in which a silent database is noticed, which gives the better reason. */
const TICK_LIMIT_MS = 20 * SECOND_MS;

type Work = (context: Context) => Promise<unknown>;

function reportTaskFailure(context: Context, name: string, error: unknown): void {
  if (error instanceof TimeLimitError) reportTrouble(context, 'hung');
  // The tick reports a lost database, once for all.
  const level = troubleFrom(error).code === 'recording' ? 'error' : 'debug';
  context.log[level]({ cause: messageOf(error).trim() }, `${name} failed, and will be tried again.`);
}

/** What a sweep raises goes out at once, and not with the next beat. */
async function sweepAndDeliver(context: Context): Promise<void> {
  if ((await sweepAlerts(context)) > 0) await deliverOutbox(context);
}

function periodicTasksOf(context: Context, unhurried: Context): PeriodicTask[] {
  const ticker = new Ticker(context);
  const task = (everySeconds: number, work: Work, limitMs = 40 * SECOND_MS, on = context): PeriodicTask =>
    new PeriodicTask({
      name: work.name,
      everySeconds,
      limitMs,
      work: () => work(on),
      onFailure: (error) => reportTaskFailure(context, work.name, error),
    });
  const slowTask = (everySeconds: number, work: Work, limitMs = 10 * MINUTE_MS): PeriodicTask =>
    task(everySeconds, work, limitMs, unhurried);
  return [
    new PeriodicTask({
      name: 'The tick',
      everySeconds: 1,
      limitMs: TICK_LIMIT_MS,
      work: (second) => ticker.tick(second),
      onFailure: (error) => reportFailure(context, error),
    }),
    task(1, async () => watchTicks(context)),
    task(1, deliverOutbox),
    task(1, sweepAndDeliver),
    slowTask(3, watchContracts),
    task(WATCH_DISK_EVERY_SECONDS, watchDisk),
    task(WATCH_OUTBOX_EVERY_SECONDS, watchOutbox),
    slowTask(2, admitReadBack),
    slowTask(10, closePeriods),
    slowTask(2, settleLateResults),
    task(5, watchLocations),
    task(60, reviewSilentLocations),
    task(60, closeLapsedIntervals),
    slowTask(60, announceMaintenance),
    slowTask(60, keepData, HOUR_MS),
    task(30, sendHeartbeat),
  ];
}

/**
 * Work that can hold a connection for long runs on `unhurried`, so that it never takes those that are kept for checks.
 * Returns the way to stop.
 */
export function startScheduler(context: Context, unhurried: Context): () => Promise<void> {
  const periodicTasks = periodicTasksOf(context, unhurried);
  context.vitals.noteTick();
  const stopBeating = everySecond(
    (second) => periodicTasks.forEach((task) => task.runIfDue(second)),
    (jumpMs) => reportTrouble(context, jumpMs > 0 ? 'stalled' : 'clock'),
  );
  return async () => {
    stopBeating();
    await Promise.all(periodicTasks.map(({ running }) => running));
    await stopDelivering(context);
  };
}
