import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dueChecks, inSlots, slotCountFor } from '../../server/schedule/due.js';

const NOON = Date.UTC(2026, 5, 15, 12);
const range = (length) => Array.from({ length }, (_, index) => index);
const roster = (count, seconds) =>
  range(count).map((index) => ({ id: index + 1, version: 1, intervalMs: seconds * 1000 }));
const all = (monitors, status) => new Map<number, any>(monitors.map(({ id }) => [id, status]));
const ticks = (monitors, seconds, notUp = new Map()) =>
  range(seconds).map((second) =>
    dueChecks(monitors, { second: NOON + second * 1000, notUp, resumed: false }),
  );
const secondsWithChecks = (checks) => checks.flatMap((due, second) => (due.length > 0 ? [second] : []));
const gaps = (seconds) => [...new Set(seconds.slice(1).map((second, index) => second - seconds[index]))];

test('checks come exactly one interval apart, also one that does not divide a minute', () => {
  const anyMonitor = fc.record({
    id: fc.integer({ min: 1, max: 1e6 }),
    seconds: fc.integer({ min: 1, max: 100 }),
  });
  fc.assert(
    fc.property(anyMonitor, ({ id, seconds }) => {
      const checks = ticks([{ id, version: 1, intervalMs: seconds * 1000 }], 300);
      expect(gaps(secondsWithChecks(checks))).toEqual([seconds]);
    }),
  );
});

test('10,000 monitors every 20 seconds are spread to within 1% of 500 a second', () => {
  for (const due of ticks(roster(10_000, 20), 20)) expect(Math.abs(due.length - 500)).toBeLessThanOrEqual(5);
});

test.each([
  [3600, 10],
  [3, 3],
])('a monitor of %d s that is down is due every %d s, with no repeat', (seconds, expected) => {
  const monitors = roster(1, seconds);
  const checks = ticks(monitors, 60, all(monitors, 'down'));
  expect(gaps(secondsWithChecks(checks))).toEqual([expected]);
  expect(checks.flat().every(({ down }) => down)).toBe(true);
});

test('unknown monitors are hurried 20 a tick, and each gets its turn though none becomes known', () => {
  const monitors = roster(1000, 86_400);
  const checks = ticks(monitors, 60, all(monitors, 'unknown'));
  expect(Math.max(...checks.map((due) => due.length))).toBeLessThanOrEqual(21);
  expect(new Set(checks.flat().map(({ id }) => id)).size).toBeGreaterThan(990);
});

test('after a start, unknown monitors do not wait for their phase', () => {
  const monitors = roster(5, 3600);
  expect(dueChecks(monitors, { second: NOON, notUp: all(monitors, 'unknown'), resumed: true })).toHaveLength(
    5,
  );
});

test.each([1, 45, 60, 3600])('a monitor of %d s is audited once an hour', (seconds) => {
  expect(
    ticks(roster(1, seconds), 7200)
      .flat()
      .filter(({ audit }) => audit),
  ).toHaveLength(2);
});

test('a busy second is cut into batches that start within it, and lose no check', () => {
  const monitors = roster(10_000, 20);
  const [due] = ticks(monitors, 1);
  const batches = inSlots(due, NOON, slotCountFor(monitors));
  expect(batches.length).toBeGreaterThan(1);
  expect(batches.every(({ startAt }) => startAt >= NOON && startAt < NOON + 1000)).toBe(true);
  expect(batches.flatMap(({ checks }) => checks).sort((a, b) => a.id - b.id)).toEqual(due);
});
