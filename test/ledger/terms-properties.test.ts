import fc from 'fast-check';
import { expect, test } from 'vitest';
import { judgePeriod } from '../../server/ledger/figures.js';
import { reportPeriods } from '../../server/ledger/report.js';
import { combineSources } from '../../server/ledger/sources.js';
import { erasOf, periodAt } from '../../server/ledger/terms.js';
import { timelineAcross, upAndDownMs } from '../../server/ledger/timeline.js';
import { workingsOf } from '../../server/ledger/workings.js';
import type { Adjustment } from '../../server/model/sla/ledger-entries.js';
import { slaSchema } from '../../server/model/sla/sla.js';

const [MINUTE, HOUR, WEEK] = [60, 3600, 604_800];

// Stories play in the hour on either side of a Monday's midnight in mid-June, in seconds from their start.
const START = Date.parse('2025-06-08T23:00Z');
const [BORDER, LENGTH] = [HOUR, 2 * HOUR];
/** Sundays from 23:30 to 00:20. */
const HOURS = { days: ['sun'], from: '23:30', to: '00:20' };

type Row = [start: number, seconds: number, affected: number];

const second = fc.oneof(
  fc.nat(LENGTH - 1),
  fc.integer({ min: -30, max: 30 }).map((steps) => BORDER + 10 * steps),
);
const length = fc.oneof(
  fc.integer({ min: 1, max: 8 }),
  fc.integer({ min: 1, max: 200 }),
  fc.integer({ min: 1, max: 1200 }),
);
const rows = (maxLength: number, affected = fc.constantFrom(100, 100, 50, 10, 6, 5, 0)) =>
  fc.array(fc.tuple(second, length, affected), { maxLength, size: 'max' });
const optional = <Value>(value: fc.Arbitrary<Value>) => fc.option(value, { nil: undefined, freq: 2 });

const stories = fc.record({
  down: rows(14),
  unknown: rows(4),
  imported: rows(2),
  planned: rows(2),
  thirdParty: rows(2),
  corrections: rows(2),
  errors: rows(6, fc.constantFrom(1, 4, 5, 8)),
  since: fc.constantFrom(0, 0, 1790),
  now: fc.oneof(fc.constant(LENGTH), fc.integer({ min: BORDER, max: LENGTH })),
  target: fc.constantFrom(100, 99.5, 80),
  policy: fc.constantFrom('ignore', 'down', 'up'),
  minimum: fc.constantFrom(0, 0, 60, 300),
  hasHours: fc.boolean(),
  downtime: fc.constantFrom('exact', 'weighted', 'whole-minutes', { minutesOver: 5 }, { minutesOver: 0 }),
  countsAsUp: fc.subarray(['maintenance', 'third-party']),
  allowance: optional(
    fc.record({ seconds: fc.constantFrom(45, 600), per: fc.constantFrom('week', 'month') }),
  ),
});
type Story = typeof stories extends fc.Arbitrary<infer Value> ? Value : never;

const instant = (at: number) => START + at * 1000;
const sharesOf = (list: Row[]) =>
  list.map(([start, seconds, affected]) => ({
    start: instant(start),
    end: instant(Math.min(start + seconds, LENGTH)),
    affected,
  }));

/** For each second, the highest share that a row gives it, or -1. */
function paint(list: Row[]) {
  const shares = new Int8Array(LENGTH).fill(-1);
  for (const [start, seconds, affected] of list)
    for (let at = start; at < Math.min(start + seconds, LENGTH); at++)
      shares[at] = Math.max(shares[at], affected);
  return shares;
}

function historyOf({ allowance, hasHours, ...story }: Story) {
  const sla = slaSchema.parse({
    target: story.target,
    period: 'week',
    unknown: story.policy,
    minimumOutage: `${story.minimum}s`,
    downtime: story.downtime,
    countsAsUp: story.countsAsUp,
    maintenance: sharesOf(story.planned).map(({ start, end }) => ({
      from: new Date(start).toISOString(),
      to: new Date(end).toISOString(),
    })),
    maintenanceAllowance: allowance && { duration: `${allowance.seconds}s`, per: allowance.per },
    hours: hasHours ? HOURS : undefined,
    credits: [{ below: story.target, times: 3 }],
  });
  const made = { at: 0, author: 'Ada', reason: 'Why' };
  const adjusted = (kind: Adjustment['kind'], list: Row[]) =>
    sharesOf(list).map((share) => ({ ...share, id: 0, kind, made, withdrawn: null }));
  const imported = (kind: 'down' | 'unknown' | 'maintenance' | 'covered', list: Row[]) =>
    sharesOf(list).map((share) => ({ ...share, kind, title: null }));
  const history = combineSources({
    now: instant(story.now),
    eras: erasOf({ sla, downWhen: 'any' }),
    records: [],
    importedSince: instant(story.since),
    imported: [
      ...imported('covered', [[0, LENGTH, 100]]),
      ...imported('down', story.down),
      ...imported('unknown', story.unknown),
      ...imported('maintenance', story.imported),
    ],
    adjustments: [...adjusted('third-party', story.thirdParty), ...adjusted('partial', story.corrections)],
  });
  const errors = [...paint(story.errors)].flatMap((affected, at) =>
    affected < 0 ? [] : sharesOf([[at, 1, affected]]),
  );
  return { ...history, errors };
}

/** Whether each second is in an outage that is long enough, and whether nobody saw it. */
function findOutages({ now, minimum, ...story }: Story) {
  const down = paint(story.down);
  const unseen = paint(story.unknown).map((flag, at) => Number(flag >= 0 && down[at] < 0));
  const isKept = new Uint8Array(LENGTH);
  const outages: number[][] = [];
  let lastUp = -1;
  for (let at = 0; at < now; at++) {
    if (down[at] < 0) {
      if (!unseen[at]) lastUp = at;
      continue;
    }
    const last = outages.at(-1)?.at(-1) ?? -Infinity;
    if (lastUp > last || at - last - 1 >= 300) outages.push([]);
    outages.at(-1)!.push(at);
  }
  for (const outage of outages)
    if (outage.at(-1)! + 1 - outage[0] >= minimum) for (const at of outage) isKept[at] = 1;
  return { down, isKept, unseen };
}

type Standing = 'excluded' | 'excused' | 'ordinary';

function standings({ since, hasHours, allowance, countsAsUp, ...story }: Story): Standing[] {
  const [windows, thirdParty] = [paint([...story.planned, ...story.imported]), paint(story.thirdParty)];
  let left = allowance?.seconds ?? Infinity;
  return Array.from({ length: LENGTH }, (_, at) => {
    if (at === BORDER && allowance?.per === 'week') left = allowance.seconds;
    if (at < since || (hasHours && (at < 30 * MINUTE || at >= 80 * MINUTE))) return 'excluded';
    const excuses = [
      windows[at] >= 0 && left-- > 0 && 'maintenance',
      thirdParty[at] >= 0 && 'third-party',
    ].filter(Boolean);
    if (excuses.length === 0) return 'ordinary';
    return excuses.every((kind) => countsAsUp.includes(kind as string)) ? 'excused' : 'excluded';
  });
}

/** Each second's downtime in percent, or what it is instead. */
function judgeEachSecond(story: Story) {
  const { downtime, now, policy } = story;
  const { down, isKept, unseen } = findOutages(story);
  const [corrections, errors] = [paint(story.corrections), paint(story.errors)];
  const takesErrors = downtime !== 'exact' && downtime !== 'whole-minutes';
  const standing = standings(story);
  const isJudged = (at: number) => at < now && standing[at] === 'ordinary' && !unseen[at];
  const felt = standing.map((_, at) => {
    if (!isJudged(at)) return 0;
    if (!isKept[at]) return takesErrors ? Math.max(0, errors[at]) : 0;
    return downtime === 'exact' ? 100 : corrections[at] >= 0 ? corrections[at] : down[at];
  });
  const minutes = Array.from({ length: LENGTH / MINUTE }, (_, minute) => {
    const sum = felt.slice(minute * MINUTE, (minute + 1) * MINUTE).reduce((a, b) => a + b);
    const isDown = typeof downtime === 'object' ? sum > downtime.minutesOver * MINUTE : sum === 100 * MINUTE;
    return isDown && (minute + 1) * MINUTE <= now ? 100 : 0;
  });
  return standing.map((one, at) => {
    if (one === 'excluded') return one;
    if (at >= now) return 'ahead';
    if (one === 'excused') return 0;
    if (unseen[at]) return { ignore: 'unknown' as const, down: 100, up: 0 }[policy];
    return downtime === 'exact' || downtime === 'weighted' ? felt[at] : minutes[Math.floor(at / MINUTE)];
  });
}

function tally(seconds: ReturnType<typeof judgeEachSecond>) {
  const count = (kind: string) => seconds.filter((one) => one === kind).length;
  const judged = seconds.filter((one) => typeof one === 'number');
  const downMs = 10 * judged.reduce((a, b) => a + b, 0);
  return { downMs, upMs: 1000 * judged.length - downMs, unknown: count('unknown'), ahead: count('ahead') };
}

test('under any mix of terms, both periods agree with a count of single seconds', () => {
  fc.assert(
    fc.property(stories, fc.nat(LENGTH), (story, cut) => {
      const [history, seconds] = [historyOf(story), judgeEachSecond(story)];
      const weeks = [
        { from: 0, to: BORDER, later: 0 },
        { from: BORDER, to: LENGTH, later: story.hasHours ? 30 * MINUTE : WEEK - HOUR },
      ];
      for (const { from, to, later } of weeks) {
        const { downMs, upMs, unknown, ahead } = tally(seconds.slice(from, to));
        const budgetedMs = upMs + downMs + 1000 * (ahead + later);
        const isMissed = 200 * downMs > (200 - 2 * story.target) * budgetedMs;
        const judged = judgePeriod(history, periodAt(history.eras, instant(from)));
        expect(judged.period).toMatchObject({
          downSeconds: downMs / 1000,
          upSeconds: upMs / 1000,
          unknownSeconds: unknown,
          budgetSeconds: expect.closeTo(((100 - story.target) * budgetedMs) / 100_000, 6),
          met: isMissed ? false : to === BORDER && upMs + downMs > 0 ? true : null,
          creditPercent: expect.closeTo(isMissed ? Math.min(100, (300 * downMs) / budgetedMs) : 0, 9),
        });
        // A customer who adds up the statement must arrive at its downtime.
        const { outages, errors } = workingsOf(history, judged);
        const listed = outages.reduce((sum, one) => sum + one.downSeconds, errors?.downSeconds ?? 0);
        if (story.policy !== 'down') expect(listed).toBeCloseTo(downMs / 1000, 1);
      }
      // Alerts ask about spans that begin within a minute, and after some of the allowance is spent.
      const { downMs, upMs } = tally(seconds.slice(cut));
      const rest = timelineAcross(history, history.eras, { start: instant(cut), end: instant(LENGTH) });
      expect(upAndDownMs(rest)).toEqual({ downMs, upMs });
    }),
    { numRuns: 150 },
  );
});

const years = fc.record({
  downHours: fc.array(fc.constantFrom(0, 0, 1, 3, 20), { minLength: 1, maxLength: 14, size: 'max' }),
  lateHours: fc.constantFrom(0, 84),
  form: fc.constantFrom('percent', 'days', 'times'),
  fee: optional(fc.constant(700)),
  cap: optional(fc.record({ fees: fc.constantFrom(0.1, 0.3, 1), periods: fc.integer({ min: 1, max: 6 }) })),
  rule: fc
    .tuple(fc.integer({ min: 1, max: 3 }), fc.nat(2))
    .map(([misses, more]) => ({ misses, of: misses + more })),
});

test('credits, their cap, claim dates and termination agree with going through the weeks in order', () => {
  const FIRST = Date.parse('2025-01-06T00:00Z');
  const hour = (week: number, hours: number) => FIRST + (168 * week + hours) * HOUR * 1000;
  fc.assert(
    fc.property(years, ({ downHours, lateHours, form, fee, rule, ...year }) => {
      const cap = form === 'days' ? undefined : year.cap;
      const sla = slaSchema.parse({
        target: 99,
        period: 'week',
        credits: [
          { below: 99, [form]: 10 },
          { below: 95, [form]: 25 },
        ],
        fee: fee && { amount: fee, currency: 'EUR' },
        creditCap: cap,
        claimWithin: '2d',
        terminateAfter: rule,
      });
      const down = downHours.map((hours, week) => ({ start: hour(week, 100), end: hour(week, 100 + hours) }));
      const end = hour(downHours.length, 0);
      const periods = reportPeriods(
        sla,
        { since: hour(0, lateHours), now: end, down, unknown: [], maintenance: [] },
        end,
      );

      const [paid, missed]: [number[], boolean[]] = [[], []];
      downHours.forEach((hours, week) => {
        const billedHours = week === 0 ? 168 - lateHours : 168;
        const size = hours > billedHours / 20 ? 25 : hours > billedHours / 100 ? 10 : 0;
        const earned = { percent: size, days: 0, times: Math.min(100, (100 * size * hours) / billedHours) }[
          form
        ];
        const [fullFee, ownFee] = fee ? [fee, (fee * billedHours) / 168] : [100, 100];
        const before = paid.slice(Math.max(0, week - (cap?.periods ?? 1) + 1)).reduce((a, b) => a + b, 0);
        paid.push(
          Math.max(0, Math.min((ownFee * earned) / 100, cap ? cap.fees * fullFee - before : Infinity)),
        );
        missed.push(size > 0);
        expect(periods[week]).toMatchObject({
          creditPercent: expect.closeTo((100 * paid[week]) / ownFee, 7),
          creditAmount: fee && form !== 'days' ? expect.closeTo(paid[week], 7) : null,
          creditDays: form === 'days' ? size : null,
          claimBy: size > 0 ? new Date(hour(week + 1, 48)).toISOString() : null,
          mayTerminate: missed.slice(-rule.of).filter(Boolean).length >= rule.misses,
        });
      });
    }),
    { numRuns: 100 },
  );
});
