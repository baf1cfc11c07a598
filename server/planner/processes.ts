// The model as it runs: each process knows whether it is down and when it changes next.
import { Stream } from './random.js';
import { Schedule } from './schedule.js';
import type { Component, Pool, System, Unit } from './system.js';

interface Process {
  down: boolean;
  /** When `step` is due, in minutes. */
  next: number;
  step(): void;
}

function earliest(processes: Process[]): number {
  let first = 0;
  for (let at = 1; at < processes.length; at++) if (processes[at]!.next < processes[first]!.next) first = at;
  return first;
}

class ComponentProcess implements Process {
  down: boolean;
  next = Infinity;
  private readonly stream: Stream;

  constructor(
    private readonly component: Component,
    seed: string,
  ) {
    const { mtbfMinutes, mttrMinutes } = component;
    this.stream = new Stream(seed);
    this.down = this.stream.uniform() < mttrMinutes / (mtbfMinutes + mttrMinutes);
    this.next = this.down
      ? this.stream.uniform() * this.repairMinutes()
      : this.stream.exponential(mtbfMinutes);
  }

  step(): void {
    this.down = !this.down;
    this.next += this.down ? this.repairMinutes() : this.stream.exponential(this.component.mtbfMinutes);
  }

  private repairMinutes(): number {
    const { mttrMinutes, repairSpread } = this.component;
    const variance = repairSpread * repairSpread;
    return variance === 0 ? mttrMinutes : mttrMinutes * variance * this.stream.gamma(1 / variance);
  }
}

export class PoolProcess implements Process {
  down = false;
  next = Infinity;
  /** Too few copies work, whatever failovers are doing. */
  lacksCopies = false;
  failoverCount = 0;
  /** The lengths of all failovers so far, as if none overlapped. */
  failoverMinutes = 0;
  private readonly copies: Process[];
  private readonly serving: Uint8Array;
  private readonly stream: Stream;
  private working = 0;
  private firstDue = 0;
  private copyOut = -1;
  private failoverEnd = Infinity;

  constructor(
    private readonly pool: Pool,
    seed: string,
  ) {
    this.stream = new Stream(seed);
    this.copies = pool.copies.map((copy, index) => startCopy(copy, `${seed}#${index}`));
    this.serving = Uint8Array.from(this.copies, ({ down }) => Number(!down && ++this.working <= pool.needed));
    this.refresh();
  }

  step(): void {
    const copy = this.copies[this.firstDue]!;
    if (this.failoverEnd <= copy.next) {
      this.failoverEnd = Infinity;
    } else {
      const wasDown = copy.down;
      copy.step();
      if (copy.down && !wasDown) this.lose(this.firstDue);
      if (wasDown && !copy.down && ++this.working <= this.pool.needed) this.serving[this.firstDue] = 1;
    }
    this.refresh();
  }

  /** Takes a copy out for rolling maintenance, or none with -1. */
  takeOut(copy: number): void {
    this.copyOut = copy;
    this.refresh();
  }

  private lose(index: number): void {
    this.working--;
    if (!this.serving[index]) return;
    this.serving[index] = 0;
    if (this.working < this.pool.needed) return;
    let spare = 0;
    while (this.copies[spare]!.down || this.serving[spare]) spare++;
    this.serving[spare] = 1;
    this.failOver();
  }

  private failOver(): void {
    this.failoverCount++;
    let draw = this.stream.uniform();
    for (const { share, minutes } of this.pool.failovers) {
      if ((draw -= share) >= 0) continue;
      const end = this.next + minutes;
      this.failoverEnd = this.failoverEnd === Infinity ? end : Math.max(this.failoverEnd, end);
      this.failoverMinutes += minutes;
      return;
    }
  }

  private refresh(): void {
    const withheld = this.copyOut >= 0 && !this.copies[this.copyOut]!.down ? 1 : 0;
    this.lacksCopies = this.working - withheld < this.pool.needed;
    this.down = this.lacksCopies || this.failoverEnd !== Infinity;
    this.firstDue = earliest(this.copies);
    this.next = Math.min(this.failoverEnd, this.copies[this.firstDue]!.next);
  }
}

export class SystemProcess implements Process {
  down = false;
  next = Infinity;
  readonly schedule: Schedule;
  readonly units: Process[];
  private firstDue = 0;
  private rolling: PoolProcess | undefined;

  constructor(
    private readonly system: System,
    seed: string,
  ) {
    const namesakes = new Map<string, number>();
    this.units = system.units.map((unit) => {
      namesakes.set(unit.name, (namesakes.get(unit.name) ?? 0) + 1);
      return startUnit(unit, `${seed}/${unit.name}/${namesakes.get(unit.name)}`);
    });
    this.schedule = new Schedule(system.windows, new Stream(`${seed}/maintenance`));
    this.refresh();
  }

  step(): void {
    if (this.schedule.next === this.next) this.stepSchedule();
    else this.units[this.firstDue]!.step();
    this.refresh();
  }

  private stepSchedule(): void {
    this.schedule.step();
    const pool = this.schedule.window?.pool;
    if (pool) this.rolling ??= this.units[this.system.units.indexOf(pool)] as PoolProcess;
    this.rolling?.takeOut(pool ? this.schedule.turn : -1);
    if (!pool) this.rolling = undefined;
  }

  private refresh(): void {
    let down = this.schedule.stopped;
    for (const unit of this.units) down ||= unit.down;
    this.down = down;
    this.firstDue = earliest(this.units);
    this.next = Math.min(this.schedule.next, this.units[this.firstDue]!.next);
  }
}

function startUnit(unit: Unit, seed: string): Process {
  // A lone component draws as the first copy of a pool would, so a second replica leaves its failures alone.
  return unit.kind === 'pool' ? new PoolProcess(unit, seed) : new ComponentProcess(unit, `${seed}#0`);
}

function startCopy(copy: System, seed: string): Process {
  const [unit] = copy.units;
  const isBare = copy.units.length === 1 && copy.windows.length === 0 && unit!.kind === 'component';
  return isBare ? new ComponentProcess(unit as Component, seed) : new SystemProcess(copy, seed);
}
