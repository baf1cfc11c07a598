// The model as it runs. A failure is drawn together with its end, so a repair needs no event of its own,
// and a copy reports only the stops of the whole copy to the pool around it.
import { Stream } from './random.js';
import { MaintenanceClock } from './maintenance-clock.js';
import { affectsOf, type Component, isCoupled, type Pool, type System, type Unit } from './system.js';

/** Earlier than any moment of a run. */
const NO_STOP = -1;
/** A copy runs ahead through its next stop, but one that hardly ever stops, or works, must not run for ever. */
const MAX_STEPS_AHEAD = 64;

interface Process {
  /** When `step` is due, in minutes. */
  next: number;
  /** Lets the next event happen. Gives the end of the stop that begins with it, or `NO_STOP`. */
  step(): number;
}

/** Processes that run side by side. Their times stand in one array, where the earliest is found fastest. */
class Siblings {
  /** The one whose step is due first. */
  first = 0;
  next = Infinity;
  private readonly dues: Float64Array;

  constructor(readonly processes: Process[]) {
    this.dues = Float64Array.from(processes, ({ next }) => next);
    this.findFirst();
  }

  step(): number {
    const process = this.processes[this.first]!;
    const end = process.step();
    this.dues[this.first] = process.next;
    this.findFirst();
    return end;
  }

  private findFirst(): void {
    const { dues } = this;
    let first = 0;
    // Arithmetic in place of a branch, which would be mispredicted half of the time.
    for (let at = 1; at < dues.length; at++) first += (at - first) * +(dues[at]! < dues[first]!);
    this.first = first;
    this.next = dues[first]!;
  }
}

class ComponentProcess implements Process {
  next = Infinity;
  private readonly stream: Stream;

  constructor(
    private readonly component: Component,
    seed: string,
  ) {
    const { mtbfMinutes, mttrMinutes } = component;
    this.stream = new Stream(seed);
    const startsDown = this.stream.uniform() < mttrMinutes / (mtbfMinutes + mttrMinutes);
    this.next = startsDown ? 0 : this.stream.exponential(mtbfMinutes);
  }

  step(): number {
    const { mtbfMinutes, mttrMinutes, repairSpread } = this.component;
    const variance = repairSpread * repairSpread;
    const end = this.next + mttrMinutes * (variance === 0 ? 1 : variance * this.stream.gamma(1 / variance));
    this.next = end + this.stream.exponential(mtbfMinutes);
    return end;
  }
}

export class PoolProcess implements Process {
  next = Infinity;
  /** Until when too few copies work, whatever failovers are doing. */
  shortUntil = NO_STOP;
  failoverCount = 0;
  /** The lengths of all failovers so far, as if none overlapped. */
  failoverMinutes = 0;
  private readonly copies: Siblings;
  private readonly stopsTogether: boolean;
  private readonly serving: Uint8Array;
  private readonly brokenUntil: Float64Array;
  /** Broken, or out for rolling maintenance. */
  private readonly awayUntil: Float64Array;
  private readonly stream: Stream;
  /** Serving copies that failed when there was no spare. */
  private vacancies = 0;

  constructor(
    private readonly pool: Pool,
    seed: string,
  ) {
    this.stream = new Stream(seed);
    this.copies = new Siblings(pool.copies.map((copy, index) => startCopy(copy, `${seed}#${index}`)));
    this.stopsTogether = isCoupled(pool);
    this.serving = new Uint8Array(pool.copies.length).fill(1, 0, pool.needed);
    this.brokenUntil = new Float64Array(pool.copies.length);
    this.awayUntil = new Float64Array(pool.copies.length);
    this.next = this.copies.next;
  }

  step(): number {
    const now = this.next;
    const copy = this.copies.first;
    const end = this.copies.step();
    this.next = this.copies.next;
    if (end === NO_STOP) return NO_STOP;
    if (this.vacancies > 0) this.fillVacancies(now);
    this.brokenUntil[copy] = Math.max(this.brokenUntil[copy]!, end);
    if (this.stopsTogether && this.next === now) return this.stopTogether(copy, now);
    const failoverEnd = this.serving[copy] ? this.replace(copy, now) : NO_STOP;
    return Math.max(failoverEnd, this.takeOut(copy, now, end));
  }

  /** A shared cause stops its copies at one instant, so none of them can take over from another. */
  private stopTogether(first: number, now: number): number {
    const { copies, brokenUntil } = this;
    const stopped = [first];
    while (copies.next === now) {
      const copy = copies.first;
      const end = copies.step();
      if (end === NO_STOP) continue;
      brokenUntil[copy] = Math.max(brokenUntil[copy]!, end);
      stopped.push(copy);
    }
    this.next = copies.next;
    let end = NO_STOP;
    for (const copy of stopped) {
      const failoverEnd = this.serving[copy] ? this.replace(copy, now) : NO_STOP;
      end = Math.max(end, failoverEnd, this.takeOut(copy, now, brokenUntil[copy]!));
    }
    return end;
  }

  /** Gives the end of the shortage that the absence of a copy makes, as far as is known now, or `NO_STOP`. */
  takeOut(copy: number, now: number, end: number): number {
    const { awayUntil } = this;
    awayUntil[copy] = Math.max(awayUntil[copy]!, end);
    let present = awayUntil.length;
    let firstBack = Infinity;
    for (let at = 0; at < awayUntil.length; at++) {
      if (awayUntil[at]! <= now) continue;
      present--;
      firstBack = Math.min(firstBack, awayUntil[at]!);
    }
    const { needed } = this.pool;
    if (present >= needed) return NO_STOP;
    return (this.shortUntil = present === needed - 1 ? firstBack : awayUntil.toSorted()[needed - 1]!);
  }

  /** The copies that were repaired first have been serving since, with no failover. */
  private fillVacancies(now: number): void {
    const { serving, brokenUntil } = this;
    for (; this.vacancies > 0; this.vacancies--) {
      let first = -1;
      for (let at = 0; at < serving.length; at++) {
        if (!serving[at] && (first < 0 || brokenUntil[at]! < brokenUntil[first]!)) first = at;
      }
      if (brokenUntil[first]! >= now) return;
      serving[first] = 1;
    }
  }

  private replace(copy: number, now: number): number {
    const { serving, brokenUntil } = this;
    let spare = 0;
    while (spare < serving.length && (serving[spare] || brokenUntil[spare]! > now)) spare++;
    serving[copy] = 0;
    if (spare === serving.length) {
      this.vacancies++;
      return NO_STOP;
    }
    serving[spare] = 1;
    return this.failOver(now);
  }

  private failOver(now: number): number {
    this.failoverCount++;
    let draw = this.stream.uniform();
    for (const { share, minutes } of this.pool.failovers) {
      if ((draw -= share) >= 0) continue;
      this.failoverMinutes += minutes;
      return now + minutes;
    }
    return NO_STOP;
  }
}

/** Its stops come in the order of their starts, and may overlap. */
export class SystemProcess implements Process {
  next = Infinity;
  /** Whether the last step was a stop for maintenance. */
  wasPlanned = false;
  readonly units: Siblings;
  private readonly schedule: MaintenanceClock;

  constructor(
    private readonly system: System,
    seed: string,
  ) {
    const namesakes = new Map<string, number>();
    const units = system.units.map((unit) => {
      namesakes.set(unit.name, (namesakes.get(unit.name) ?? 0) + 1);
      return startUnit(unit, `${seed}/${unit.name}/${namesakes.get(unit.name)}`);
    });
    this.units = new Siblings(units);
    this.schedule = new MaintenanceClock(system.windows, new Stream(`${seed}/maintenance`));
    this.next = Math.min(this.schedule.next, this.units.next);
  }

  step(): number {
    this.wasPlanned = false;
    const end = this.schedule.next === this.next ? this.maintain() : this.units.step();
    this.next = Math.min(this.schedule.next, this.units.next);
    return end;
  }

  /** The share of users whom the next step concerns. */
  get nextAffects(): number {
    const { schedule, system, units } = this;
    return affectsOf(schedule.next === this.next ? (schedule.window ?? {}) : system.units[units.first]!);
  }

  private maintain(): number {
    const { window, turn } = this.schedule;
    const end = this.schedule.step();
    if (!window) return NO_STOP;
    this.wasPlanned = turn < 0;
    if (this.wasPlanned) return end;
    const pool = this.units.processes[this.system.units.indexOf(window.pool!)] as PoolProcess;
    return pool.takeOut(turn, this.next, end);
  }
}

/** A system as its pool sees it: stops that overlap are one failure. */
class CopyProcess implements Process {
  next = Infinity;
  private end = NO_STOP;

  constructor(private readonly system: SystemProcess) {
    this.step();
  }

  step(): number {
    const { system, end: due } = this;
    let end = NO_STOP;
    for (let steps = 0; end === NO_STOP && steps < MAX_STEPS_AHEAD; steps++) {
      this.next = system.next;
      end = system.step();
    }
    for (let steps = 0; system.next <= end && steps < MAX_STEPS_AHEAD; steps++) {
      end = Math.max(end, system.step());
    }
    this.end = end;
    return due;
  }
}

/** A copy that is one component in one shared cause. It is the usual kind, and needs no system around it. */
class PlacedProcess implements Process {
  next: number;

  constructor(
    private readonly own: Process,
    private readonly shared: Process,
  ) {
    this.next = Math.min(own.next, shared.next);
  }

  step(): number {
    const { own, shared } = this;
    let end = this.next;
    while (this.next <= end) {
      end = Math.max(end, (own.next <= shared.next ? own : shared).step());
      this.next = Math.min(own.next, shared.next);
    }
    return end;
  }
}

function startUnit(unit: Unit, seed: string): Process {
  // With one seed, a shared cause fails at the same moments wherever it stands.
  if (unit.kind === 'component' && unit.isShared) return new ComponentProcess(unit, `shared/${unit.name}`);
  // A lone component draws as the first copy of a pool would, so a second replica leaves its failures alone.
  return unit.kind === 'pool' ? new PoolProcess(unit, seed) : new ComponentProcess(unit, `${seed}#0`);
}

function startCopy(copy: System, seed: string): Process {
  const [own, shared] = copy.units;
  const isBare = copy.windows.length === 0 && own!.kind === 'component';
  if (isBare && copy.units.length === 1) return new ComponentProcess(own as Component, seed);
  const isPlaced = isBare && copy.units.length === 2 && shared!.kind === 'component' && shared!.isShared;
  // One that hardly ever works would run ahead without end.
  const worksMostly = (unit: Unit): boolean =>
    unit.kind === 'component' && unit.mtbfMinutes > unit.mttrMinutes;
  return isPlaced && copy.units.every(worksMostly)
    ? new PlacedProcess(new ComponentProcess(own as Component, seed), startUnit(shared!, seed))
    : new CopyProcess(new SystemProcess(copy, seed));
}
