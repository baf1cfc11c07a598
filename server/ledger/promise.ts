// What a history supports as a promise. It is the forecast's model, made more cautious, as a promise must last longer.
import type { SafePromise } from '../model/api/promise.js';
import { DAY_MS, HOUR_MS, type Instant, MINUTE_MS, SECOND_MS, type Span } from '../model/base/time.js';
import { SAFE_CHANCE } from '../model/plan/plan.js';
import { allowedSeconds, USUAL_TARGETS } from '../model/sla/budget.js';
import type { Tier } from '../model/sla/credits.js';
import { expectedCreditDays, expectedCreditPercent } from '../model/sla/expected-credit.js';
import type { Sla } from '../model/sla/sla.js';
import { chanceWithin, downtimeQuantileMs, type Outlook } from './compound.js';
import { type Experience, experienceOf } from './experience.js';
import { judgePeriod } from './figures.js';
import type { History } from './history.js';
import { estimateRisk, MEMORY_MS, remembered, type Risk } from './risk.js';
import { clip, totalMs } from './spans.js';
import { type Era, periodAt, periodsIn } from './terms.js';
import { buildTimeline } from './timeline.js';

/** A promise is made for many periods, so it is worked out for one of average length, as a plan is. */
const PERIOD_HOURS: Record<Sla['period'], number> = { week: 168, month: 730, quarter: 2190, year: 8760 };
/** The outages of the year to come differ more from those of the past than next week's do. */
const EXTRA_LOG_SPREAD = 0.75;
/** Where 95% of periods are expected to have no outage at all, the promise still allows this much. */
const LEAST_DOWNTIME_MS = MINUTE_MS;
/** A service is getting worse if it has lately been down this many times as much as before. */
const WORSENING = { recentMs: 90 * DAY_MS, ratio: 1.5, leastOutages: 3 };

function widened(risk: Risk): Risk {
  const lengths = risk.lengths.map((one) => ({
    ...one,
    logSpread: Math.hypot(one.logSpread, EXTRA_LOG_SPREAD),
  }));
  return { ...risk, lengths };
}

/** The outages' costs, longest first, and the time observed. That is taken to be spread evenly over each period. */
function recordWithin(past: Experience[], span: Span): { costsMs: number[]; observedMs: number } {
  const outages = past
    .flatMap((one) => one.outages)
    .filter(([start]) => start >= span.start && start < span.end);
  return {
    costsMs: outages.map(([, costMs]) => costMs).sort((a, b) => b - a),
    observedMs: past.reduce(
      (sum, one) => sum + (one.observedMs * totalMs(clip([one], span))) / (one.end - one.start),
      0,
    ),
  };
}

function isWorsening(past: Experience[], now: Instant): boolean {
  const border = now - Math.min(WORSENING.recentMs, totalMs(past) / 2);
  const recent = recordWithin(past, { start: border, end: now });
  const before = recordWithin(past, { start: -Infinity, end: border });
  if (recent.costsMs.length < WORSENING.leastOutages) return false;
  // One long outage is no trend, and should not hide one, so the longest of each stretch is left out.
  const shareDown = ({ costsMs, observedMs }: typeof recent): number =>
    costsMs.slice(1).reduce((sum, costMs) => sum + costMs, 0) / observedMs;
  return shareDown(recent) > WORSENING.ratio * shareDown(before);
}

/** A period to come. Its budget is taken from `coveredMs`, which also holds any time that counts as up. */
interface Prospect extends Outlook {
  coveredMs: number;
}

/** An average period, less the share that business hours and planned maintenance take from the next one. */
function averagePeriodOf(history: History, eras: Era[]): Pick<Prospect, 'aheadMs' | 'coveredMs'> {
  const open = periodAt(eras, history.now);
  const next = open.start === history.now ? open : periodAt(eras, open.end);
  const { ahead, countedAsUp } = buildTimeline(history, next.sla, next);
  const scaled = (ms: number): number =>
    Math.round(PERIOD_HOURS[next.sla.period] * HOUR_MS * (ms / (next.end - next.start) || 1));
  return { aheadMs: scaled(totalMs(ahead)), coveredMs: scaled(totalMs(ahead) + totalMs(countedAsUp)) };
}

function chanceOfMeeting(prospect: Prospect, target: number): number {
  return target <= 0 ? 1 : chanceWithin(prospect, allowedSeconds(target, prospect.coveredMs) * SECOND_MS);
}

/** A tier at ten times the SLA's budget is taken to lie at ten times this target's. With no budget, it keeps its distance. */
function tiersFor({ credits, target: own }: Sla, target: number): Tier[] {
  const moved = (below: number): number =>
    own === 100 ? below - (own - target) : 100 - ((100 - below) * (100 - target)) / (100 - own);
  return credits.map((tier) => ({ ...tier, below: Math.min(100, moved(tier.below)) }));
}

function outcomeOf(prospect: Prospect, sla: Sla, target: number): SafePromise['targets'][number] {
  const tiers = tiersFor(sla, target);
  const meets = (below: number): number => chanceOfMeeting(prospect, below);
  const days = expectedCreditDays(tiers, meets);
  const { fees = Infinity, periods = 1 } = sla.creditCap ?? {};
  // In the long run, a period cannot cost more on average than its part of the cap.
  const percent =
    tiers.length > 0 && days === null
      ? Math.min(expectedCreditPercent(tiers, meets, 100 * fees), (100 * fees) / periods)
      : null;
  return {
    target,
    budgetMinutes: allowedSeconds(target, prospect.coveredMs) / 60,
    chance: 100 * meets(target),
    expectedCreditPercent: percent,
    expectedCreditAmount: percent !== null && sla.fee ? (sla.fee.amount * percent) / 100 : null,
    ...(days !== null && { expectedCreditDays: days }),
  };
}

/** What the periods of a history have to teach, worked out from its intervals. */
export function experienceIn(history: History, eras: Era[]): Experience[] {
  const span = { start: Math.max(history.since, history.now - MEMORY_MS), end: history.now };
  return periodsIn(eras, span).map((frame) => experienceOf(history, judgePeriod(history, frame)));
}

/** `experience` is oldest first and runs up to the present. `target` is the SLA's, or null if none was given. */
export function promiseOf(
  history: History,
  eras: Era[],
  experience: Experience[],
  target: number | null,
): SafePromise {
  const { sla } = eras.at(-1)!;
  const past = remembered(experience, history.now);
  const risk = widened(estimateRisk(experience, history.now));
  const outlook = { risk, ...averagePeriodOf(history, eras), ongoingMs: null };
  const safeMs = Math.min(
    outlook.aheadMs,
    Math.max(LEAST_DOWNTIME_MS, downtimeQuantileMs(outlook, SAFE_CHANCE / 100)),
  );
  const targets = [...new Set([...USUAL_TARGETS, ...(target === null ? [] : [target])])].sort(
    (a, b) => a - b,
  );
  return {
    safeAvailability: 100 * (1 - safeMs / outlook.coveredMs),
    safeDowntimeMinutes: safeMs / MINUTE_MS,
    chance: target === null ? null : 100 * chanceOfMeeting(outlook, target),
    thinEvidence: risk.thin,
    worsening: isWorsening(past, history.now),
    target,
    period: sla.period,
    coveredMinutes: outlook.coveredMs / MINUTE_MS,
    observedMinutes: past.reduce((sum, one) => sum + one.observedMs, 0) / MINUTE_MS,
    outages: past.reduce((sum, one) => sum + one.outages.length, 0),
    currency: sla.fee?.currency ?? null,
    targets: targets.map((one) => outcomeOf(outlook, sla, one)),
  };
}
