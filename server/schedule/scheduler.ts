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

function reportTaskFailure(context: Context, name: string, error: unknown): void {
  if (error instanceof TimeLimitError) reportTrouble(context, 'hung');
  // The tick reports a lost database, once for all.
  const level = troubleFrom(error).code === 'recording' ? 'error' : 'debug';
  context.log[level]({ cause: messageOf(error).trim() }, `${name} failed, and will be tried again.`);
}

function periodicTasksOf(context: Context): PeriodicTask[] {
  const ticker = new Ticker(context);
  const task = (
    everySeconds: number,
    work: (context: Context) => Promise<unknown>,
    limitMs = 40 * SECOND_MS,
  ): PeriodicTask =>
    new PeriodicTask({
      name: work.name,
      everySeconds,
      limitMs,
      work: () => work(context),
      onFailure: (error) => reportTaskFailure(context, work.name, error),
    });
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
    task(2, sweepAlerts),
    task(3, watchContracts, 10 * MINUTE_MS),
    task(WATCH_DISK_EVERY_SECONDS, watchDisk),
    task(WATCH_OUTBOX_EVERY_SECONDS, watchOutbox),
    task(2, admitReadBack, 10 * MINUTE_MS),
    task(10, closePeriods, 10 * MINUTE_MS),
    task(2, settleLateResults, 10 * MINUTE_MS),
    task(5, watchLocations),
    task(60, reviewSilentLocations),
    task(60, closeLapsedIntervals),
    task(60, announceMaintenance),
    task(60, keepData, HOUR_MS),
    task(30, sendHeartbeat),
  ];
}

/** Returns the way to stop. */
export function startScheduler(context: Context): () => Promise<void> {
  const periodicTasks = periodicTasksOf(context);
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
