import { expect, test } from 'vitest';
import { availabilityFor } from '../../server/model/sla/budget.js';
import { describeProblem } from '../../server/model/base/errors.js';
import {
  formatAvailability,
  formatChance,
  formatDuration,
  formatMinutes,
  formatNines,
} from '../../server/model/wording/format.js';
import { slaSchema } from '../../server/model/sla/sla.js';
import { validate } from '../../server/model/base/validate.js';
import { verdictOf } from '../../server/model/wording/verdict.js';
import { runNines } from '../support/cli.js';
import { periodOf } from './support.js';

test.each([
  [99.8996, 99.9, '99.89%'],
  [99.99, 99.9, '99.99%'],
  [99.99999, 99, '99.99%'],
  [99.998999, 99.999, '99.9989%'],
  [8.2, 99, '8.20%'],
  [100, 99.9, '100%'],
  [null, 99.9, 'no data'],
])('%s against %d reads %s', (availability, target, text) => {
  expect(formatAvailability(availability, target)).toBe(text);
});

test('nines are rounded down, and a target that is just reached has all of its own', () => {
  expect([99.8996, 99.9, 99.99, 99.999, 99.99999, 0].map(formatNines)).toEqual(
    ['2.9', '3.0', '4.0', '5.0', '7.0', '0.0'].map((nines) => `${nines} nines`),
  );
});

test('durations and chances never flatter', () => {
  expect([2592, 2.592, 90_061].map(formatDuration)).toEqual(['43 min 12 s', '2.6 s', '1 d 1 h 1 min 1 s']);
  expect([599, 59.9, 26_280].map(formatMinutes)).toEqual(['9 min', '59 s', '7 h 18 min']);
  expect([99.7, 100, 0.2, 0].map(formatChance)).toEqual(['over 99%', '100%', 'under 1%', '0%']);
});

test('a verdict leads with minutes', () => {
  const open = periodOf({ now: '2025-09-20T00:00Z', down: [['2025-09-02T00:00Z', '2025-09-02T00:12Z']] });
  expect(verdictOf({ ...open, chance: 87.2 }).sentence).toBe(
    'On track: 31 of 43 minutes left, 87% chance of meeting 99.9%.',
  );
});

test('a verdict shows low coverage, the credit and a prorated fee', () => {
  const period = periodOf({
    sla: { credits: [{ below: 99.9, percent: 10 }], fee: { amount: 3000, currency: 'EUR' } },
    since: '2025-09-11T00:00Z',
    down: [['2025-09-12T00:00Z', '2025-09-12T01:00Z']],
    unknown: [['2025-09-20T00:00Z', '2025-09-22T00:00Z']],
  });
  expect(verdictOf(period)).toEqual({
    kind: 'missed',
    label: 'Missed',
    sentence:
      'Missed: 1 h down, 34 min 5 s over budget, 99.76% against a target of 99.9%. Coverage is only 90%: the rest of the time is unknown.',
    notes: ['A credit of 10% (€200.00) is owed.', expect.stringMatching(/partial.*€2,000.00/)],
  });
});

const hours = { days: ['mon'], from: '09:00', to: '17:00' };

test.each([
  [{ timezone: 'Berlin' }, /^timezone is "Berlin".*Europe\/Berlin/],
  [{ timezone: 'Mars/Base', maintenance: [{ from: '2026-01-01', to: '2026-01-02' }] }, /^timezone/],
  [{ hours: { ...hours, to: '5pm' } }, /^hours.to is "5pm".*24-hour/],
  [{ hours: { ...hours, days: ['monday'] } }, /^hours.days\[0\].*mon, tue/],
  [{ hours: { ...hours, holidays: ['2026-02-30'] } }, /^hours.holidays\[0\].*date that exists/],
  [{ maintenance: [{ from: '2026-02-30T22:00', to: '2026-03-08T02:00' }] }, /^maintenance\[0\].from.*exist/],
  [{ maintenance: [{ from: '2026-03-08T22:00', to: '2026-03-08T02:00' }] }, /^maintenance\[0\].to.*after/],
  [{ maintenance: [{ from: '2026-03-08T22:00' }] }, /^maintenance\[0\].to is missing/],
  [{ maintenance: [{ cron: '0 2 * * 0' }] }, /^maintenance\[0\].duration is missing/],
  [{ maintenance: [{ cron: '2 * * 0', duration: '1h' }] }, /^maintenance\[0\].cron.*five fields/],
  [{ maintenance: [{ cron: '0 25 * * 0', duration: '1h' }] }, /^maintenance\[0\].cron.*0-23/],
  [{ maintenance: [{ cron: 'H 2 * * thu', duration: '1h' }] }, /^maintenance\[0\].cron.*random/],
  [{ maintenance: [{ cron: '* * * * *', duration: '1h' }] }, /^maintenance\[0\].cron.*at most 288/],
  [{ maintenance: Array(21).fill({ cron: '0 2 * * thu', duration: '1h' }) }, /^maintenance.*at most 20/],
  [{ minimumOutage: 60 }, /^minimumOutage.*Add a unit/],
])('the terms %j are refused, with the field and the mend', (terms, message) => {
  const result = validate(slaSchema, { target: 99.9, ...terms });
  expect(result.ok ? [] : result.problems.map(describeProblem)).toEqual([expect.stringMatching(message)]);
});

test('nines budget gives 43.8 minutes of an average month for 99.9%, and refuses 100', async () => {
  const [text, json, refused] = await Promise.all(
    [['99,9%'], ['99.9', '--json'], ['100']].map((args) => runNines(['budget', ...args])),
  );
  expect(text!.stdout).toMatch(/month +43 min 50 s +43.8 minutes/);
  expect(JSON.parse(json!.stdout)).toMatchObject({
    daySeconds: 86.4,
    weekSeconds: 604.8,
    yearSeconds: 31_557.6,
  });
  expect(refused).toMatchObject({ code: 2, stderr: expect.stringContaining('below 100') });
  expect(availabilityFor(86.4, 'day')).toBe(99.9);
});
