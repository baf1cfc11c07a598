import type { Period } from '../model/api/period.js';
import type { Sla } from '../model/sla/sla.js';
import type { Instant } from '../model/base/time.js';
import { judgePeriod } from './figures.js';
import { withForecast } from './forecast.js';
import { mergeHistory, type RawHistory } from './history.js';
import { experienceOf } from './experience.js';
import { erasOf, periodsIn } from './terms.js';

/** Each period, oldest first, that overlaps the time from the first record to `until`, and has begun. */
export function reportPeriods(sla: Sla, raw: RawHistory, until: Instant): Period[] {
  const history = mergeHistory(raw);
  const judged = periodsIn(erasOf({ sla, downWhen: 'any' }), {
    start: raw.since,
    end: Math.min(until, Math.max(raw.since, raw.now) + 1),
  })
    .filter((frame) => frame.start <= raw.now)
    .map((frame) => judgePeriod(history, frame));
  const earlier = judged.filter(({ period }) => period.closed).map((closed) => experienceOf(history, closed));
  return judged.map((one) => withForecast(history, one, earlier));
}
