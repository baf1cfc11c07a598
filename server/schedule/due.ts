// What is due in a second: a pure function of the time, the monitors, and which of them are not up.
import { type Batch, type DueCheck, toBatches } from '../model/monitor/batch.js';
import { HURRIED_INTERVAL_MS, intervalWhile } from '../model/monitor/cadence.js';
import type { Status } from '../model/monitor/check.js';
import { HOUR_MS, type Instant, SECOND_MS } from '../model/base/time.js';

/** Hurrying every unknown monitor would swamp the queue at a start with thousands. */
const MAX_HURRIED_PER_TICK = 20;
/** Time for a second's batches to pass through the queue before the first must start. */
const QUEUE_LEAD_MS = 100;
/** A busy second is cut into slots of about this many checks, so that they do not slow one another. */
const CHECKS_PER_SLOT = 80;
const MAX_SLOTS = 10;

/** Multiples of an irrational number spread consecutive ids evenly between 0 and 1, for any count of ids. */
const PHASE_STEP = (Math.sqrt(5) - 1) / 2;
const SLOT_STEP = Math.SQRT2;

export interface ScheduledMonitor {
  id: number;
  version: number;
  intervalMs: number;
}

/** How long before `second` the monitor was last due, at this interval. */
function sinceDueMs(id: number, intervalMs: number, second: Instant): number {
  const phaseMs = Math.floor(((id * PHASE_STEP) % 1) * (intervalMs / SECOND_MS)) * SECOND_MS;
  return (second - phaseMs) % intervalMs;
}

function toCheck(
  { id, version }: ScheduledMonitor,
  status: Status,
  intervalMs: number,
  second: Instant,
): DueCheck {
  const isFirstOfHour = sinceDueMs(id, HOUR_MS, second) < intervalMs;
  return { id, version, ...(status === 'down' && { down: true }), ...(isFirstOfHour && { audit: true }) };
}

/** The turn moves on each round, so that monitors which stay unknown cannot crowd out the others. */
function takeInTurn<Item>(items: Item[], second: Instant): Item[] {
  const first = (Math.floor(second / HURRIED_INTERVAL_MS) * MAX_HURRIED_PER_TICK) % Math.max(items.length, 1);
  return [...items.slice(first), ...items.slice(0, first)].slice(0, MAX_HURRIED_PER_TICK);
}

export interface Moment {
  second: Instant;
  /** The status of each monitor that is not up. */
  notUp: Map<number, Status>;
  /** In the first second after a gap, unknown monitors do not wait for their phase. */
  resumed: boolean;
}

export function dueChecks(monitors: ScheduledMonitor[], { second, notUp, resumed }: Moment): DueCheck[] {
  const due: DueCheck[] = [];
  const hurried: ScheduledMonitor[] = [];
  for (const monitor of monitors) {
    const status = notUp.get(monitor.id) ?? 'up';
    const intervalMs = intervalWhile(status, monitor);
    if (sinceDueMs(monitor.id, intervalMs, second) === 0) {
      due.push(toCheck(monitor, status, intervalMs, second));
    } else if (status === 'unknown') {
      const isTurn =
        intervalMs > HURRIED_INTERVAL_MS && sinceDueMs(monitor.id, HURRIED_INTERVAL_MS, second) === 0;
      if (resumed || isTurn) hurried.push(monitor);
    }
  }
  const hurriedChecks = takeInTurn(hurried, second).map((one) =>
    toCheck(one, 'unknown', HURRIED_INTERVAL_MS, second),
  );
  return [...due, ...hurriedChecks];
}

export function slotCountFor(monitors: ScheduledMonitor[]): number {
  const checksPerSecond = monitors.reduce((sum, { intervalMs }) => sum + SECOND_MS / intervalMs, 0);
  return Math.min(MAX_SLOTS, Math.max(1, Math.round(checksPerSecond / CHECKS_PER_SLOT)));
}

/** A monitor keeps its slot, so its checks stay a whole interval apart. */
export function inSlots(checks: DueCheck[], second: Instant, slotCount: number): Batch[] {
  const slots = Array.from({ length: slotCount }, (): DueCheck[] => []);
  for (const check of checks) slots[Math.floor(((check.id * SLOT_STEP) % 1) * slotCount)]!.push(check);
  const slotMs = (SECOND_MS - QUEUE_LEAD_MS) / slotCount;
  return slots.flatMap((slot, index) => toBatches(slot, second + QUEUE_LEAD_MS + Math.round(index * slotMs)));
}
