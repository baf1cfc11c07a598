import fc from 'fast-check';
import { expect, test } from 'vitest';
import { merge } from '../../server/ledger/spans.js';
import { at, nameOf, recurring, replay, span, timed } from './replay.js';

test('a quiet month raises nothing', () => {
  expect(replay({})).toEqual([]);
});

test('a hard outage raises one burn, each budget mark and a reminder for each hour', () => {
  // 14.4 × 0.1% of an hour is 51.84 s. Half, 80% and all of 43 min 12 s are 21:36, 34:33.6 and 43:12.
  expect(timed(replay({ down: [span('10d', '2h30m')] }))).toEqual([
    'down 10d',
    expect.stringMatching(/^burn fast 10d5[12]s$/),
    'budget 50 10d21m36s',
    expect.stringMatching(/^budget 80 10d34m3[34]s$/),
    'budget 100 10d43m12s',
    'reminder 10d1h',
    'reminder 10d2h',
    'up 10d2h30m',
  ]);
});

test('a slow leak raises the slow rule once, and each budget mark once', () => {
  // 30 s every 4 hours is twice the allowed pace. The ninth outage passes 0.1% of 3 days, which is 259.2 s.
  const alerts = replay({ down: recurring('1d', 100, '4h', '30s'), until: '19d' });
  expect(alerts.filter(({ event }) => event === 'burn' || event === 'budget').map(nameOf)).toEqual([
    'burn slow',
    'budget 50',
    'budget 80',
    'budget 100',
  ]);
  expect(timed(alerts, 'burn')).toEqual(['burn slow 2d8h19s']);
});

test('a flapping service raises one burn, also as the slower rules come to hold', () => {
  const alerts = replay({ down: recurring('5d', 60, '1m', '20s') });
  expect(alerts.filter(({ event }) => event === 'burn').map(nameOf)).toEqual(['burn fast']);
  expect(timed(alerts, 'down')).toHaveLength(60);
  expect(timed(alerts, 'up')).toHaveLength(60);
});

test('a rule that has stopped holding fires again for the next outage', () => {
  const alerts = replay({ down: [span('2d', '2m'), span('2d2h', '2m')], until: '3d' });
  // In the second outage, the 6 hours reach the medium rule's 129.6 s before the hour reaches 51.84 s.
  expect(alerts.filter(({ event }) => event === 'burn').map(nameOf)).toEqual([
    'burn fast',
    'burn medium',
    'burn fast',
  ]);
});

test('a rule needs its short window too', () => {
  // The hour holds 53 s from the second outage on, but its last 5 minutes hold 3 s of the 4.32 s needed.
  expect(timed(replay({ down: [span('2d', '50s'), span('2d30m', '3s')], until: '3d' }), 'burn')).toEqual([]);
});

test('a window counts at its whole length, however little of it was observed', () => {
  expect(timed(replay({ down: [span('1s', '40s')], until: '1d' }), 'burn')).toEqual([]);
});

test('of several marks passed together, only the highest is told', () => {
  const alerts = replay({ sla: { minimumOutage: '40m' }, down: [span('3d', '41m')], until: '4d' });
  expect(timed(alerts)).toEqual(['down 3d', 'burn fast 3d40m', 'budget 80 3d40m', 'up 3d41m']);
});

test('each period has its own marks', () => {
  const alerts = replay({
    sla: { period: 'week' },
    down: [span('1d', '6m'), span('8d', '6m')],
    until: '10d',
  });
  expect(timed(alerts, 'budget')).toEqual(['budget 50 1d5m2s', 'budget 50 8d5m2s']);
});

test('whatever the outages, downs and ups take turns, and further reviews add nothing', () => {
  const outage = fc.tuple(fc.integer({ min: 1, max: 7000 }), fc.integer({ min: 1, max: 400 }));
  const extra = fc.array(fc.integer({ min: 1, max: 7500 }), { maxLength: 20 });
  fc.assert(
    fc.property(fc.array(outage, { maxLength: 6 }), extra, (given, seconds) => {
      const down = merge(given.map(([start, length]) => span(`${start}s`, `${length}s`)));
      const alerts = replay({ down, until: '3h', alsoAt: seconds.map((second) => at(`${second}s`) + 700) });
      const told = alerts.filter(({ event }) => event === 'down' || event === 'up');
      expect(told.map(({ event, outageStart }) => [event, outageStart])).toEqual(
        down.flatMap(({ start }) => [
          ['down', start],
          ['up', start],
        ]),
      );
      const marks = alerts.filter(({ event }) => event === 'budget').map(nameOf);
      expect(marks).toEqual([...new Set(marks)]);
    }),
    { numRuns: 20 },
  );
});
