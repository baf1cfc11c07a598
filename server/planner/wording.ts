// The planner's sentences, alike on the page and in `nines plan`.
import type { Advice, Ceiling, Contributor, PlanSummary } from '../model/api/plan.js';
import { toMs } from '../model/base/duration.js';
import { formatAvailability, formatChance, formatDuration, formatPromise } from '../model/wording/format.js';
import { periodOf, type Plan, SAFE_CHANCE } from '../model/plan/plan.js';
import { DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS } from '../model/base/time.js';
import { canPromise, isSafe } from './answer.js';
import { hardwareOf } from './ceiling.js';
import { partWithRole } from './parts.js';
import { copyCountOf } from './system.js';
import { currencyOf } from './terms.js';
import { zonesOf } from './zones.js';

export const CAUSE_LABELS: Record<Contributor['cause'], string> = {
  failure: 'Failures',
  failover: 'Failover',
  maintenance: 'Maintenance',
};

export const ADVICE_TITLES: Record<Advice['kind'], string> = {
  hardware: 'Buy',
  engineering: 'Build',
  both: 'Buy and build',
};

/** Engineering has no price here, so only a purchase can be said to. */
export function paysForItself({ kind, extraCostPerMonth, creditsSavedPerMonth }: Advice): boolean {
  return kind === 'hardware' && (creditsSavedPerMonth ?? 0) > Math.max(0, extraCostPerMonth);
}

export function adviceTitle(advice: Advice): string {
  return paysForItself(advice) ? 'Pays for itself' : ADVICE_TITLES[advice.kind];
}

export const DURATION_UNITS = [
  { noun: 'second', symbol: 's', ms: SECOND_MS },
  { noun: 'minute', symbol: 'm', ms: MINUTE_MS },
  { noun: 'hour', symbol: 'h', ms: HOUR_MS },
  { noun: 'day', symbol: 'd', ms: DAY_MS },
  { noun: 'year', symbol: 'y', ms: 365 * DAY_MS },
] as const;

/** The largest unit of which there is exactly one, or at least two. */
export function durationInOneUnit(ms: number): [amount: number, unit: (typeof DURATION_UNITS)[number]] {
  const unit = DURATION_UNITS.findLast((one) => ms === one.ms || ms >= 2 * one.ms) ?? DURATION_UNITS[0];
  return [ms / unit.ms, unit];
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en', { maximumFractionDigits: 3 })} ${noun}${count === 1 ? '' : 's'}`;
}

/** In one unit, and rounded: "90 days", "1 hour", "90 seconds". */
export function spellDuration(duration: string): string {
  const [amount, { noun }] = durationInOneUnit(toMs(duration));
  return counted(Number(amount.toPrecision(amount < 10 ? 2 : 3)), noun);
}

/** Mean minutes, which are not exact to the second: "102 min", "5.9 min", "30 s". */
export function formatMeanMinutes(minutes: number): string {
  if (minutes < 1) return minutes > 0 && minutes < 1 / 600 ? 'under 0.1 s' : formatDuration(minutes * 60);
  return `${minutes.toLocaleString('en', { maximumFractionDigits: minutes < 10 ? 1 : 0 })} min`;
}

export function formatCost(amount: number, plan: Plan): string {
  const currency = currencyOf(plan);
  const digits = { minimumFractionDigits: 0, maximumFractionDigits: Math.abs(amount) < 10 ? 2 : 0 };
  return amount.toLocaleString('en', currency ? { style: 'currency', currency, ...digits } : digits);
}

/** A chance that is not safe must not be rounded up to one that is. */
function shownChance(chance: number): number {
  return isSafe({ chance }) ? chance : Math.min(chance, SAFE_CHANCE - 1);
}

export function formatPlanChance(chance: number): string {
  return formatChance(shownChance(chance));
}

/** The budget of a period, to three digits: "43.8 min". */
export function formatBudget(minutes: number): string {
  return `${minutes.toLocaleString('en', { maximumSignificantDigits: 3 })} min`;
}

function howOften(plan: Plan, chance: number): string {
  const period = periodOf(plan);
  if (chance < 0.5) return `in almost no ${period}`;
  if (chance >= 99.5) return `in almost every ${period}`;
  return chance < 10 || chance > 90
    ? `in ${counted(Math.round(shownChance(chance)), period)} out of 100`
    : `in ${counted(Math.round(chance / 10), period)} out of 10`;
}

function subjectOf(plan: Plan): string {
  const [web, database] = [partWithRole(plan, 'web'), partWithRole(plan, 'database')];
  const sizes = [
    web && counted(copyCountOf(web), 'web server'),
    database && counted(copyCountOf(database), 'database'),
  ];
  const isNested = [web, database].some((part) => part && !plan.parts.includes(part));
  const servers = !isNested && sizes.filter(Boolean).join(' and ');
  const zones = zonesOf(plan).slice(
    0,
    Math.max(...[web, database].map((part) => (part ? copyCountOf(part) : 0))),
  );
  return servers
    ? `${servers}${zones.length > 0 ? ` in ${counted(zones.length, 'zone')}` : ''}`
    : 'this design';
}

export function verdictOf(plan: Plan, { chance, cautiousAvailability }: PlanSummary): string {
  return (
    `With ${subjectOf(plan)} you can promise ${formatPromise(cautiousAvailability)}. ` +
    `If the plan's numbers are right, you would meet ${plan.target}% ${howOften(plan, chance)}.`
  );
}

/** Where the promise comes from. */
export function promiseBasis(plan: Plan): string {
  return plan.history
    ? "The promise is that of the service's history, scaled by what you have changed."
    : `The promise leaves room for twice the downtime of a bad ${periodOf(plan)}, as real numbers differ from planned ones.`;
}

export function meanSentence({ target }: Plan, { downtimeMinutes, availability }: PlanSummary): string {
  return `The average month has ${formatMeanMinutes(downtimeMinutes)} of downtime (${formatAvailability(availability, target)}).`;
}

export function ceilingSentence(plan: Plan, ceiling: Ceiling): string {
  const { target } = plan;
  if (hardwareOf(plan).length === 0)
    return 'No part of this plan has replicas, so there is no hardware to add.';
  const best = `${formatPlanChance(ceiling.chance)} of ${periodOf(plan)}s`;
  const promise = formatPromise(ceiling.cautiousAvailability);
  if (ceiling.reachesTarget) {
    return `With as many replicas as still help, you could promise ${promise}, and would meet ${target}% in ${best}.`;
  }
  const obstacles = ceiling.obstacles
    .slice(0, 3)
    .map(
      ({ part, cause, minutes }) =>
        `${part} (${CAUSE_LABELS[cause].toLowerCase()}, ${formatMeanMinutes(minutes)} a month)`,
    );
  // The advice beside this may reach the target by adding a zone.
  const where = plan.shared?.length ? ' in the zones that this plan has' : '';
  return (
    `No amount of hardware makes ${target}% safe${where}: with any number of replicas you could promise ${promise}, and would meet it in ${best} at best. ` +
    `In the way: ${obstacles.join(', ')}.`
  );
}

function priceOf(plan: Plan, { kind, extraCostPerMonth }: Advice): string {
  const price = extraCostPerMonth > 0 ? `, for ${formatCost(extraCostPerMonth, plan)} more a month` : '';
  if (kind === 'hardware') return price;
  return price ? `${price} (engineering not included)` : ', for engineering whose price is not included';
}

/** A change's cost against the credits that it saves. Empty for a plan without credits. */
function savingSentence(
  plan: Plan,
  { kind, extraCostPerMonth, creditsSavedPerMonth: saved }: Advice,
): string {
  if (saved === null) return '';
  const money = (amount: number): string => formatCost(Math.abs(amount), plan);
  if (saved < 0) return `It adds ${money(saved)} a month to the credits.`;
  const lead = `It saves ${money(saved)} a month in credits`;
  if (extraCostPerMonth <= 0) return `${lead}.`;
  const gain = saved - extraCostPerMonth;
  const cost = kind === 'hardware' ? 'it costs' : 'its hardware costs';
  return `${lead}, which is ${money(gain)} ${gain >= 0 ? 'more' : 'less'} than ${cost}.`;
}

export function adviceSentence(plan: Plan, advice: Advice): string {
  const { summary } = advice;
  const promise = `Lets you promise ${formatPromise(summary.cautiousAvailability)}${priceOf(plan, advice)}`;
  return [
    canPromise(plan, summary) ? `${promise}.` : `${promise}. That is short of the target.`,
    `If the numbers are right, it meets ${plan.target}% ${howOften(plan, summary.chance)}.`,
    savingSentence(plan, advice),
  ]
    .filter(Boolean)
    .join(' ');
}
