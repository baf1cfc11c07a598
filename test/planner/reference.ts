// A slow and plain simulation of docs/methods.md, which shares no code or method with the engine:
// it lists every stop of every part over a long run, and then cuts the run into periods.
import { toMs } from '../../server/model/base/duration.js';
import type { Part, Plan } from '../../server/model/plan/plan.js';

type Stop = [start: number, end: number];
/** Stops that take the service from this share of its users. */
type Loss = { share: number; stops: Stop[] };
const MONTH = 730 * 60;
const PERIOD_HOURS = { week: 168, month: 730, quarter: 2190, year: 8760 };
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
  private readonly shared: Map<string, Stop[]>;

  constructor(
    private readonly months: number,
    private seed: number,
    shared: Part[],
  ) {
    this.shared = new Map(shared.map((cause) => [cause.name, this.component(cause)]));
  }

  sharedStops({ across }: Part, copy: number): Stop[] {
    return across ? this.shared.get(across[copy % across.length]!)! : [];
  }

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
    const stops = new Map(parts.map((part): [Part, Stop[]] => [part, []]));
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
        stops.get(kind.part)!.push([now, (now += kind.stop)]);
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
    let lost = 0;
    changes(copies).forEach(({ at, copy, fails }, index, all) => {
      if (fails && roles[copy] === 'serving') lost++;
      const isWanted = roles.filter((role) => role === 'serving').length < needed;
      roles[copy] = fails ? 'broken' : isWanted ? 'serving' : 'spare';
      // A shared cause stops its copies at one instant, so none of them can take over from another.
      if (all[index + 1]?.at === at) return;
      for (; lost > 0 && roles.includes('spare'); lost--) {
        roles[roles.indexOf('spare')] = 'serving';
        stops.push([at, at + (this.random() * 100 < failoverSuccess ? automatic : manual)]);
      }
      lost = 0;
    });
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

  failures(part: Part, turns: Stop[][]): Stop[] {
    if (copyCount(part) === 1)
      return [...(inner(part) ? [] : this.component(part)), ...this.sharedStops(part, 0)];
    const copies = Array.from({ length: copyCount(part) }, (_, copy): Stop[] => {
      const own = inner(part)
        ? this.system(part.parts ?? [part.anyOf![copy]!]).losses.flatMap(({ stops }) => stops)
        : this.component(part);
      return union([...own, ...this.sharedStops(part, copy)]);
    });
    const absences = copies.map((broken, copy) => union([...broken, ...turns[copy]!]));
    return [...this.failovers(part, copies), ...this.shortages(part.needed ?? 1, absences)];
  }

  system(parts: Part[]) {
    const { stops, turns } = this.calendar(sharing(parts));
    const losses = parts.map((top): Loss => ({
      share: (top.affects ?? 100) / 100,
      stops: sharing([top]).flatMap((part) => [
        ...stops.get(part)!,
        ...this.failures(part, turns.get(part)!),
      ]),
    }));
    return { planned: union([...stops.values()].flat()), losses };
  }
}

/** Walks through time, and weighs each stretch of an outage that is long enough by the highest share that is down. */
function counted(
  losses: Loss[],
  excused: Stop[],
  minimum: number,
): [start: number, end: number, share: number][] {
  const long = union(losses.flatMap(({ stops }) => stops)).filter(
    ([from, to]) => to - from >= minimum - 1e-5,
  );
  const tracks = [long, excused, ...losses.map(({ stops }) => union(stops))];
  const isOn = tracks.map(() => false);
  return changes(tracks).flatMap(({ at, copy, fails }, index, all): [number, number, number][] => {
    isOn[copy] = fails;
    if (!isOn[0] || isOn[1]) return [];
    return [
      [at, all[index + 1]!.at, Math.max(...losses.map(({ share }, loss) => (isOn[loss + 2] ? share : 0)))],
    ];
  });
}

const WARM_UP_PERIODS = 50;

/** The minutes down in each of `count` periods. */
export function referencePeriods(plan: Plan, count: number, seed: number): number[] {
  const length = 60 * PERIOD_HOURS[plan.period ?? 'month'];
  const periods = Array<number>(count + WARM_UP_PERIODS).fill(0);
  const run = new Run(Math.ceil((periods.length * length) / MONTH), seed, plan.shared ?? []);
  const { losses, planned } = run.system(plan.parts);
  const excused = plan.excludeMaintenance ? planned : [];
  for (const [start, end, share] of counted(losses, excused, minutes(plan.minimumOutage ?? '0s'))) {
    for (let at = Math.floor(start / length); at * length < end && at < periods.length; at++) {
      periods[at]! += share * (Math.min(end, (at + 1) * length) - Math.max(start, at * length));
    }
  }
  return periods.slice(WARM_UP_PERIODS);
}
