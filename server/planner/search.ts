// Finds a small set of changes that reaches the target: climb by the best next step, then drop what is not needed.
import type { Plan } from '../model/plan/plan.js';
import type { Goal } from './goal.js';
import type { Lever } from './levers.js';
import { type Outlook, outlookOf } from './outlook.js';
import { planProblems } from './parse-plan.js';
import { costOf } from './parts.js';
import { Memo } from './simulate.js';
import { sum } from './system.js';

const MAX_STEPS = 16;
/** A step must save this share of the mean downtime, or gain as much in chance, to be worth advising. */
const LEAST_GAIN = 0.01;
const LEAST_PAID_GAIN = 0.04;

/** How far each lever is pulled. */
export type Setting = ReadonlyMap<Lever, number>;

export interface Trial {
  setting: Setting;
  plan: Plan;
  outlook: Outlook;
}

function applySetting(plan: Plan, setting: Setting): Plan {
  return [...setting].reduce(
    (changed, [lever, notch]) => (notch > 0 ? lever.apply(changed, notch) : changed),
    plan,
  );
}

/** Null if the plan cannot take the setting. */
export function attempt(original: Plan, setting: Setting, memo: Memo): Trial | null {
  const plan = applySetting(original, setting);
  return planProblems(plan).length > 0 ? null : { setting, plan, outlook: outlookOf(plan, memo) };
}

/** The chance alone gives no direction while it is stuck at zero, so the mean counts too. */
function progressOf({ outlook }: Trial): number {
  return outlook.chance / 20 - Math.log(outlook.downtimeMinutes + Number.MIN_VALUE);
}

export class Search {
  private readonly rough = new Memo(true);

  constructor(
    private readonly plan: Plan,
    private readonly memo: Memo,
    readonly goal: Goal,
  ) {}

  /** The closest that these levers come to the target. Steps are chosen by formula and confirmed in full. */
  run(levers: Lever[], start: Setting = new Map()): Trial {
    let trial = attempt(this.plan, start, this.rough)!;
    for (let step = 0; step < MAX_STEPS && !this.reaches(trial); step++) {
      const next = this.bestStep(trial, levers);
      if (!next) break;
      trial = next;
    }
    return attempt(this.plan, this.reaches(trial) ? this.trimmed(trial).setting : trial.setting, this.memo)!;
  }

  private reaches(trial: Trial): boolean {
    return this.goal.isMetBy(trial.outlook) && this.goal.isMetBy(outlookOf(trial.plan, this.memo));
  }

  private moved(setting: Setting, lever: Lever, by: number): Trial | null {
    const notch = (setting.get(lever) ?? 0) + by;
    return notch < 0 || notch > lever.notches
      ? null
      : attempt(this.plan, new Map(setting).set(lever, notch), this.rough);
  }

  private bestStep(from: Trial, levers: Lever[]): Trial | undefined {
    const steps = levers.flatMap((lever) => this.moved(from.setting, lever, 1) ?? []);
    const priceOf = ({ plan }: Trial): number => costOf(plan) - costOf(from.plan);
    const usualPrice = sum(steps, priceOf) / steps.length || 1;
    const gainOf = (step: Trial): number => progressOf(step) - progressOf(from);
    const valueOf = (step: Trial): number => gainOf(step) / (1 + priceOf(step) / usualPrice);
    const isWorthIt = (step: Trial): boolean =>
      gainOf(step) > (this.goal.isMetBy(step.outlook) ? 0 : priceOf(step) > 0 ? LEAST_PAID_GAIN : LEAST_GAIN);
    return steps.filter(isWorthIt).sort((a, b) => valueOf(b) - valueOf(a))[0];
  }

  private trimmed(trial: Trial): Trial {
    const smaller = [...trial.setting.keys()]
      .flatMap((lever) => this.moved(trial.setting, lever, -1) ?? [])
      .sort((a, b) => costOf(a.plan) - costOf(b.plan))
      .find((one) => this.reaches(one));
    return smaller ? this.trimmed(smaller) : trial;
  }
}
