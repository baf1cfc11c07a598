import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chanceWithin, downtimeQuantileMs } from '../../server/ledger/compound.js';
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
