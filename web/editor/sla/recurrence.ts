// The usual maintenance schedules, to and from cron.

export type Repeat = 'day' | 'week' | 'date' | 'weekday';

export interface Recurrence {
  repeat: Repeat;
  /** Such as "02:00". */
  time: string;
  /** "0" is Sunday. */
  weekday: string;
  /** The day of the month, or "L" for its last. */
  date: string;
  /** Which of the month's Sundays, say: "1" to "4", or "L" for the last. */
  week: string;
}

export const USUAL_RECURRENCE: Recurrence = {
  repeat: 'week',
  time: '02:00',
  weekday: '0',
  date: '1',
  week: '1',
};

export function toCron({ repeat, time, weekday, date, week }: Recurrence): string {
  const [hour, minute] = time.split(':').map(Number);
  const days: Record<Repeat, string> = {
    day: '* * *',
    week: `* * ${weekday}`,
    date: `${date} * *`,
    weekday: `* * ${weekday}${week === 'L' ? 'L' : `#${week}`}`,
  };
  return `${minute} ${hour} ${days[repeat]}`;
}

const USUAL_CRON =
  /^([0-5]?\d) ([01]?\d|2[0-3]) (?:\* \* \*|([1-9]|[12]\d|3[01]|L) \* \*|\* \* ([0-7])(?:#([1-4])|(L))?)$/;

/** Null for a schedule that only cron can say. */
export function fromCron(cron: string): Recurrence | null {
  const [, minute, hour, date, day, nth, last] = USUAL_CRON.exec(cron) ?? [];
  if (!minute || !hour) return null;
  const timed = { ...USUAL_RECURRENCE, time: `${hour.padStart(2, '0')}:${minute.padStart(2, '0')}` };
  if (date) return { ...timed, repeat: 'date', date };
  if (!day) return { ...timed, repeat: 'day' };
  const [weekday, week] = [String(Number(day) % 7), nth ?? last];
  return week ? { ...timed, repeat: 'weekday', weekday, week } : { ...timed, repeat: 'week', weekday };
}
