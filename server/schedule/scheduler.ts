// What a server does by the clock: the tick, mail, and housekeeping.
import { messageOf } from '../model/base/errors.js';
import { type Instant, SECOND_MS } from '../model/base/time.js';
import { deliverOutbox, stopDelivering } from '../operations/outbox/deliver.js';
import { sweepAlerts } from '../operations/alerts/sweep.js';
import type { Context } from '../operations/context.js';
import { closeLapsedIntervals } from '../operations/housekeeping/close-lapsed.js';
import { keepData } from '../operations/housekeeping/keep-data.js';
import { sendHeartbeat } from '../operations/housekeeping/send-heartbeat.js';
import { WATCH_DISK_EVERY_SECONDS, watchDisk } from '../operations/housekeeping/watch-disk.js';
import { closePeriods } from '../operations/ledger/close-periods.js';
import { reportFailure, reportTrouble, troubleFrom } from '../operations/trouble.js';
import { everySecond } from './every-second.js';
import { Ticker } from './tick.js';

/** Work that recurs, and that never overlaps itself. It first runs with the first beat. */
class PeriodicTask {
  #startedAt = -Infinity;
  running: Promise<void> | null = null;

  constructor(
    private readonly everySeconds: number,
    private readonly work: (second: Instant) => Promise<unknown>,
    private readonly onFailure: (error: unknown) => void,
  ) {}

  runIfDue(second: Instant): void {
    if (this.running || Math.abs(second - this.#startedAt) < this.everySeconds * SECOND_MS) return;
    this.#startedAt = second;
    this.running = this.work(second)
      .then(() => {}, this.onFailure)
      .finally(() => (this.running = null));
  }
}

function choresOf(context: Context): PeriodicTask[] {
  const ticker = new Ticker(context);
  const task = (everySeconds: number, work: (context: Context) => Promise<unknown>): PeriodicTask =>
    new PeriodicTask(
      everySeconds,
      () => work(context),
      (error) => {
        // The tick reports a lost database, once for all.
        const level = troubleFrom(error).code === 'recording' ? 'error' : 'debug';
        context.log[level](
          { cause: messageOf(error).trim() },
          `${work.name} failed, and will be tried again.`,
        );
      },
    );
  return [
    new PeriodicTask(
      1,
      (second) => ticker.tick(second),
      (error) => reportFailure(context, error),
    ),
    task(1, deliverOutbox),
    task(2, sweepAlerts),
    task(WATCH_DISK_EVERY_SECONDS, watchDisk),
    task(10, closePeriods),
    task(60, closeLapsedIntervals),
    task(60, keepData),
    task(30, sendHeartbeat),
  ];
}

/** Returns the way to stop. */
export function startScheduler(context: Context): () => Promise<void> {
  const periodicTasks = choresOf(context);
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
