// A slow and plain simulation of docs/planner.md, which shares no code or method with the engine:
// it lists every stop of every part over a long run, and then cuts the run into months.
import { toMs } from '../../server/model/base/duration.js';
import type { Part, Plan } from '../../server/model/plan/plan.js';

type Stop = [start: number, end: number];
const MONTH = 730 * 60;
const minutes = (duration: string) => toMs(duration) / 60_000;

function union(stops: Stop[]): Stop[] {
  const merged: Stop[] = [];
  for (const [start, end] of stops.filter(([from, to]) => to > from).sort((a, b) => a[0] - b[0])) {
    const last = merged.at(-1);
    if (last && start <= last[1]) last[1] = Math.max(last[1], end);
    else merged.push([start, end]);
  }
  return merged;
}

function changes(copies: Stop[][]) {
  return copies
    .flatMap((stops, copy) =>
      stops.flatMap(([start, end]) => [
        { at: start, copy, fails: true },
        { at: end, copy, fails: false },
      ]),
    )
    .sort((a, b) => a.at - b.at);
}

const copyCount = (part: Part) => part.anyOf?.length ?? part.replicas ?? 1;
const inner = (part: Part) => part.parts ?? part.anyOf;
/** The parts that share one maintenance calendar: those that are not inside one of several copies. */
const sharing = (parts: Part[]): Part[] =>
  parts.flatMap((part) => [part, ...(copyCount(part) === 1 ? sharing(inner(part) ?? []) : [])]);

class Run {
  constructor(
    private readonly months: number,
    private seed: number,
  ) {}

  /** Mulberry32. */
  random() {
    let bits = (this.seed = (this.seed + 0x6d2b79f5) | 0);
    bits = Math.imul(bits ^ (bits >>> 15), bits | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return (((bits ^ (bits >>> 14)) >>> 0) + 0.5) / 2 ** 32;
  }

  /** Whole shapes add exponentials, and Jöhnk's method gives the fraction. */
  gamma(shape: number) {
    let total = 0;
    for (; shape >= 1; shape--) total -= Math.log(this.random());
    while (shape > 1e-9) {
      const [x, y] = [this.random() ** (1 / shape), this.random() ** (1 / (1 - shape))];
      if (x + y <= 1) return total - (Math.log(this.random()) * x) / (x + y);
    }
    return total;
  }

  component({ mtbf, availability, mttr = '1h', repairSpread = 1 }: Part): Stop[] {
    const repair = minutes(mttr);
    const life = mtbf ? minutes(mtbf) : (repair * availability!) / (100 - availability!);
    const stops: Stop[] = [];
    for (let now = life * this.gamma(1); now < this.months * MONTH; now += life * this.gamma(1)) {
      const length =
        repairSpread === 0 ? repair : repair * repairSpread ** 2 * this.gamma(repairSpread ** -2);
      // A heavy tail makes many repairs too short for the clock, and each must still cause its failover.
      stops.push([now, (now += Math.max(length, 1e-6))]);
    }
    return stops;
  }

  calendar(parts: Part[]) {
    const stops: Stop[] = [];
    const turns = new Map(
      parts.map((part) => [part, Array.from({ length: copyCount(part) }, (): Stop[] => [])]),
    );
    const kinds = parts.flatMap((part) =>
      (part.maintenance ?? []).map(({ perMonth, duration, rolling, switchover = '0s' }) => {
        const rolls = rolling && copyCount(part) > (part.needed ?? 1);
        const [stop, turn] = rolls ? [minutes(switchover), minutes(duration)] : [minutes(duration), 0];
        return { part, perMonth, stop, turn, length: stop + turn * copyCount(part) };
      }),
    );
    for (let month = 0; month < this.months && kinds.length > 0; month++) {
      const due = kinds
        .flatMap((kind) =>
          Array<typeof kind>(Math.floor(kind.perMonth) + Number(this.random() < kind.perMonth % 1)).fill(
            kind,
          ),
        )
        .map((kind) => ({ kind, order: this.random() }))
        .sort((a, b) => a.order - b.order);
      const gap = (MONTH - due.reduce((total, { kind }) => total + kind.length, 0)) / due.length;
      let slot = month * MONTH;
      for (const { kind } of due) {
        let now = slot + gap * this.random();
        stops.push([now, (now += kind.stop)]);
        for (const copy of turns.get(kind.part)!) copy.push([now, (now += kind.turn)]);
        slot += gap + kind.length;
      }
    }
    return { stops, turns };
  }

  failovers(part: Part, copies: Stop[][]): Stop[] {
    const { needed = 1, failover = '0s', failoverSuccess = 100, manualFailover = '30m' } = part;
    const [automatic, manual] = [minutes(failover), minutes(manualFailover)];
    const roles = copies.map((_, copy): string => (copy < needed ? 'serving' : 'spare'));
    const stops: Stop[] = [];
    for (const { at, copy, fails } of changes(copies)) {
      if (fails && roles[copy] === 'serving' && roles.includes('spare')) {
        roles[roles.indexOf('spare')] = 'serving';
        stops.push([at, at + (this.random() * 100 < failoverSuccess ? automatic : manual)]);
      }
      const isWanted = roles.filter((role) => role === 'serving').length < needed;
      roles[copy] = fails ? 'broken' : isWanted ? 'serving' : 'spare';
    }
    return stops;
  }

  shortages(needed: number, copies: Stop[][]): Stop[] {
    const stops: Stop[] = [];
    let working = copies.length;
    for (const { at, fails } of changes(copies)) {
      if (fails && working-- === needed) stops.push([at, Infinity]);
      if (!fails && ++working === needed) stops.at(-1)![1] = at;
    }
    return stops;
  }

  system(parts: Part[]) {
    const { stops, turns } = this.calendar(sharing(parts));
    const failures = sharing(parts).flatMap((part) => {
      if (copyCount(part) === 1) return inner(part) ? [] : this.component(part);
      const copies = Array.from({ length: copyCount(part) }, (_, copy): Stop[] => {
        if (!inner(part)) return union(this.component(part));
        return this.system(part.parts ?? [part.anyOf![copy]!]).all;
      });
      const absences = copies.map((broken, copy) => union([...broken, ...turns.get(part)![copy]!]));
      return [...this.failovers(part, copies), ...this.shortages(part.needed ?? 1, absences)];
    });
    return { planned: union(stops), all: union([...stops, ...failures]) };
  }
}

const WARM_UP_MONTHS = 50;

/** The minutes down in each of `count` months. */
export function referenceMonths(plan: Plan, count: number, seed: number): number[] {
  const months = Array<number>(count + WARM_UP_MONTHS).fill(0);
  const { all, planned } = new Run(months.length, seed).system(plan.parts);
  const add = (stops: Stop[], sign: number) => {
    for (const [start, end] of stops) {
      for (let month = Math.floor(start / MONTH); month * MONTH < end && month < months.length; month++) {
        months[month]! += sign * (Math.min(end, (month + 1) * MONTH) - Math.max(start, month * MONTH));
      }
    }
  };
  add(all, 1);
  if (plan.excludeMaintenance) add(planned, -1);
  return months.slice(WARM_UP_MONTHS);
}
