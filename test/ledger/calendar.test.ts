import { expect, test } from 'vitest';
import { plannedWindows } from '../../server/ledger/recurring-spans.js';
import { erasOf, periodsIn } from '../../server/ledger/terms.js';
import { type SlaInput, slaSchema } from '../../server/model/sla/sla.js';
import { parseTime } from '../../server/model/base/zone.js';
import { HOUR, periodOf, periodsOf } from './support.js';

const short = (instant: number) => new Date(instant).toISOString().slice(0, 16);
const terms = (sla: Partial<SlaInput>) => ({
  sla: slaSchema.parse({ target: 99.9, ...sla }),
  downWhen: 'any' as const,
});
const between = (start: string, end: string) => ({ start: Date.parse(start), end: Date.parse(end) });

function windows(cron: string, duration: string, timezone: string, start: string, end: string) {
  const { sla } = terms({ timezone, maintenance: [{ cron, duration }] });
  return plannedWindows(sla, between(start, end)).map(
    (window) => `${short(window.start)} ${short(window.end)}`,
  );
}

test.each([
  ['2025-03-30T02:30', 'Europe/Berlin', '2025-03-30T01:30'],
  ['2025-10-26T02:30', 'Europe/Berlin', '2025-10-26T00:30'],
  ['2025-10-26T03:00', 'Europe/Berlin', '2025-10-26T02:00'],
  ['2025-11-02 01:30', 'America/New_York', '2025-11-02T05:30'],
  ['2025-10-05T02:15', 'Australia/Lord_Howe', '2025-10-04T15:45'],
  ['2025-09-07', 'America/Santiago', '2025-09-07T04:00'],
  ['2011-12-30T12:00', 'Pacific/Apia', '2011-12-30T22:00'],
  ['2025-06-01T12:00+05:45', 'Europe/Berlin', '2025-06-01T06:15'],
])('%s in %s is %s in UTC', (text, zone, expected) => {
  expect(short(parseTime(text, zone)!)).toBe(expected);
});

test('October in Berlin is an hour long, and so is its budget', () => {
  const period = periodOf({
    sla: { timezone: 'Europe/Berlin' },
    since: '2025-09-30T22:00Z',
    until: '2025-10-31T00:00Z',
  });
  expect(period).toMatchObject({
    id: '2025-10',
    label: 'October 2025',
    upSeconds: 745 * HOUR,
    budgetSeconds: 2682,
    partial: false,
  });
});

test('weeks run from Monday and are numbered as in ISO 8601', () => {
  const periods = periodsOf({
    sla: { period: 'week' },
    since: '2024-12-29T00:00Z',
    until: '2024-12-31T00:00Z',
  });
  expect(periods.map(({ id, label, start }) => [id, label, start])).toEqual([
    ['2024-W52', 'Week of 23 December 2024', '2024-12-23T00:00:00.000Z'],
    ['2025-W01', 'Week of 30 December 2024', '2024-12-30T00:00:00.000Z'],
  ]);
});

test('a month whose midnight is skipped begins when the clocks resume', () => {
  const period = periodOf({
    sla: { timezone: 'America/Asuncion' },
    since: '2023-10-01T04:00Z',
    until: '2023-10-02T00:00Z',
  });
  expect(period).toMatchObject({ start: '2023-10-01T04:00:00.000Z', upSeconds: 743 * HOUR });
});

test('a recurring window moves forward in a skipped hour, and happens once in a repeated one', () => {
  expect(windows('30 2 * * 0', '1h', 'Europe/Berlin', '2025-03-29', '2025-04-01')).toEqual([
    '2025-03-30T01:30 2025-03-30T02:30',
  ]);
  expect(windows('30 2 * * 0', '20m', 'Europe/Berlin', '2025-10-25', '2025-10-28')).toEqual([
    '2025-10-26T00:30 2025-10-26T00:50',
  ]);
});

test("a window's duration is elapsed time, even across a clock change", () => {
  expect(windows('0 0 * * sun', '4h', 'Europe/Berlin', '2025-10-25', '2025-10-28')).toEqual([
    '2025-10-25T22:00 2025-10-26T02:00',
  ]);
});

test('a window that began days before a period reaches into it', () => {
  expect(windows('0 12 28 * *', '4d', 'UTC', '2025-09-01', '2025-09-20')).toEqual([
    '2025-09-01T00:00 2025-09-01T12:00',
  ]);
});

test('a window can fall on the second Tuesday, or on the last day of the month', () => {
  expect(windows('0 3 * * 2#2', '1h', 'UTC', '2025-09-01', '2025-10-01')).toEqual([
    '2025-09-09T03:00 2025-09-09T04:00',
  ]);
  expect(windows('0 3 L * *', '1h', 'UTC', '2024-02-01', '2024-03-01')).toEqual([
    '2024-02-29T03:00 2024-02-29T04:00',
  ]);
});

test('overnight hours belong to the day on which they start, holidays too', () => {
  // September 2025 begins on a Monday: it has the last 6 hours of one Sunday night, and four whole ones.
  const nights = (holidays: string[]) =>
    periodOf({ sla: { hours: { days: ['sun'], from: '22:00', to: '06:00', holidays } } }).upSeconds / HOUR;
  expect([nights([]), nights(['2025-09-08']), nights(['2025-09-07']), nights(['2025-08-31'])]).toEqual([
    38, 38, 30, 32,
  ]);
});

test('hours that end when they start last a whole day', () => {
  expect(periodOf({ sla: { hours: { days: ['wed'], from: '09:00', to: '09:00' } } }).upSeconds).toBe(
    4 * 24 * HOUR,
  );
});

test.each([
  [{ timezone: 'America/New_York' }, ['2025-09 2025-09-01T00:00 2025-10-01T04:00']],
  [{ timezone: 'Asia/Tokyo' }, ['2025-09 2025-09-01T00:00 2025-09-30T15:00']],
  [{ period: 'quarter' as const }, ['2025-Q3 2025-09-01T00:00 2025-10-01T00:00']],
])('after a change to %o, the next period starts where the last one ended', (change, later) => {
  const eras = erasOf(terms(change), [{ ...terms({}), until: Date.parse('2025-09-01') }]);
  const periods = periodsIn(eras, between('2025-08-20', '2025-09-20'));
  expect(periods.map(({ id, start, end }) => `${id} ${short(start)} ${short(end)}`)).toEqual([
    '2025-08 2025-08-01T00:00 2025-09-01T00:00',
    ...later,
  ]);
});
