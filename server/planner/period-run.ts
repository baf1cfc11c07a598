// A simulated run of a system, with its downtime counted as the plan's terms count it.
import { MINUTE_MS } from '../model/base/time.js';
import type { Counting } from './counting.js';
import { SystemProcess } from './processes.js';
import { FULL_PERIODS } from './simulate.js';
import { layersOf, type System } from './system.js';

/** The first periods are dropped, so that who serves no longer depends on the order of the list. */
const WARM_UP_PERIODS = 24;

interface Stop {
  start: number;
  end: number;
  affects: number;
  isExcused: boolean;
}

/** Hands each stretch of downtime to `add`, with the weight that it has. A negative weight takes time back. */
export class DowntimeRun {
  private readonly process: SystemProcess;
  private readonly layers: { least: number; weight: number; until: number }[];
  private readonly hasShares: boolean;
  private outageStart = 0;
  private outageEnd = 0;
  /** The stops of an outage that is not yet long enough to count. */
  private readonly waiting: Stop[] = [];

  constructor(
    system: System,
    private readonly counting: Counting,
    private readonly add: (start: number, end: number, weight: number) => void,
  ) {
    this.process = new SystemProcess(system, '');
    this.layers = layersOf(system).map((layer) => ({ ...layer, until: 0 }));
    this.hasShares = this.layers.some(({ least }) => least < 1);
  }

  runUntil(minutes: number): void {
    const { process, hasShares } = this;
    const { excludeStops, minimumMinutes } = this.counting;
    while (process.next < minutes + minimumMinutes) {
      const start = process.next;
      const affects = hasShares ? process.nextAffects : 1;
      const end = process.step();
      if (end <= start) continue;
      const isExcused = excludeStops && process.wasPlanned;
      if (minimumMinutes > 0) this.await({ start, end, affects, isExcused });
      else this.count(start, end, affects, isExcused);
    }
  }

  private await(stop: Stop): void {
    const { waiting } = this;
    if (stop.start > this.outageEnd) {
      this.outageStart = stop.start;
      waiting.length = 0;
    }
    this.outageEnd = Math.max(this.outageEnd, stop.end);
    waiting.push(stop);
    // The clock's rounding must not excuse an outage of exactly the minimum.
    if (this.outageEnd * (1 + Number.EPSILON) - this.outageStart < this.counting.minimumMinutes) return;
    for (const { start, end, affects, isExcused } of waiting) this.count(start, end, affects, isExcused);
    waiting.length = 0;
  }

  private count(start: number, end: number, affects: number, isExcused: boolean): void {
    if (isExcused) this.add(start, end, -this.layers[0]!.least);
    for (const layer of this.layers) {
      if (end <= layer.until || (affects < layer.least && !isExcused)) continue;
      this.add(Math.max(start, layer.until), end, layer.weight);
      layer.until = end;
    }
  }
}

/** The periods of one long run, which goes on from where it was when more are asked for. */
export class PeriodRun {
  private readonly run: DowntimeRun;
  private readonly periodMinutes: number;
  private readonly downMinutes = new Float64Array(WARM_UP_PERIODS + FULL_PERIODS);
  private readonly sorted = new Map<number, Float64Array>();

  constructor(system: System, counting: Counting) {
    this.run = new DowntimeRun(system, counting, (start, end, weight) => this.addSpan(start, end, weight));
    this.periodMinutes = counting.periodMinutes;
  }

  /** The minutes down in each of the first `count` periods, in ascending order. */
  periods(count: number): Float64Array {
    if (!this.sorted.has(count)) {
      this.run.runUntil((WARM_UP_PERIODS + count) * this.periodMinutes);
      const periods = this.downMinutes.subarray(WARM_UP_PERIODS, WARM_UP_PERIODS + count);
      // The clock's rounding must not push a period that spends its budget exactly over it.
      this.sorted.set(count, periods.map((minutes) => Math.round(minutes * MINUTE_MS) / MINUTE_MS).sort());
    }
    return this.sorted.get(count)!;
  }

  private addSpan(start: number, end: number, weight: number): void {
    const { downMinutes, periodMinutes } = this;
    for (let at = Math.floor(start / periodMinutes); start < end && at < downMinutes.length; at++) {
      const until = Math.min(end, (at + 1) * periodMinutes);
      downMinutes[at]! += weight * (until - start);
      start = until;
    }
  }
}
