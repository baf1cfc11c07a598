import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chanceWithin, downtimeQuantileMs } from '../../server/ledger/compound.js';
import { withWholeOutages } from '../../server/ledger/experience.js';
import { verdictOf } from '../../server/model/wording/verdict.js';
import { type Pair, periodOf } from './support.js';

const [MINUTE_MS, DAY_MS] = [60_000, 86_400_000];
const year = { since: '2024-09-01T00:00Z', now: '2025-09-10T00:00Z' };

function repeated(first: string, count: number, everyDays: number, minutes: number): Pair[] {
  return Array.from({ length: count }, (_, index) => {
    const start = Date.parse(first) + index * everyDays * DAY_MS;
    return [new Date(start).toISOString(), new Date(start + minutes * MINUTE_MS).toISOString()];
  });
}

/** Park and Miller's generator. */
function seededRandom(seed: number) {
  return () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
}

test.each([
  { outages: 2, medianMinutes: 20, allowedMinutes: 43 },
  { outages: 60, medianMinutes: 0.2, allowedMinutes: 25 },
])(
  'the chance and the band agree with a simulation of $outages outages a month',
  ({ outages, medianMinutes, allowedMinutes }) => {
    const random = seededRandom(7);
    const exponential = () => -Math.log(random());
    const normal = () => Math.sqrt(2 * exponential()) * Math.cos(2 * Math.PI * random());
    const totals = Array.from({ length: 20_000 }, () => {
      const expected = (outages * (exponential() + exponential() + exponential())) / 3;
      let minutes = 0;
      for (let at = exponential(); at < expected; at += exponential())
        minutes += medianMinutes * Math.exp(normal());
      return minutes * MINUTE_MS;
    });
    const shareWithin = (ms: number) => totals.filter((total) => total <= ms).length / totals.length;

    const aheadMs = 30 * DAY_MS;
    const risk = {
      outagesPerMs: outages / aheadMs,
      rateShape: 3,
      clustering: 1,
      lengths: [{ share: 1, logMedian: Math.log(medianMinutes * MINUTE_MS), logSpread: 1 }],
      thin: false,
    };
    const outlook = { risk, aheadMs, ongoingMs: null };
    expect(
      Math.abs(chanceWithin(outlook, allowedMinutes * MINUTE_MS) - shareWithin(allowedMinutes * MINUTE_MS)),
    ).toBeLessThan(0.015);
    expect(Math.abs(shareWithin(downtimeQuantileMs(outlook, 0.9)) - 0.9)).toBeLessThan(0.015);
  },
);

test('recent outages weigh more than old ones', () => {
  const old = periodOf({ ...year, down: repeated('2024-09-05', 10, 7, 25) }).chance!;
  const recent = periodOf({ ...year, down: repeated('2025-06-20', 10, 7, 25) }).chance!;
  expect(old).toBeGreaterThan(recent + 15);
});

test('many blips do not hide the long outages that broke every other month', () => {
  const blips = repeated('2024-09-02', 186, 2, 0.25);
  const long = repeated('2024-09-15T12:00Z', 6, 61, 90);
  const { chance } = periodOf({ ...year, now: '2025-09-01T00:00:01Z', down: [...blips, ...long] });
  // One long outage in 61 days leaves 30 days clear with a chance of exp(-30 / 61), or 61%.
  expect(chance).toBeGreaterThan(50);
  expect(chance).toBeLessThan(75);
});

test('outages that come in bursts leave more months clear than the same number spread evenly', () => {
  const bursts = ['2024-10-10', '2025-01-10', '2025-04-10', '2025-07-10'].flatMap((day) =>
    repeated(day, 9, 0.2, 30),
  );
  const chanceAfter = (down: Pair[]) => periodOf({ ...year, now: '2025-09-01T00:00:01Z', down }).chance!;
  expect(chanceAfter(bursts)).toBeGreaterThan(chanceAfter(repeated('2024-09-05', 36, 10, 30)) + 20);
});

test('an outage that is going on is worse than one of the same length that has ended', () => {
  const ended = periodOf({ ...year, down: [['2025-09-09T23:20Z', '2025-09-09T23:50Z']] }).chance!;
  const ongoing = periodOf({ ...year, down: [['2025-09-09T23:30Z', '2025-09-11T00:00Z']] }).chance!;
  expect(ended).toBeGreaterThan(ongoing + 30);
});

test('a new service gets a guess that is called thin, and a clean year earns confidence', () => {
  const fresh = periodOf({ now: '2025-09-01T00:00:01Z' });
  expect(fresh.thinEvidence).toBe(true);
  expect(fresh.chance).toBeGreaterThan(50);
  expect(fresh.chance).toBeLessThan(90);
  const proven = periodOf(year);
  expect(proven.thinEvidence).toBe(false);
  expect(proven.chance).toBeGreaterThan(95);
  expect(proven.chance).toBeLessThan(100);
});

test('once no covered time is left, the chance is certain', () => {
  const sla = { hours: { days: ['tue' as const], from: '09:00', to: '17:00' } };
  expect(periodOf({ sla, now: '2025-09-30T18:00Z' })).toMatchObject({ chance: 100, met: null });
});

test('unknown time that counts as down lowers the chance as outages do', () => {
  const story = { ...year, unknown: repeated('2025-06-20', 10, 7, 25) };
  expect(periodOf(story).chance).toBeGreaterThan(
    periodOf({ ...story, sla: { unknown: 'down' } }).chance! + 15,
  );
});

test('the chance is a percentage, and a higher target is never more likely', () => {
  const histories = fc.tuple(
    fc.nat(300),
    fc.double({ min: 0.01, max: 60, noNaN: true }),
    fc.double({ min: 0.001, max: 3000, noNaN: true }),
  );
  fc.assert(
    fc.property(histories, (history) => {
      const down = repeated('2025-05-01', ...history);
      const chances = [50, 99, 99.9, 99.9999].map(
        (target) => periodOf({ ...year, sla: { target }, down }).chance!,
      );
      chances.forEach((chance, index) => {
        expect(chance).toBeGreaterThanOrEqual(0);
        expect(chance).toBeLessThanOrEqual(Math.min(100, (chances[index - 1] ?? 100) + 0.01));
      });
    }),
  );
});

test('three quiet months are thin evidence, and do not make a loose target all but certain', () => {
  const story = { since: '2025-06-01T00:00Z', now: '2025-09-01T00:00:01Z', sla: { target: 99 } };
  const { chance, thinEvidence } = periodOf({ ...story, down: repeated('2025-06-02', 12, 7, 2) });
  expect(thinEvidence).toBe(true);
  expect(chance).toBeLessThan(98);
});

test.each(['2025-09-01T00:00Z', '2025-09-01T00:10Z'])(
  'at %s, an outage from the month before is as old as it is',
  (now) => {
    const story = { ...year, now, sla: { target: 99.5 } };
    const down: Pair[] = [...repeated('2024-09-10', 12, 30, 20), ['2025-08-29T00:00Z', '2025-10-01T00:00Z']];
    expect(periodOf({ ...story, down })).toMatchObject({ spending: true });
    expect(periodOf({ ...story, down }).chance).toBeLessThan(10);
  },
);

test('pieces of an outage are joined across any number of borders, also in periods frozen by version 0.1', () => {
  const periods = [0, 100, 200, 300].map((start) => ({ start, end: start + 100, observedMs: 100 }));
  const joined = withWholeOutages([
    { ...periods[0], outages: [[90, 10]] },
    { ...periods[1], outages: [[100, 100]] },
    {
      ...periods[2],
      outages: [
        [220, 5],
        [280, 5],
      ],
      cutAt: { start: true, end: false },
    },
    { ...periods[3], outages: [[300, 7]] },
  ]);
  expect(joined.map(({ outages }) => outages)).toEqual([[[90, 115]], [], [[280, 5]], [[300, 7]]]);
});

test('the budget is said to run out only in a period that is at risk', () => {
  const kinds = [0, 2, 4, 8, 16, 30].map((count) => {
    const down = [...repeated('2025-08-01', count, 1, 9), ...repeated('2025-09-02', 1, 1, 25)];
    const period = periodOf({ ...year, down });
    const { kind, notes } = verdictOf(period);
    expect(notes.join().includes('runs out around')).toBe(kind === 'at-risk');
    expect(period.runsOutAt !== null).toBe(period.chance! < 50);
    return kind;
  });
  expect([kinds[0], kinds.at(-1)]).toEqual(['on-track', 'at-risk']);
});

test('during an outage, the budget runs out second for second', () => {
  const period = periodOf({ now: '2025-09-11T00:00Z', down: [['2025-09-10T23:50Z', '2025-09-12T00:00Z']] });
  expect(period.runsOutAt).toBe('2025-09-11T00:33:12.000Z');
  expect(verdictOf(period).notes).toContain(
    'The budget runs out on 11 Sep 2025, 00:33, if the outage goes on.',
  );
});

test('a chance under a half is at risk, however thin the evidence', () => {
  const period = periodOf({ now: '2025-09-04T00:00Z', down: repeated('2025-09-01T01:00Z', 3, 1, 5) });
  expect(period).toMatchObject({ thinEvidence: true, downSeconds: 900 });
  expect(verdictOf(period).kind).toBe('at-risk');
});

test('the money at stake is that of the nearest tier that is not owed yet', () => {
  const credits = [
    { below: 99, percent: 25 },
    { below: 99.9, percent: 10 },
  ];
  const sla = { credits, fee: { amount: 20_000, currency: 'USD' } };
  const open = periodOf({ ...year, sla, down: repeated('2025-06-20', 12, 7, 15) });
  expect(open.creditRisk).toEqual({
    chance: expect.closeTo(100 - open.chance!, 9),
    creditPercent: 10,
    creditAmount: 2000,
    orMore: true,
  });
  expect(verdictOf({ ...open, creditRisk: { ...open.creditRisk!, chance: 25 } }).notes[0]).toBe(
    'This month is 25% likely to owe $2,000 or more.',
  );
  const down = repeated('2025-09-02', 1, 1, 120);
  const atTheTier = periodOf({ ...year, sla: { target: 99 }, down });
  expect(periodOf({ ...year, sla, down }).creditRisk).toEqual({
    chance: expect.closeTo(100 - atTheTier.chance!, 9),
    creditPercent: 25,
    creditAmount: 5000,
    orMore: false,
  });
});
