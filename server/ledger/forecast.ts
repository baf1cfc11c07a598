// All that is said of an open period's future comes from one outlook, so that no two figures can disagree.
import type { BurnDown, CreditRisk, Period } from '../model/api/period.js';
import { toMs } from '../model/base/duration.js';
import { type Instant, SECOND_MS, type Span, toIso } from '../model/base/time.js';
import { WHOLE_PERCENT } from '../model/sla/affected.js';
import { allowedSeconds } from '../model/sla/budget.js';
import { sizeOf, type Tier } from '../model/sla/credits.js';
import { expectedCreditDays, expectedCreditPercent } from '../model/sla/expected-credit.js';
import { AT_RISK_BELOW } from '../model/wording/verdict.js';
import { chanceWithin, downtimeQuantileMs, type Outlook } from './compound.js';
import { countedPercent } from './downtime.js';
import { type Experience, experienceOf, withWholeOutages } from './experience.js';
import type { JudgedPeriod } from './figures.js';
import type { History } from './history.js';
import { missedTierSize } from './remedies.js';
import { estimateRisk } from './risk.js';
import { affectedOf, downMsOf } from './shares.js';
import { clip, totalMs } from './spans.js';

const BAND_STEPS = 10;
/** The band holds the outcome 8 times in 10. */
const BAND_TAIL = 0.1;
/** Enough halvings to place a moment within 11 minutes of a month. */
const RUNS_OUT_STEPS = 12;

/** What each moment costs, in percent, while the outage or the unknown time that reaches the present goes on. */
function spendingPercent({ now }: History, { frame, timeline }: JudgedPeriod): number {
  const last = timeline.rawDown.at(-1);
  if (last?.end === now) return countedPercent(frame.sla.downtime, affectedOf(last));
  return timeline.unknownDown.at(-1)?.end === now ? WHOLE_PERCENT : 0;
}

/** What the outage that is spending the budget has cost, in earlier periods too. Null if there is none. */
function ongoingAgeMs(history: History, open: JudgedPeriod, past: Experience[]): number | null {
  const { now, since, outages } = history;
  const { frame, timeline } = open;
  const outage = outages.at(-1)?.end === now ? outages.at(-1) : undefined;
  if (!outage && spendingPercent(history, open) === 0) return null;
  const [start = -Infinity, costMs = 0] =
    withWholeOutages(past)
      .flatMap((one) => one.outages)
      .at(-1) ?? [];
  const beforeRecordMs = Math.max(0, since - (outage?.start ?? since));
  if (spendingPercent(history, open) > 0) {
    // Where whole minutes are judged, an outage costs nothing until its first one ends.
    const isUnjudged = outage && downMsOf(timeline.outageDown, outage) === 0 && start < outage.start;
    return beforeRecordMs + (isUnjudged ? 0 : costMs);
  }
  // At a period's first instant, the outage has yet to cost it anything.
  const isAboutToCost =
    outage &&
    timeline.rawDown.at(-1)?.end !== now &&
    timeline.ahead[0]?.start === now &&
    now - outage.start >= toMs(frame.sla.minimumOutage);
  return isAboutToCost && start >= outage.start ? beforeRecordMs + costMs : null;
}

/** The chance, the expected credit and the band each need it, and it costs more than judging the period. */
const outlooks = new WeakMap<JudgedPeriod, { earlier: Experience[]; outlook: Outlook }>();

function outlookOf(history: History, open: JudgedPeriod, earlier: Experience[]): Outlook {
  const known = outlooks.get(open);
  if (known?.earlier === earlier) return known.outlook;
  const past = [...earlier, experienceOf(history, open)];
  const outlook = {
    risk: estimateRisk(past, history.now),
    aheadMs: totalMs(open.timeline.ahead),
    ongoingMs: ongoingAgeMs(history, open, past),
  };
  outlooks.set(open, { earlier, outlook });
  return outlook;
}

/** The instant by which `ms` of the spans have passed, or null if they hold no more than that. */
function instantAfter(spans: Span[], ms: number): Instant | null {
  let restMs = ms;
  for (const { start, end } of spans) {
    if (restMs < end - start) return Math.round(start + restMs);
    restMs -= end - start;
  }
  return null;
}

/** During an outage, the moment if it goes on. Otherwise the moment from which an overspent budget is the likelier. */
function runsOutAt(history: History, outlook: Outlook, judged: JudgedPeriod): Instant | null {
  const { period, timeline } = judged;
  const leftMs = period.remainingSeconds * SECOND_MS;
  if (outlook.ongoingMs !== null) {
    const percent = spendingPercent(history, judged) || WHOLE_PERCENT;
    return instantAfter(timeline.ahead, leftMs * (WHOLE_PERCENT / percent));
  }
  const lasts = (aheadMs: number): boolean =>
    100 * chanceWithin({ ...outlook, aheadMs }, leftMs) >= AT_RISK_BELOW;
  if (lasts(outlook.aheadMs)) return null;
  let [low, high] = [0, outlook.aheadMs];
  for (let step = 0; step < RUNS_OUT_STEPS; step++) {
    const middle = (low + high) / 2;
    if (lasts(middle)) low = middle;
    else high = middle;
  }
  return instantAfter(timeline.ahead, (low + high) / 2);
}

/** What a tier owes as soon as it is missed. */
function percentAt(tier: Tier, { mostPercent }: JudgedPeriod): number {
  if ('days' in tier) return 0;
  return Math.min(
    mostPercent,
    'percent' in tier ? tier.percent : Math.min(100, tier.times * (100 - tier.below)),
  );
}

/** The nearest tier that would add to what is owed, and how likely it is to be missed. */
function creditRiskOf(outlook: Outlook, judged: JudgedPeriod): CreditRisk | null {
  const { frame, period, budgetedMs, downMs, mostPercent } = judged;
  const missedSize = missedTierSize(frame.sla, judged);
  const [next, ...further] = frame.sla.credits
    .filter((tier) => sizeOf(tier) > missedSize)
    .sort((a, b) => b.below - a.below || sizeOf(b) - sizeOf(a));
  if (!next || period.creditPercent >= Math.min(100, mostPercent)) return null;
  const creditPercent = percentAt(next, judged);
  const canGrow = 'times' in next || further.some((tier) => sizeOf(tier) > sizeOf(next));
  return {
    chance: 100 - 100 * chanceWithin(outlook, allowedSeconds(next.below, budgetedMs, downMs) * SECOND_MS),
    creditPercent,
    creditAmount: period.creditAmount === null ? null : (period.feeAmount! * creditPercent) / 100,
    ...('days' in next && { creditDays: next.days }),
    orMore: canGrow && creditPercent < Math.min(100, mostPercent),
  };
}

/** The period with its forecast, from its own outages and those of `earlier` periods, oldest first. */
export function withForecast(history: History, judged: JudgedPeriod, earlier: Experience[]): Period {
  const { period } = judged;
  if (period.closed) return period;
  const outlook = outlookOf(history, judged, earlier);
  const isMissed = period.met === false;
  const runsOut = isMissed ? null : runsOutAt(history, outlook, judged);
  return {
    ...period,
    chance: isMissed ? 0 : 100 * chanceWithin(outlook, period.remainingSeconds * SECOND_MS),
    thinEvidence: outlook.risk.thin,
    runsOutAt: runsOut === null ? null : toIso(runsOut),
    spending: outlook.ongoingMs !== null,
    creditRisk: creditRiskOf(outlook, judged),
  };
}

/** The mean credit that the period will owe at its end. `days` is null unless credits are days of service. */
export function expectedCredit(
  history: History,
  judged: JudgedPeriod,
  earlier: Experience[],
): { percent: number; days: number | null } {
  const { frame, period, budgetedMs, downMs, mostPercent } = judged;
  const { credits } = frame.sla;
  if (period.closed || credits.length === 0)
    return { percent: period.creditPercent, days: period.creditDays };
  const outlook = outlookOf(history, judged, earlier);
  const meets = (target: number): number => {
    const leftSeconds = allowedSeconds(target, budgetedMs, downMs);
    return leftSeconds < 0 ? 0 : chanceWithin(outlook, leftSeconds * SECOND_MS);
  };
  return {
    // A multiple is followed in steps, which could otherwise put the mean below what is owed already.
    percent: Math.max(period.creditPercent, expectedCreditPercent(credits, meets, mostPercent)),
    days: expectedCreditDays(credits, meets),
  };
}

/** The budget that will be left, from now to the period's end. */
export function forecastBand(
  history: History,
  judged: JudgedPeriod,
  earlier: Experience[],
): BurnDown['forecast'] {
  const { period, frame, timeline } = judged;
  if (period.closed) return [];
  const outlook = outlookOf(history, judged, earlier);
  const steps = Array.from({ length: BAND_STEPS + 1 }, (_, step) =>
    Math.round(history.now + ((frame.end - history.now) * step) / BAND_STEPS),
  );
  // A point of its own makes the middle line cross zero just where the verdict says that it does.
  const crossing =
    period.met === null && outlook.ongoingMs === null ? runsOutAt(history, outlook, judged) : null;
  if (crossing !== null && !steps.includes(crossing)) steps.push(crossing);
  return steps
    .sort((a, b) => a - b)
    .map((at) => {
      const until = { ...outlook, aheadMs: totalMs(clip(timeline.ahead, { start: history.now, end: at })) };
      const left = (chance: number): number =>
        period.remainingSeconds - downtimeQuantileMs(until, chance) / SECOND_MS;
      return {
        at: toIso(at),
        lowSeconds: left(1 - BAND_TAIL),
        medianSeconds: at === crossing ? 0 : left(0.5),
        highSeconds: left(BAND_TAIL),
      };
    });
}
