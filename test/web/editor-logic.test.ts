import { expect, test } from 'vitest';
import { cronSchedule } from '../../server/model/base/cron.js';
import { keyFor } from '../../server/model/base/keys.js';
import { mergeEdits } from '../../web/editor/merge.js';
import { fromCron, toCron, USUAL_RECURRENCE } from '../../web/editor/sla/recurrence.js';

test.each([
  [{ repeat: 'week', weekday: '0' }, [1, 8, 15, 22]],
  [{ repeat: 'date', date: '15' }, [15]],
  [{ repeat: 'date', date: 'L' }, [28]],
  [{ repeat: 'weekday', week: '2', weekday: '2' }, [10]],
  [{ repeat: 'weekday', week: 'L', weekday: '5' }, [27]],
] as const)('the window %j falls on the days %j of February 2026', (choice, days) => {
  const recurrence = { ...USUAL_RECURRENCE, ...choice, time: '23:05' };
  const schedule = cronSchedule(toCron(recurrence));
  const february = Array.from({ length: 28 }, (_, index) => index + 1);
  expect(february.filter((day) => schedule.runsOn(Date.UTC(2026, 1, day)))).toEqual(days);
  expect(fromCron(toCron(recurrence))).toEqual(recurrence);
});

test('a schedule that the form cannot say stays a cron expression', () => {
  expect(['0 2 * * 1-5', '0 2 1 1 *', '*/5 * * * *'].map(fromCron)).toEqual([null, null, null]);
});

test('a key is made from any name', () => {
  expect([
    keyFor(' Café API! ', 'x'),
    keyFor('Магазин', 'service'),
    keyFor('Shop', 'x', ['shop', 'shop-2']),
  ]).toEqual(['cafe-api', 'service', 'shop-3']);
});

test('edits to different fields merge, and where two people changed one field the saved change stands', () => {
  const settings = (name: string, a: string, b: string, tags = ['x']) => ({
    name,
    tags,
    monitors: [
      { key: 'a', interval: a },
      { key: 'b', interval: b },
    ],
  });
  expect(
    mergeEdits(
      settings('Old', '1m', '1m'),
      settings('Mine', '5s', '1m', ['y']),
      settings('Theirs', '1m', '9s', ['z']),
    ),
  ).toEqual({
    merged: settings('Theirs', '5s', '9s', ['z']),
    clashes: [['name'], ['tags']],
  });
});
