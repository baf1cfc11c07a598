// A period worked by hand for each of ten kinds of published SLA. The clauses are of the kind that each vendor has,
// and are no quotation. June 2025 has 43,200 minutes, and the second quarter 131,040.
import { expect, test } from 'vitest';
import { type SlaInput, slaSchema } from '../../server/model/sla/sla.js';
import { applyTemplate, TEMPLATES } from '../../server/model/sla/templates.js';
import { statementsOfFile } from '../../server/reports/file-report.js';
import { outlineOf } from '../../server/reports/outline.js';
import { read } from '../importers/outages/read.js';

const MINUTE = 60;
const EIGHT_HOURS = '2025-06-10 00:00,2025-06-10 08:00,,maintenance';

/** The statements from `from` to the end of June, with a fee of $10,000 for each period. */
async function statementsUnder(
  template: keyof typeof TEMPLATES,
  rows: string[],
  terms: Partial<SlaInput> = {},
  from = '06',
) {
  const own = slaSchema.parse({ target: 99, fee: { amount: 10_000, currency: 'USD' } });
  const sla = slaSchema.parse({ ...applyTemplate(own, TEMPLATES[template]), ...terms });
  const file = await read(['start,end,affected,kind', ...rows].join('\n'));
  const days = { start: Date.parse(`2025-${from}-01T00:00Z`), end: Date.parse('2025-07-01T00:00Z') };
  return statementsOfFile({ sla, rows: file.rows, days, now: days.end }, { key: 'shop', name: 'Shop' }).map(
    (statement) => ({
      ...statement,
      outline: outlineOf(statement),
      method: outlineOf(statement).method.join(' '),
    }),
  );
}

test("AWS EC2: all the month's minutes are the denominator, so maintenance does not shrink the budget", async () => {
  // 4 min 18 s of 43,200 minutes is 99.99005%. Without the 480 of maintenance it would be 99.98993%.
  const rows = [
    EIGHT_HOURS,
    '2025-06-10 01:00,2025-06-10 02:00,,',
    '2025-06-03 10:00:00,2025-06-03 10:04:18,,',
  ];
  const [{ period, outline, method }] = await statementsUnder('all-minutes', rows);
  expect(period).toMatchObject({ downSeconds: 258, excludedSeconds: 0, budgetSeconds: 259.2, met: true });
  expect(outline.listings.find(({ title }) => title === 'Excused time that counts as up')?.rows).toEqual([
    ['10 Jun 2025, 00:00:00', '10 Jun 2025, 08:00:00', 'Maintenance', '8 h'],
  ]);
  expect(method).toContain('Maintenance windows count as up');
  const [excluding] = await statementsUnder('all-minutes', rows, { countsAsUp: [] });
  expect(excluding.period).toMatchObject({ met: false, creditAmount: 1000 });
});

test('Twilio: outages under five minutes are ignored', async () => {
  // 4:59 is dropped. 5 + 17 = 22 minutes, against 21.6 allowed.
  const [{ period }] = await statementsUnder(
    'all-minutes',
    [
      '2025-06-02 10:00:00,2025-06-02 10:04:59,,',
      '2025-06-03 10:00,2025-06-03 10:05,,',
      '2025-06-04 10:00,2025-06-04 10:17,,',
    ],
    { target: 99.95, minimumOutage: '5m', credits: [{ below: 99.95, percent: 10 }] },
  );
  expect(period).toMatchObject({
    downSeconds: 22 * MINUTE,
    remainingSeconds: -24,
    outages: 2,
    creditAmount: 1000,
  });
});

test('Google Compute: only minutes that were wholly down count', async () => {
  // 10:01 to 10:05 are whole. The 110 seconds fill no minute, and the half hour spared a tenth of the users.
  const [{ period, outages }] = await statementsUnder('whole-minutes', [
    '2025-06-03 10:00:10,2025-06-03 10:05:50,,',
    '2025-06-04 10:00:05,2025-06-04 10:01:55,,',
    '2025-06-05 10:00,2025-06-05 10:30,90%,',
  ]);
  expect(period).toMatchObject({ downSeconds: 4 * MINUTE, outages: 1, met: true });
  expect(outages.map(({ downSeconds, excuses }) => [downSeconds, ...excuses])).toEqual([
    [240, 'minute-rule'],
    [0, 'minute-rule'],
    [0, 'minute-rule'],
  ]);
});

test('GitHub: minutes with over 5% of errors, by quarter', async () => {
  // 90 + 42 = 132 minutes, against 131.04 allowed. Five hours at exactly 5% are up.
  const [{ period }] = await statementsUnder(
    'error-minutes',
    [
      '2025-04-08 09:00,2025-04-08 10:30,6%,',
      '2025-05-08 09:00,2025-05-08 14:00,5%,',
      '2025-06-08 09:00,2025-06-08 09:42,40%,',
    ],
    { period: 'quarter' },
    '04',
  );
  expect(period).toMatchObject({
    id: '2025-Q2',
    downSeconds: 132 * MINUTE,
    budgetSeconds: 7862.4,
    creditAmount: 1000,
  });
});

test('Atlassian: four seconds down spoil a minute, and three do not', async () => {
  // 09:00:56 to 09:43:03 spoils 09:00 and the 42 minutes after it, but not 09:43. 43 minutes are within 43.2.
  const [{ period, outages, method }] = await statementsUnder('error-minutes', [
    '2025-06-08 09:00:56,2025-06-08 09:43:03,,',
  ]);
  expect(period).toMatchObject({ downSeconds: 43 * MINUTE, met: true });
  expect(outages).toMatchObject([{ durationSeconds: 42 * MINUTE + 7, downSeconds: 43 * MINUTE }]);
  expect(method).toContain('is over 5% of it');
});

test('Google Workspace: the credit is days of service, and no money', async () => {
  // 480 of 43,200 minutes is 98.89%, which is below 99 and not below 95.
  const [{ period, outline, method }] = await statementsUnder('service-days', [
    '2025-06-03 10:00,2025-06-03 18:00,20%,',
  ]);
  expect(period).toMatchObject({ creditDays: 7, creditPercent: 0, creditAmount: null });
  expect(outline.verdict.notes).toEqual(['A credit of 7 days of service is owed.']);
  expect(method).toContain('3 days below 99.9%, 7 days below 99% and 15 days below 95%');
});

test('Microsoft 365: downtime is weighted by the users affected', async () => {
  // 90 minutes at 10%, 30 at 50% and 20 at 100% are 9 + 15 + 20 = 44, against 43.2 allowed.
  const [{ period, outages }] = await statementsUnder('weighted', [
    '2025-06-03 10:00,2025-06-03 12:00,10%,',
    '2025-06-03 11:00,2025-06-03 11:30,50%,',
    '2025-06-20 11:00,2025-06-20 11:20,,',
  ]);
  expect(period).toMatchObject({ downSeconds: 44 * MINUTE, upSeconds: 43_156 * MINUTE, creditAmount: 2500 });
  expect(outages[0]).toMatchObject({ affected: 20, downSeconds: 24 * MINUTE });
});

test("Cloudflare Business: 100%, pro rata, and at most a month's fee in twelve", async () => {
  // April is down for 27 of 30 days: $9,000. June for 12 days at 50%, which would be $2,000, but $1,000 is left.
  const [april, may, june] = await statementsUnder(
    'pro-rata',
    ['2025-04-01,2025-04-28,,', '2025-06-01,2025-06-13,50%,'],
    {},
    '04',
  );
  expect(april.period).toMatchObject({ budgetSeconds: 0, creditAmount: 9000 });
  expect(may.period).toMatchObject({ met: true, creditAmount: 0 });
  expect(june.period).toMatchObject({ creditPercent: 10, uncappedPercent: 20, creditAmount: 1000 });
  expect(june.outline.verdict.notes).toContain('The cap on credits cuts it from 20%.');
  expect(june.method).toContain(
    "any 12 months in a row add up to at most 100% of one month's full fee ($10,000.00)",
  );
});

test('Slack: ten hours of maintenance a year, and ten times the fee for the time down', async () => {
  // February spends 8 of the 10 hours. So May's window is excused until 02:00, and 91 minutes of its outage count:
  // 10 × 91 ÷ 131,040 of $10,000 is $69.44.
  const [, second] = await statementsUnder(
    'ten-times',
    [
      '2025-02-10 00:00,2025-02-10 08:00,,maintenance',
      '2025-05-10 00:00,2025-05-10 04:00,,maintenance',
      '2025-05-10 01:00,2025-05-10 03:31,,',
    ],
    {},
    '01',
  );
  expect(second.period).toMatchObject({ downSeconds: 91 * MINUTE, creditAmount: expect.closeTo(69.44, 2) });
  expect(second.beyondAllowance).toMatchObject([{ start: '2025-05-10T02:00:00.000Z', seconds: 7200 }]);
  expect(second.outline.verdict.notes).toEqual(['A credit of 0.6944% ($69.44) is owed.']);
  expect(second.method).toContain('the first 10 h of maintenance in each calendar year');
});

test('Common Paper: excused time leaves the denominator, and two misses in three allow termination', async () => {
  // June has 42,720 minutes left, which allow 42.72, so 43 miss. April's 10 hours are 98.6%: 10%, of a cap of 12%.
  const [april, may, june] = await statementsUnder(
    'capped-tiers',
    ['2025-04-03 00:00,2025-04-03 10:00,,', EIGHT_HOURS, '2025-06-03 10:00,2025-06-03 10:43,,'],
    { creditCap: { fees: 0.12, periods: 3 }, claimWithin: '7d' },
    '04',
  );
  expect(april.period).toMatchObject({ creditAmount: 1000, mayTerminate: false });
  expect(may.period).toMatchObject({ claimBy: null, mayTerminate: false });
  expect(june.outline.verdict.notes).toEqual([
    'A credit of 2% ($200.00) is owed.',
    'The cap on credits cuts it from 5%.',
    'A claim must be made by 8 Jul 2025, 00:00.',
    'Enough months were missed for the customer to terminate.',
  ]);
  expect(june.method).toContain('may terminate once 2 of any 3 months in a row are missed');
});
