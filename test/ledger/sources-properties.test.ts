import fc from 'fast-check';
import { expect, test } from 'vitest';
import { effectOn } from '../../server/ledger/effects.js';
import { judgePeriod } from '../../server/ledger/figures.js';
import { combineSources } from '../../server/ledger/sources.js';
import { amendEras, erasOf, periodAt, periodsIn } from '../../server/ledger/terms.js';
import type { MonitorRecord } from '../../server/model/monitor/monitor-record.js';
import { slaSchema } from '../../server/model/sla/sla.js';

// The first two hours of a week, in seconds. A window recurs for the first five minutes of each half hour.
const START = Date.parse('2026-06-01T00:00Z');
const [NOW, WEEK] = [7200, 604_800];
const FEE = 1000;

type Row = [start: number, end: number];

const second = fc.oneof(
  fc.nat(NOW),
  fc.nat(24).map((steps) => 300 * steps),
);
const row = fc.tuple(second, second).map((pair) => pair.toSorted((a, b) => a - b) as Row);
/** Each stretch of a monitor's life. `silent` is on duty with no result, and `off` is paused. */
const monitor = fc.array(
  fc.tuple(
    fc.integer({ min: 1, max: 2000 }),
    fc.constantFrom('up', 'down', 'down', 'unknown', 'silent', 'off'),
  ),
  { maxLength: 10 },
);
const stories = fc.record({
  monitors: fc.array(monitor, { minLength: 1, maxLength: 3 }),
  addedAt: second,
  downWhen: fc.constantFrom('any', 'all'),
  covered: fc.array(row, { maxLength: 3 }),
  importedDown: fc.array(row, { maxLength: 2 }),
  window: fc.option(row.filter(([from, to]) => from < to)),
});
type Story = typeof stories extends fc.Arbitrary<infer Value> ? Value : never;

const instant = (at: number) => START + at * 1000;
const toSpan = ([start, end]: Row) => ({ start: instant(start), end: instant(end) });
const within = (rows: Row[], at: number) => rows.some(([start, end]) => start <= at && at < end);

function livesOf({ monitors, addedAt }: Story) {
  return monitors.map((stretches) => {
    let end = addedAt;
    return stretches
      .map(([seconds, state]) => ({ state, row: [end, (end = Math.min(NOW, end + seconds))] as Row }))
      .filter(({ row: [from, to] }) => from < to);
  });
}

function historyOf(story: Story) {
  const lives = livesOf(story);
  const [from, to] = story.window?.map((at) => new Date(instant(at)).toISOString()) ?? [];
  const sla = slaSchema.parse({
    target: 99,
    period: 'week',
    fee: { amount: FEE, currency: 'EUR' },
    maintenance: from ? [{ cron: '0,30 * * * *', duration: '5m', from, to }] : [],
  });
  const records = lives.map((life, id) => {
    const intervals = life
      .filter(({ state }) => state !== 'silent' && state !== 'off')
      .map(({ state, row }) => ({ status: state, ...toSpan(row) }));
    return { id, intervals, status: 'unknown', firstSeenAt: intervals[0]?.start ?? null } as MonitorRecord;
  });
  const covered = story.covered.filter(([start, end]) => start < end);
  return combineSources({
    now: instant(NOW),
    eras: erasOf({ sla, downWhen: story.downWhen }),
    records,
    duties: lives.flatMap((life, monitorId) =>
      life.filter(({ state }) => state !== 'off').map(({ row }) => ({ monitorId, ...toSpan(row) })),
    ),
    imported: [
      ...covered.map((one) => ({ kind: 'covered' as const, title: null, ...toSpan(one) })),
      ...story.importedDown.map((one) => ({ kind: 'down' as const, title: null, ...toSpan(one) })),
    ],
    importedSince: covered.length > 0 ? instant(Math.min(...covered.map(([start]) => start))) : null,
    adjustments: [],
  });
}

function observedAt(states: string[], downWhen: Story['downWhen']) {
  const isDown = states.includes('down') && (downWhen === 'any' || states.every((state) => state === 'down'));
  return isDown ? 'down' : states.includes('up') ? 'up' : null;
}

function countBySecond(story: Story) {
  const lives = livesOf(story);
  const count = { up: 0, down: 0, unknown: 0, excluded: 0, unrecorded: 0 };
  let hasBeenChecked = false;
  for (let at = 0; at < NOW; at++) {
    const states = lives
      .map((life) => life.find(({ row }) => row[0] <= at && at < row[1])?.state ?? 'off')
      .filter((state) => state !== 'off');
    hasBeenChecked ||= states.some((state) => state !== 'silent');
    const isCovered = within(story.covered, at);
    const isOutside = !hasBeenChecked && !isCovered;
    const imported = within(story.importedDown, at) ? 'down' : isCovered ? 'up' : 'unknown';
    if (isOutside) count.unrecorded++;
    if (isOutside || (story.window && within([story.window], at) && at % 1800 < 300)) count.excluded++;
    else count[observedAt(states, story.downWhen) ?? imported]++;
  }
  return count;
}

test('monitors, imports and a window with dates agree with a count of single seconds', () => {
  fc.assert(
    fc.property(stories, (story) => {
      const { up, down, unknown, excluded, unrecorded } = countBySecond(story);
      const history = historyOf(story);
      expect(judgePeriod(history, periodAt(history.eras, START)).period).toMatchObject({
        upSeconds: up,
        downSeconds: down,
        unknownSeconds: unknown,
        excludedSeconds: excluded,
        partial: unrecorded > 0,
        feeAmount: expect.closeTo(FEE * (1 - unrecorded / WEEK), 9),
      });
    }),
    { numRuns: 120 },
  );
});

test('a period is found changed whenever the count of single seconds changes', () => {
  fc.assert(
    fc.property(stories, stories, fc.constantFrom('downWhen', 'covered', 'window'), (story, other, field) => {
      const changed = { ...story, [field]: other[field] };
      const [before, after] = [historyOf(story), historyOf(changed)];
      const { isChanged } = effectOn(periodAt(after.eras, START), { before, after }, null);
      expect(isChanged).toBe(
        String(Object.values(countBySecond(story))) !== String(Object.values(countBySecond(changed))),
      );
    }),
    { numRuns: 40 },
  );
});

test('after any run of amendments, each week has the terms of the last one that reached it', () => {
  const WEEKS = 8;
  const terms = (target: number) => ({
    sla: slaSchema.parse({ target, period: 'week' }),
    downWhen: 'any' as const,
  });
  const now = instant(WEEKS * WEEK - 1);
  fc.assert(
    fc.property(fc.array(fc.option(fc.nat(WEEKS * WEEK - 1)), { maxLength: 6 }), (froms) => {
      let eras = erasOf(terms(90));
      const targets = Array<number>(WEEKS).fill(90);
      for (const [index, from] of froms.entries()) {
        eras = amendEras(eras, {
          terms: terms(91 + index),
          now,
          since: START,
          from: from === null ? undefined : instant(from),
        });
        targets.fill(91 + index, from === null ? -1 : Math.floor(from / WEEK));
      }
      expect(periodsIn(eras, { start: START, end: now }).map(({ sla }) => sla.target)).toEqual(targets);
    }),
  );
});
