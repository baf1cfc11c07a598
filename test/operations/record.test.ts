import { expect, test } from 'vitest';
import { stopWatching } from '../../server/store/monitoring/open-intervals.js';
import { blind, fail, NOON, pass, watchedMonitor } from '../support/watched.js';

// The monitor's interval is 30 s and its timeout 5 s: a check vouches for 60 s, or for 20 s while down.
const stories: [string, any[], number, string[]][] = [
  [
    'an outage runs from the first failure to the first pass',
    [pass(0), [fail(30), fail(35)], fail(45), pass(55)],
    60,
    ['up 0-30', 'down 30-55', 'up 55-'],
  ],
  ['a failure whose repeat passes costs nothing', [pass(0), [fail(30), pass(35)]], 40, ['up 0-']],
  ['a failure that nothing confirms costs nothing', [pass(0), fail(30)], 40, ['up 0-']],
  [
    'a passing repeat ends an outage at its own start',
    [
      [fail(0), fail(1)],
      [fail(10), pass(15)],
    ],
    20,
    ['down 0-15', 'up 15-'],
  ],
  ['a check may come two intervals after the last', [pass(0), pass(60)], 80, ['up 0-']],
  [
    'and later by the time for which the last was in flight',
    [pass(0, { durationMs: 4000 }), pass(64)],
    80,
    ['up 0-'],
  ],
  ['but by no more than its timeout', [pass(0, { durationMs: 60_000 }), pass(66)], 80, ['up 0-30', 'up 66-']],
  [
    'a check that was overtaken while in flight leaves no gap',
    [pass(0), pass(64, { inFlightSince: NOON + 59_500 })],
    80,
    ['up 0-'],
  ],
  [
    'an outage that ends while Nines is away for 25 s is not billed for them',
    [pass(0), [fail(4), fail(4.5)], pass(30)],
    40,
    ['up 0-4', 'down 4-14.5', 'up 30-'],
  ],
  [
    'any later, and time is unknown from one interval after the last',
    [pass(0), pass(61)],
    80,
    ['up 0-30', 'up 61-'],
  ],
  ['while down, the faster interval counts', [[fail(0), fail(1)], fail(32)], 40, ['down 0-11', 'down 32-']],
  ['with no further check, the record lapses as it is read', [pass(0), pass(30)], 101, ['up 0-60']],
  [
    "the prober's own fault is unknown time",
    [pass(0), blind(30), pass(40)],
    50,
    ['up 0-30', 'unknown 30-40', 'up 40-'],
  ],
  [
    'a repeat that could not see confirms nothing',
    [pass(0), [fail(30), blind(35)]],
    40,
    ['up 0-35', 'unknown 35-'],
  ],
];

test.each(stories)('%s', async (_name, observations, second, expected) => {
  const { record, intervalsAt } = await watchedMonitor();
  for (const observation of observations) await record(observation);
  expect(await intervalsAt(second)).toEqual(expected);
});

test('one batch in any order gives the same record as one by one, and twice is as once', async () => {
  const { record, intervalsAt, context } = await watchedMonitor();
  const batch = [pass(55), fail(45), pass(0), [fail(30), fail(35)]];
  await Promise.all([record(...batch), record(...batch)]);
  expect(await intervalsAt(60)).toEqual(['up 0-30', 'down 30-55', 'up 55-']);
  expect(await context.db.check.count()).toBe(5);
});

test('a check that began before the newest on record is evidence only', async () => {
  const { record, intervalsAt, context } = await watchedMonitor();
  await record(pass(0), pass(30));
  await record([fail(10), fail(15)]);
  expect(await intervalsAt(35)).toEqual(['up 0-']);
  expect(await context.db.check.count({ where: { reason: 'status' } })).toBe(2);
  await record([fail(28), fail(33)]);
  expect(await intervalsAt(40)).toEqual(['up 0-33', 'down 33-']);
});

test('a pause ends the record at once, and a result in flight does not reopen it', async () => {
  const { record, intervalsAt, context, monitorId } = await watchedMonitor();
  await record(pass(0));
  await stopWatching(context.db, [monitorId], NOON + 20_000);
  await context.db.monitor.update({ where: { id: monitorId }, data: { active: false } });
  await record(pass(19));
  expect(await intervalsAt(40)).toEqual(['up 0-20']);
});

test('a pause just after Nines was away does not bill the absence', async () => {
  const { record, intervalsAt, context, monitorId } = await watchedMonitor();
  await record([fail(0), fail(1)]);
  await stopWatching(context.db, [monitorId], NOON + 26_000);
  expect(await intervalsAt(40)).toEqual(['down 0-11']);
});

test('text that Postgres refuses does not keep a result from being stored', async () => {
  const { record, context } = await watchedMonitor();
  const message = 'a\0b\ud800c';
  await record([fail(0, { message }), fail(1, { message })]);
  expect((await context.db.monitorInterval.findFirstOrThrow()).message).toBe('a\ufffdb\ufffdc');
});

test("an audit's findings stand until the next audit, and others only while they are seen", async () => {
  const { record, context } = await watchedMonitor();
  const codes = async () =>
    ((await context.db.monitor.findFirstOrThrow()).findings as any[]).map(({ code }) => code);
  const findings = ['health-warn', 'no-406'].map((code) => ({ code, message: code }));
  await record(pass(0, { findings, audited: true }), pass(30));
  expect(await codes()).toEqual(['no-406']);
  await record(pass(60, { audited: true }));
  expect(await codes()).toEqual([]);
});
