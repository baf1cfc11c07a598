// Cron expressions, read as wall time, so that clock changes follow the same rule as for any other local time.
import { CronExpressionParser } from 'cron-parser';
import { messageOf } from './errors.js';
import { HOUR_MS, MINUTE_MS, SECOND_MS } from './time.js';
import type { WallTime } from './zone.js';

const MAX_STARTS_A_DAY = 288;
const MAX_CACHED_SCHEDULES = 2000;
const EXAMPLE = '"0 2 * * 0" for Sundays at 02:00';

export interface CronSchedule {
  /** Milliseconds after midnight. */
  timesOfDayMs: number[];
  runsOn(day: WallTime): boolean;
}

const schedules = new Map<string, CronSchedule>();

function compile(cron: string): CronSchedule {
  const expression = CronExpressionParser.parse(cron, { tz: 'UTC' });
  const { hour, minute, second } = expression.fields;
  const timesOfDayMs = hour.values.flatMap((h) =>
    minute.values.flatMap((m) => second.values.map((s) => h * HOUR_MS + m * MINUTE_MS + s * SECOND_MS)),
  );
  const answers = new Map<WallTime, boolean>();
  return {
    timesOfDayMs,
    runsOn(day) {
      if (!answers.has(day)) answers.set(day, expression.includesDate(new Date(day + timesOfDayMs[0]!)));
      return answers.get(day)!;
    },
  };
}

export function cronSchedule(cron: string): CronSchedule {
  if (schedules.size > MAX_CACHED_SCHEDULES) schedules.clear();
  if (!schedules.has(cron)) schedules.set(cron, compile(cron));
  return schedules.get(cron)!;
}

/** How to mend an expression, or null if it is sound. */
export function cronProblem(cron: string): string | null {
  const fields = cron.trim().split(/\s+/).length;
  if (fields !== 5 && fields !== 6 && !/^@[a-z]+$/.test(cron)) {
    return `Give five fields (minute, hour, day, month, weekday), such as ${EXAMPLE}.`;
  }
  if (/(?<![a-z])H/i.test(cron)) return 'Replace "H", which picks a time at random, with a number.';
  try {
    if (compile(cron).timesOfDayMs.length <= MAX_STARTS_A_DAY) return null;
    return `Start at most ${MAX_STARTS_A_DAY} windows a day. For one long window, give its first minute and a duration.`;
  } catch (error) {
    return `${messageOf(error).replace(/\.$/, '')}. Write a cron expression, such as ${EXAMPLE}.`;
  }
}
