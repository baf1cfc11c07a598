import type { ServiceWarning } from '../model/api/service.js';
import { allowedSeconds } from '../model/sla/budget.js';
import { formatDuration, formatMinutes } from '../model/wording/format.js';
import type { MonitorRecord } from '../model/monitor/monitor-record.js';
import { SECOND_MS } from '../model/base/time.js';
import { calendarPeriodAt } from './calendar.js';
import { mergeHistory } from './history.js';
import { totalMs } from './spans.js';
import type { PeriodFrame } from './terms.js';
import { buildTimeline } from './timeline.js';

const CHECKS_FOR_EACH_BUDGET = 10;

/** The budget that the terms alone give, with no time unknown or before the first record. */
function fullBudgetSeconds({ sla, end }: PeriodFrame): number {
  const whole = calendarPeriodAt(end - 1, sla.period, sla.timezone);
  const blank = mergeHistory({ since: whole.start, now: whole.end, down: [], unknown: [], maintenance: [] });
  return allowedSeconds(sla.target, totalMs(buildTimeline(blank, sla, whole).up));
}

/** Names each monitor whose interval exceeds a tenth of a full period's budget. */
export function slowMonitorWarnings(records: MonitorRecord[], frame: PeriodFrame): ServiceWarning[] {
  const { target, period } = frame.sla;
  const budgetSeconds = fullBudgetSeconds(frame);
  const longestSeconds = Math.floor(budgetSeconds / CHECKS_FOR_EACH_BUDGET);
  const hint =
    longestSeconds >= 1
      ? `Check it at least every ${formatMinutes(longestSeconds)}.`
      : 'Even a check every second would be too coarse for this target.';
  return records
    .filter(
      ({ active, intervalMs }) => active && budgetSeconds > 0 && intervalMs / SECOND_MS > longestSeconds,
    )
    .map(({ key, intervalMs }) => ({
      code: 'monitor-too-slow',
      monitor: key,
      message:
        `The monitor "${key}" checks every ${formatDuration(intervalMs / SECOND_MS)}, too seldom to measure ` +
        `${target}%, which allows ${formatDuration(budgetSeconds)} of downtime in this ${period}. ${hint}`,
    }));
}
