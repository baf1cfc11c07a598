import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decideByQuorum, verdictOf } from '../../server/ledger/quorum.js';
import { intervalsOfRuns, runsIn } from '../../server/ledger/runs.js';
import type { AgentResult } from '../../server/model/location/protocol.js';
import { asAgentSends, jumbled, observationsOf, turns } from '../locations/sightings.js';

const SEEDED = { seed: 14, numRuns: 100 };
const NOW = 490_000;
const KEYS = ['home', 'fra', 'sfo'];

const sent = (letters: string, start = 0) => asAgentSends(1, observationsOf(letters, start));

function intervalsOf(results: AgentResult[], now = NOW) {
  const runs = runsIn(results).sort((a, b) => a.start - b.start);
  return intervalsOfRuns(
    runs.map(({ cause, ...run }) => ({
      ...run,
      id: run.start,
      reason: cause?.reason ?? null,
      message: cause?.message ?? null,
      variant: null,
    })),
    now,
  );
}

function decide(results: AgentResult[][], quorum: number, now = NOW) {
  const byLocation = new Map(results.map((own, index) => [KEYS[index], intervalsOf(own, now)]));
  return decideByQuorum([{ start: -Infinity, locations: [...byLocation.keys()], quorum }], byLocation, now);
}

const inBrief = (intervals) =>
  intervals.map(({ status, start, end, ongoing, locations }) =>
    [status, `${start / 1000}-${ongoing ? '' : end / 1000}`, ...locations].join(' '),
  );

test.each([
  [1, 2, 0, 2, 'down'],
  [0, 2, 1, 2, 'down'],
  [1, 0, 2, 2, 'up'],
  [2, 1, 0, 2, 'up'],
  [1, 1, 0, 2, 'up'],
  [2, 1, 1, 3, 'up'],
  [1, 1, 1, 2, 'unknown'],
  [0, 1, 2, 2, 'unknown'],
  [0, 1, 0, 2, 'unknown'],
  [0, 0, 3, 2, 'unknown'],
])('%i up, %i down and %i unknown, with a quorum of %i, is %s', (up, down, unknown, quorum, status) => {
  expect(verdictOf({ up, down, unknown }, quorum)).toBe(status);
});

test('an outage starts when the quorum is reached, and ends when it is lost', () => {
  const results = [sent('uuuuuduuuu'), sent('uddddduuuu', 1000), sent('uuudddddd', 2000)];
  expect(inBrief(decide(results, 2, 95_000))).toEqual(['up 0-32', 'down 32-61 fra sfo home', 'up 61-']);
});

test('a silent location stops voting, and leaves a lone failure unconfirmed', () => {
  const results = [sent('uuuuuuuuuu'), sent('dddddddddd'), sent('uuu')];
  expect(inBrief(decide(results, 2, 95_000))).toEqual(['up 0-30', 'unknown 30- fra']);
});

test('a change of quorum applies from its instant', () => {
  const byLocation = new Map([
    ['home', intervalsOf(sent('uuuuuu'), 55_000)],
    ['fra', intervalsOf(sent('dddddd'), 55_000)],
  ]);
  const eras = [
    { start: -Infinity, locations: ['home'], quorum: 1 },
    { start: 12_000, locations: ['home', 'fra'], quorum: 1 },
    { start: 34_000, locations: ['home', 'fra'], quorum: 2 },
    { start: 50_000, locations: [], quorum: 1 },
  ];
  expect(inBrief(decideByQuorum(eras, byLocation, 55_000))).toEqual([
    'up 0-12',
    'down 12-34 fra',
    'up 34-50',
  ]);
});

test('a status that lasts for days is one interval, though it is sent as a run for each day', () => {
  const hourly = { intervalMs: 3_600_000, timeoutMs: 1000 };
  const results = asAgentSends(1, observationsOf('u'.repeat(60), 0, hourly.intervalMs), hourly);
  expect(runsIn(results)).toHaveLength(3);
  expect(inBrief(decide([results], 1, 60 * hourly.intervalMs))).toEqual(['up 0-']);
});

const threeLocations = fc
  .array(fc.tuple(turns, fc.nat(9)), { minLength: 3, maxLength: 3 })
  .map((all) => all.map(([letters, phase]) => sent(letters, phase * 1000)));

test('the order of results, and their coming twice, change nothing', () => {
  const withJumbled = threeLocations.chain((results) =>
    fc.tuple(fc.constant(results), fc.tuple(...results.map(jumbled))),
  );
  fc.assert(
    fc.property(withJumbled, fc.integer({ min: 1, max: 3 }), ([results, mixed], quorum) => {
      expect(decide(mixed, quorum)).toEqual(decide(results, quorum));
    }),
    SEEDED,
  );
});

test('at each second, the status is what a count of the locations gives', () => {
  const statusAt = (intervals, at: number) =>
    intervals.find(({ start, end }) => start <= at && at < end)?.status ?? 'unknown';
  fc.assert(
    fc.property(threeLocations, fc.integer({ min: 1, max: 3 }), (results, quorum) => {
      const [own, decided] = [results.map((one) => intervalsOf(one)), decide(results, quorum)];
      const instants = Array.from({ length: NOW / 1000 }, (_, second) => second * 1000 + 500);
      const counted = instants.map((at) => {
        const count = (wanted: string) => own.filter((one) => statusAt(one, at) === wanted).length;
        if (count('down') >= quorum) return 'down';
        if (count('up') > 0 && count('down') === 0) return 'up';
        return count('up') > 3 - quorum ? 'up' : 'unknown';
      });
      expect(instants.map((at) => statusAt(decided, at))).toEqual(counted);
    }),
    SEEDED,
  );
});
