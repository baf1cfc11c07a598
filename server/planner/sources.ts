// A system by formula: its independent sources of outages, and the mean downtime that they add up to.
import type { Contributor } from '../model/api/plan.js';
import { MONTH_MINUTES } from '../model/plan/plan.js';
import { atLeastAsLong, type Counting, weighted, withoutShortOutages } from './counting.js';
import { contributorsOf, ranked, unitOutages, type UnitOutages } from './long-run.js';
import { misjudgedShareOf, type Source } from './method.js';
import { type Cause, inSeries } from './outages.js';
import { type Coupled, coupledOutages } from './shared/coupled.js';
import { doubtfulShare, misjudgedShareOfCoupled, poolsSafeToRoll } from './shared/doubts.js';
import type { Memo } from './simulate.js';
import {
  affectsOf,
  isCoupled,
  layersOf,
  stopShareOf,
  sum,
  type System,
  type Unit,
  type Window,
} from './system.js';

export class Sources {
  private readonly lone: (UnitOutages & { counted: Cause })[];
  private readonly tied: Unit[];
  private readonly coupledBySize = new Map<number, Coupled>();

  constructor(
    readonly system: System,
    readonly counting: Counting,
    memo: Memo,
  ) {
    this.tied = system.units.filter(isCoupled);
    const units = system.units.filter((unit) => !this.tied.includes(unit));
    this.lone = unitOutages({ ...system, units }, memo).map((unit) => ({
      ...unit,
      counted: withoutShortOutages(unit, counting.minimumMinutes),
    }));
  }

  /** The maintenance whose stops are downtime. */
  countedStops(): Window[] {
    const { excludeStops, minimumMinutes } = this.counting;
    return excludeStops ? [] : this.system.windows.filter(({ stopMinutes }) => stopMinutes >= minimumMinutes);
  }

  /** The mean minutes of a month, largest first. */
  contributors(): Contributor[] {
    const counted = this.countedStops();
    const layers = layersOf(this.system).flatMap(({ least, weight }) => {
      const stops = counted.filter((window) => affectsOf(window) >= least);
      const stopShare = stopShareOf(this.counting.excludeStops ? this.system : { units: [], windows: stops });
      const sources = [
        ...this.lone.filter(({ unit }) => affectsOf(unit) >= least),
        ...this.coupledFrom(least),
      ];
      const contributors = contributorsOf(
        sources.map((source) => source.counted),
        stopShare,
        stops,
      );
      return contributors.map((one) => ({ ...one, minutes: weight * one.minutes }));
    });
    return ranked(layers);
  }

  /** Roughly, by how many minutes a month shared causes and the minimum outage may put the mean off. */
  doubtfulMinutes(): number {
    const coupled = this.tiedShares().flatMap((least) => this.coupledFrom(least));
    return MONTH_MINUTES * (sum(coupled, doubtfulShare) + this.doubtfullyShort());
  }

  list(): Source[] {
    const { periodMinutes, minimumMinutes } = this.counting;
    const lone = this.lone.map((outages): Source => {
      const affects = affectsOf(outages.unit);
      return {
        units: [outages.unit],
        counted: weighted(outages.counted, affects),
        down: outages.all.down,
        isExact: !outages.state && affects === 1 && minimumMinutes === 0,
        misjudgedShare: misjudgedShareOf(outages, periodMinutes),
        safeToRoll: [],
      };
    });
    return [...lone, ...this.coupledFrom(0).map((coupled) => this.coupledSource(coupled))];
  }

  private coupledSource(coupled: Coupled): Source {
    const { periodMinutes, minimumMinutes } = this.counting;
    const shares = this.tiedShares();
    const isEven = shares.length === 1;
    const causeAt = (affects: number): Cause => {
      const units = this.tied.filter((unit) => affectsOf(unit) === affects);
      return (isEven ? coupled : coupledOutages({ ...this.system, units }, minimumMinutes)).counted;
    };
    return {
      units: this.tied,
      counted: shares.flatMap((affects) => weighted(causeAt(affects), affects)),
      down: inSeries([coupled.shortage, coupled.failovers]).down,
      isExact: false,
      // One outage that reaches more users at first than later has no single length to count.
      misjudgedShare: isEven ? misjudgedShareOfCoupled(coupled, periodMinutes) : 1,
      safeToRoll: poolsSafeToRoll(coupled, periodMinutes / MONTH_MINUTES),
    };
  }

  private tiedShares(): number[] {
    return [...new Set(this.tied.map(affectsOf))];
  }

  /** The coupled units that reach at least this share of users, if there are any. */
  private coupledFrom(least: number): Coupled[] {
    const units = this.tied.filter((unit) => affectsOf(unit) >= least);
    if (units.length === 0) return [];
    if (!this.coupledBySize.has(units.length)) {
      this.coupledBySize.set(
        units.length,
        coupledOutages({ ...this.system, units }, this.counting.minimumMinutes),
      );
    }
    return [this.coupledBySize.get(units.length)!];
  }

  /** A short outage counts after all when it touches another, as the turns of rolling maintenance do. */
  private doubtfullyShort(): number {
    const { minimumMinutes } = this.counting;
    if (minimumMinutes === 0) return 0;
    const [coupled] = this.coupledFrom(0);
    const { windows } = this.system;
    const all = [
      ...this.lone.map((one) => one.all),
      ...(coupled ? [coupled.shortage, coupled.failovers] : []),
    ];
    const shortStops = windows.filter(({ stopMinutes }) => stopMinutes < minimumMinutes);
    const dropped = (outages: (typeof all)[number]): number =>
      outages.down - atLeastAsLong(outages, minimumMinutes).down;
    const droppedShare = sum(all, dropped) + stopShareOf({ units: [], windows: shortStops });
    const touching =
      sum(all, ({ down, perMinute }) => down + 2 * perMinute * minimumMinutes) + stopShareOf(this.system);
    const rolled = [...this.lone, ...(coupled?.situations.likely[0]!.pools ?? [])].filter(
      ({ state }) => state?.rolls.length,
    );
    const switchover = Math.max(0, ...shortStops.map(({ pool, stopMinutes }) => (pool ? stopMinutes : 0)));
    return (
      droppedShare * Math.min(1, touching) +
      sum(rolled, ({ varying }) => dropped(varying) + (varying.perMinute * switchover) / 2) +
      (this.tiedShares().length > 1 ? dropped(coupled!.failovers) + dropped(coupled!.shortage) : 0) +
      (coupled && this.tiedShares().length > 1 ? coupled.shortage.perMinute * minimumMinutes : 0)
    );
  }
}
