import type { BurnDown, Period } from '../model/api/period.js';
import { SECOND_MS, toIso } from '../model/base/time.js';
import { chanceWithin, downtimeQuantileMs, type Outlook } from './compound.js';
import type { JudgedPeriod } from './figures.js';
import type { History } from './history.js';
import { estimateRisk, type Experience, experienceOf } from './risk.js';
import { clip, totalMs } from './spans.js';

const BAND_STEPS = 10;
/** The band holds the outcome 8 times in 10. */
const BAND_TAIL = 0.1;

function outlookOf(history: History, open: JudgedPeriod, earlier: Experience[]): Outlook {
  const present = experienceOf(history, open);
  const isDown = open.timeline.down.at(-1)?.end === history.now;
  return {
    risk: estimateRisk([...earlier, present], history.now),
    aheadMs: totalMs(open.timeline.ahead),
    ongoingMs: isDown ? present.outages.at(-1)![1] : null,
  };
}

/** The period with its `chance`, from its own outages and those of `earlier` periods. */
export function withForecast(history: History, judged: JudgedPeriod, earlier: Experience[]): Period {
  const { period } = judged;
  if (period.closed) return period;
  if (period.met === false) return { ...period, chance: 0 };
  const outlook = outlookOf(history, judged, earlier);
  const chance = 100 * chanceWithin(outlook, period.remainingSeconds * SECOND_MS);
  return { ...period, chance, thinEvidence: outlook.risk.thin };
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
  return Array.from({ length: BAND_STEPS + 1 }, (_, step) => {
    const at = Math.round(history.now + ((frame.end - history.now) * step) / BAND_STEPS);
    const until = { ...outlook, aheadMs: totalMs(clip(timeline.ahead, { start: history.now, end: at })) };
    const left = (chance: number): number =>
      period.remainingSeconds - downtimeQuantileMs(until, chance) / SECOND_MS;
    return {
      at: toIso(at),
      lowSeconds: left(1 - BAND_TAIL),
      medianSeconds: left(0.5),
      highSeconds: left(BAND_TAIL),
    };
  });
}
