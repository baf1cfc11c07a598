// All that is said of an open period's future comes from one outlook, so that no two figures can disagree.
import type { BurnDown, CreditRisk, Period } from '../model/api/period.js';
import { toMs } from '../model/base/duration.js';
import { type Instant, SECOND_MS, type Span, toIso } from '../model/base/time.js';
import { allowedSeconds } from '../model/sla/budget.js';
import { AT_RISK_BELOW } from '../model/wording/verdict.js';
import { chanceWithin, downtimeQuantileMs, type Outlook } from './compound.js';
import { type Experience, experienceOf, withWholeOutages } from './experience.js';
import type { JudgedPeriod } from './figures.js';
import type { History } from './history.js';
import { estimateRisk } from './risk.js';
import { clip, totalMs } from './spans.js';

const BAND_STEPS = 10;
/** The band holds the outcome 8 times in 10. */
const BAND_TAIL = 0.1;
/** Enough halvings to place a moment within 11 minutes of a month. */
const RUNS_OUT_STEPS = 12;

/** What the outage that is spending the budget has cost, in earlier periods too. Null if there is none. */
function ongoingAgeMs(
  history: History,
  { frame, timeline }: JudgedPeriod,
  past: Experience[],
): number | null {
  const { now, since, outages } = history;
  const outage = outages.at(-1)?.end === now ? outages.at(-1) : undefined;
  const [start = -Infinity, costMs = 0] =
    withWholeOutages(past)
      .flatMap((one) => one.outages)
      .at(-1) ?? [];
  const beforeRecordMs = Math.max(0, since - (outage?.start ?? since));
  if (timeline.down.at(-1)?.end === now) return beforeRecordMs + costMs;
  // At a period's first instant, the outage has yet to cost it anything.
  const isAboutToCost =
    outage && timeline.ahead[0]?.start === now && now - outage.start >= toMs(frame.sla.minimumOutage);
  return isAboutToCost && start >= outage.start ? beforeRecordMs + costMs : null;
}

function outlookOf(history: History, open: JudgedPeriod, earlier: Experience[]): Outlook {
  const past = [...earlier, experienceOf(history, open)];
  return {
    risk: estimateRisk(past, history.now),
    aheadMs: totalMs(open.timeline.ahead),
    ongoingMs: ongoingAgeMs(history, open, past),
  };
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
function runsOutAt(outlook: Outlook, { period, timeline }: JudgedPeriod): Instant | null {
  const leftMs = period.remainingSeconds * SECOND_MS;
  if (outlook.ongoingMs !== null) return instantAfter(timeline.ahead, leftMs);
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

/** The nearest tier that would add to what is owed, and how likely it is to be missed. */
function creditRiskOf(outlook: Outlook, { frame, timeline, period }: JudgedPeriod): CreditRisk | null {
  const [next, ...further] = frame.sla.credits
    .filter(({ percent }) => percent > period.creditPercent)
    .sort((a, b) => b.below - a.below || b.percent - a.percent);
  if (!next) return null;
  const downMs = totalMs(timeline.down);
  const leftSeconds = allowedSeconds(next.below, totalMs(timeline.up) + downMs + outlook.aheadMs, downMs);
  return {
    chance: 100 - 100 * chanceWithin(outlook, leftSeconds * SECOND_MS),
    creditPercent: next.percent,
    creditAmount: period.feeAmount === null ? null : (period.feeAmount * next.percent) / 100,
    orMore: further.some(({ percent }) => percent > next.percent),
  };
}

/** The period with its forecast, from its own outages and those of `earlier` periods, oldest first. */
export function withForecast(history: History, judged: JudgedPeriod, earlier: Experience[]): Period {
  const { period } = judged;
  if (period.closed) return period;
  const outlook = outlookOf(history, judged, earlier);
  const isMissed = period.met === false;
  const runsOut = isMissed ? null : runsOutAt(outlook, judged);
  return {
    ...period,
    chance: isMissed ? 0 : 100 * chanceWithin(outlook, period.remainingSeconds * SECOND_MS),
    thinEvidence: outlook.risk.thin,
    runsOutAt: runsOut === null ? null : toIso(runsOut),
    spending: outlook.ongoingMs !== null,
    creditRisk: creditRiskOf(outlook, judged),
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
  const crossing = period.met === null && outlook.ongoingMs === null ? runsOutAt(outlook, judged) : null;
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
