import { expect, test } from 'vitest';
import { judgePeriod } from '../../server/ledger/figures.js';
import { expectedCredit } from '../../server/ledger/forecast.js';
import { mergeHistory } from '../../server/ledger/history.js';
import { experienceIn, promiseOf } from '../../server/ledger/promise.js';
import { reportPeriods } from '../../server/ledger/report.js';
import { combineSources } from '../../server/ledger/sources.js';
import { erasOf, periodAt } from '../../server/ledger/terms.js';
import { workingsOf } from '../../server/ledger/workings.js';
import { fieldName } from '../../server/model/base/errors.js';
import { validate } from '../../server/model/base/validate.js';
import type { Share } from '../../server/model/sla/affected.js';
import type { Adjustment } from '../../server/model/sla/ledger-entries.js';
import { type SlaInput, slaSchema } from '../../server/model/sla/sla.js';
import { describeCreditRisk } from '../../server/model/wording/credit.js';
import { at, JUNE, recurring, replay, span, timed } from '../alerts/replay.js';

const slaOf = (terms: Partial<SlaInput>) => slaSchema.parse({ target: 99.9, ...terms });
const rawOf = (down: Share[], now: string, errors: Share[] = []) => ({
  since: JUNE,
  now: at(now),
  down,
  errors,
  unknown: [],
  maintenance: [],
});
const openPeriod = (terms: Partial<SlaInput>, ...raw: Parameters<typeof rawOf>) =>
  reportPeriods(slaOf(terms), rawOf(...raw), at(raw[1]) + 1).at(-1)!;

test.each<[object, string, string]>([
  [{ target: 100.1 }, 'target', 'at most 100'],
  [{ maintenanceCounts: true, countsAsUp: ['maintenance'] }, 'countsAsUp[0]', 'Remove one of the two'],
  [
    { maintenanceCounts: true, maintenanceAllowance: { duration: '1h', per: 'year' } },
    'maintenanceAllowance',
    'Remove one',
  ],
  [{ countsAsUp: ['weekends'] }, 'countsAsUp[0]', 'maintenance, third-party'],
  [{ maintenanceAllowance: { duration: 10, per: 'year' } }, 'maintenanceAllowance.duration', 'Add a unit'],
  [{ downtime: 'wholeMinutes' }, 'downtime', 'whole-minutes'],
  [{ downtime: { minutesOver: 100 } }, 'downtime.minutesOver', 'below 100'],
  [{ credits: [{ below: 99 }] }, 'credits[0].percent', 'one of percent, days and times'],
  [{ credits: [{ below: 99, percent: 5, days: 3 }] }, 'credits[0].days', 'just one of'],
  [{ credits: [{ below: 99, days: -1 }] }, 'credits[0].days', 'at least 0'],
  [
    {
      credits: [
        { below: 99, percent: 5 },
        { below: 95, times: 3 },
      ],
    },
    'credits[1].times',
    'all tiers take one form',
  ],
  [
    { credits: [{ below: 99, days: 3 }], creditCap: { fees: 1, periods: 12 } },
    'creditCap',
    'days of service',
  ],
  [{ creditCap: { fees: 1, periods: 1.5 } }, 'creditCap.periods', 'whole number'],
  [{ claimWithin: 30 }, 'claimWithin', 'Add a unit'],
  [{ terminateAfter: { misses: 4, of: 3 } }, 'terminateAfter.misses', 'at most 3'],
])('%j is refused at %s', (terms, place, fix) => {
  const result = validate(slaSchema, { target: 99.9, ...terms });
  expect(!result.ok && result.problems.map(({ path, hint }) => [fieldName(path), hint])).toEqual([
    [place, expect.stringContaining(fix)],
  ]);
});

test('at a target of 100, the first downtime raises budget, and burn never fires', () => {
  expect(
    timed(replay({ sla: { target: 100 }, down: [span('1d', '2h')], until: '2d' }), 'budget', 'burn'),
  ).toEqual(['budget 100 1d']);
});

test('a minute raises budget when it ends, though the service is up by then, and down does not wait for it', () => {
  const alerts = replay({
    sla: { target: 100, downtime: { minutesOver: 5 } },
    down: [span('1d10s', '10s')],
    until: '2d',
  });
  expect(timed(alerts, 'down', 'budget')).toEqual(['down 1d10s', 'budget 100 1d1m']);
});

test('outages that fill no minute burn nothing under whole-minutes', () => {
  const down = recurring('1d10s', 10, '2m', '100s');
  expect(timed(replay({ down, until: '1d1h' }), 'burn')).not.toEqual([]);
  expect(
    timed(replay({ sla: { downtime: 'whole-minutes' }, down, until: '1d1h' }), 'budget', 'burn'),
  ).toEqual([]);
});

test('an outage of a tenth of the users takes ten times as long to spend the budget', () => {
  const down = [{ ...span('1d', '1h'), affected: 10 }];
  expect(openPeriod({ downtime: 'weighted' }, down, '1d1h')).toMatchObject({
    spending: true,
    runsOutAt: new Date(at('1d432m')).toISOString(),
  });
  expect(openPeriod({ downtime: 'whole-minutes' }, down, '1d1h').spending).toBe(false);
  expect(openPeriod({ downtime: { minutesOver: 5 } }, down, '1d30s')).toMatchObject({
    downSeconds: 0,
    spending: true,
  });
});

test('steady errors below the threshold are forecast to go on', () => {
  // 0.2% of requests spend 28.8 of 43.2 minutes in ten days, and would spend 86.4 by the end.
  const errors = [{ ...span(0, '10d'), affected: 0.2 }];
  expect(openPeriod({ downtime: 'weighted' }, [], '10d', errors)).toMatchObject({
    errorSeconds: 1728,
    outages: 0,
  });
  expect(openPeriod({ downtime: 'weighted' }, [], '10d', errors).chance).toBeLessThan(20);
  expect(openPeriod({}, [], '10d', errors).chance).toBeGreaterThan(60);
});

test('the risk of a credit is told in the form of its tiers, and within the cap', () => {
  const risk = (terms: Partial<SlaInput>) =>
    describeCreditRisk(openPeriod(terms, [], '10d'))?.replace(/^\d+% likely to owe /, '');
  expect(risk({ credits: [{ below: 99.9, days: 3 }] })).toBe('3 days of service');
  expect(risk({ credits: [{ below: 99.9, times: 10 }] })).toBe('a credit of 1% or more');
  expect(risk({ target: 100, credits: [{ below: 100, times: 1 }] })).toBe('a credit');
  expect(risk({ credits: [{ below: 99.9, percent: 25 }], creditCap: { fees: 0.1, periods: 1 } })).toBe(
    'a credit of 10%',
  );
});

test('the credit that is expected of a multiple is near that multiple of the usual downtime', () => {
  // Half an hour a day is 2.08% of the time, so twice the fee for it is 4.2%. Caution adds to that.
  const sla = slaOf({ target: 100, credits: [{ below: 100, times: 2 }] });
  const [history, eras] = [
    mergeHistory(rawOf(recurring('1h', 365, '1d', '30m'), '365d')),
    erasOf({ sla, downWhen: 'any' }),
  ];
  const experience = experienceIn(history, eras);
  const own = promiseOf(history, eras, experience, 100).targets.at(-1)!;
  expect(own).toMatchObject({ target: 100, budgetMinutes: 0, chance: expect.closeTo(0, 1) });
  const open = expectedCredit(history, judgePeriod(history, periodAt(eras, history.now)), experience);
  for (const percent of [own.expectedCreditPercent, open.percent])
    expect(percent).toSatisfy((one: number) => one > 4 && one < 7.5);
});

/** One monitor of an error rate: 100 minutes at 1%, then an outage of 10 at 20%. With `all`, a second that is always up. */
function judgeErrorRates(
  downWhen: 'any' | 'all',
  terms: Partial<SlaInput>,
  ...changes: (Share & Pick<Adjustment, 'kind'>)[]
) {
  const now = at('2d');
  const interval = (status: 'up' | 'down', start: number, end: number) => ({
    id: 0,
    status,
    start,
    end,
    reason: null,
    message: null,
    variant: null,
    ongoing: false,
  });
  const probe = {
    id: 1,
    serviceId: 1,
    key: 'a',
    name: 'a',
    intervalMs: 60_000,
    active: true,
    status: 'up' as const,
    firstSeenAt: JUNE,
    settledUntil: now,
    intervals: [interval('up', JUNE, now)],
  };
  const rates = {
    ...probe,
    intervals: [
      interval('up', JUNE, at('1d')),
      interval('down', at('1d'), at('1d10m')),
      interval('up', at('1d10m'), now),
    ],
    errorRates: [
      { ...span('1h', '100m'), affected: 1 },
      { ...span('1d', '10m'), affected: 20 },
    ],
  };
  const eras = erasOf({ sla: slaOf(terms), downWhen });
  const adjustments = changes.map((change) => ({
    ...change,
    id: 1,
    made: { at: now, author: 'Ada', reason: 'Why' },
    withdrawn: null,
  }));
  const history = combineSources({
    now,
    eras,
    records: [rates, probe],
    imported: [],
    importedSince: null,
    adjustments,
  });
  const judged = judgePeriod(history, periodAt(eras, now));
  return { ...judged.period, errors: workingsOf(history, judged).errors };
}

test("a monitor's errors below the threshold are no outage, escape minimumOutage, and can be excused by span", () => {
  const weighted = { downtime: 'weighted' } as const;
  expect(judgeErrorRates('any', weighted)).toMatchObject({
    downSeconds: 180,
    outages: 1,
    errors: { seconds: 6000, downSeconds: 60 },
  });
  expect(judgeErrorRates('any', {})).toMatchObject({ downSeconds: 600, errors: undefined });
  expect(judgeErrorRates('any', { ...weighted, minimumOutage: '3h' })).toMatchObject({
    downSeconds: 60,
    outages: 0,
  });
  expect(judgeErrorRates('any', weighted, { kind: 'false-alarm', ...span('1h', '50m') }).downSeconds).toBe(
    150,
  );
  expect(
    judgeErrorRates('any', weighted, { kind: 'partial', ...span('1d', '5m'), affected: 100 }).downSeconds,
  ).toBe(420);
  expect(judgeErrorRates('any', weighted, { kind: 'added', ...span('1d', '1m') }).downSeconds).toBe(228);
  expect(judgeErrorRates('all', weighted).downSeconds).toBe(0);
});
