import { expect, test } from 'vitest';
import { DAY_MS } from '../../server/model/base/time.js';
import { closePeriods } from '../../server/operations/ledger/close-periods.js';
import { importIntervals } from '../../server/operations/ledger/import-intervals.js';
import { ADMIN, blip, openWorld, XML_FAULT } from './world.js';

test('the mails of an outage tell its story by their subjects, and share a thread', async () => {
  const { mailbox, stay, wait, check, context, origin } = await openWorld({
    at: '2026-05-31T22:00:00Z',
    service: { sla: { target: 99.9, timezone: 'Europe/Berlin', credits: [{ below: 99.9, percent: 10 }] } },
  });
  await wait('11h59m59s');
  const start = context.now();
  await check('down');
  await wait();
  await stay('down', 7, '5m');
  await stay('up', 1, '0s');
  await wait('1h');
  await stay('down', 1, '0s');

  const mails = mailbox.mails.slice(0, -1);
  expect(mails.map(({ subject }) => subject)).toEqual([
    "Shop API is down (XML: wrong media type): 43 min of June's downtime budget left",
    "Shop API is spending its budget too fast: 38 min of June's downtime budget left",
    "Shop API: over 50% of June's downtime budget is spent, 18 min left",
    "Shop API: 80% of June's downtime budget is spent, 8 min left",
    "Shop API is up again after 35 min: 8 min of June's downtime budget left",
  ]);
  const [down, ...later] = mails;
  for (const { inReplyTo, references } of later)
    expect([inReplyTo, references]).toEqual([down.messageId, down.messageId]);
  expect(mailbox.mails.at(-1)!.inReplyTo).toBeUndefined();

  for (const body of mails.slice(0, 4).flatMap(({ text, html }) => [text, html])) {
    expect(body).toContain('products, as XML');
    expect(body).toContain(XML_FAULT);
    expect(body).toContain('since 1 Jun 2026, 12:00');
    expect(body).toContain('1 Jun 2026, 12:43, if the outage goes on');
    expect(body).toContain('Chance of meeting 99.9%');
    expect(body).toMatch(/(Down now|At risk).*% likely to owe a credit of 10%/s);
    expect(body).toContain(`${origin}/services/shop/outages/${start}`);
    expect(body).toContain('Europe/Berlin');
  }
});

test('a down mail that leaves after the outage has ended says so, and still comes before its up', async () => {
  const world = await openWorld();
  world.mailbox.mode = 'away';
  await world.stay('down', 1, '20s');
  await world.stay('up', 1, '1s');
  world.mailbox.mode = 'accept';
  await world.wait('5m');
  expect(world.events()).toEqual(['down', 'up']);
  expect(world.mailbox.mails[0].subject).toMatch(/^Shop API was down for 20 s, and has recovered: 42 min/);
});

test('a down mail that leaves after a gap does not claim to know the present', async () => {
  const world = await openWorld();
  world.mailbox.mode = 'away';
  await world.stay('down', 1, '1s');
  world.mailbox.mode = 'accept';
  await world.wait('2h');
  expect(world.mailbox.mails[0].subject).toMatch(/^Shop API was down, and its status is now unknown/);
});

test('the first event goes out at once, and those of the next minute go out together', async () => {
  const world = await openWorld({ gather: '1m' });
  for (let count = 0; count < 3; count++) await blip(world);
  await world.wait('54s');
  expect(world.events()).toEqual(['down']);
  await world.wait('1s');
  expect(world.events()).toEqual(['down', 'up+down']);
  const [first, second] = world.mailbox.mails;
  expect(second.subject).toMatch(/^Shop API is up again, with 3 outages in a row/);
  expect(second.inReplyTo).toBe(first.messageId);

  await world.wait('1m');
  await world.stay('down', 1, '0s');
  expect(world.events()).toHaveLength(3);
});

test('a service that flaps while the mail server is away leaves two mails, not a backlog', async () => {
  const world = await openWorld({ gather: '1m' });
  world.mailbox.mode = 'away';
  for (let count = 0; count < 4; count++) {
    await blip(world);
    await world.wait('2m');
  }
  world.mailbox.mode = 'accept';
  await world.stay('up', 3, '5m');
  expect(world.events()).toEqual(['down', 'up+down']);
});

test('a subject blames no media type where nothing answered, and names a budget mark that comes with it', async () => {
  const { mailbox, check, wait } = await openWorld({ gather: '1m', service: { sla: { target: 99.99 } } });
  await check('down', { reason: 'refused' });
  // 99.99% of June allows 259.2 s.
  await wait('208s');
  expect(mailbox.mails).toMatchObject([
    {
      events: ['down', 'burn', 'budget'],
      subject: "Shop API is down (connection refused): 80% of June's downtime budget is spent, 51 s left",
    },
  ]);
});

test('a monitor that fails in every type is named with them all, and the subject blames none', async () => {
  const monitors = [{ key: 'products', name: 'Product list', url: 'http://127.0.0.1:1/' }];
  const { mailbox, check, wait } = await openWorld({ service: { monitors } });
  const failure = { status: 'down', reason: 'status', message: 'It answered 503.', durationMs: 20 } as const;
  const variants = ['json', 'xml'].map((type) => ({ ...failure, type, language: null, httpStatus: 503 }));
  await check('down', { ...failure, message: 'json: It answered 503.', variants });
  await wait();
  expect(mailbox.mails[0].subject).toMatch(/^Shop API is down \(error status\): /);
  expect(mailbox.mails[0].text).toContain('Product list, as JSON, XML: It answered 503.');
});

test("users' and targets' text stays text", async () => {
  const { mailbox, check, wait } = await openWorld({ service: { name: 'Кафе <b>& "Co"' } });
  await check('down', { message: 'Got <script>alert(1)</script>\r\nBcc: other@example.com' });
  await wait();
  const [{ subject, html, deliveredTo }] = mailbox.mails;
  expect(subject).toMatch(/^Кафе <b>& "Co" is down/);
  expect(html).not.toMatch(/<b>|<script/);
  expect(deliveredTo).toEqual(['team@example.com']);
});

test('a closed period is reported once, with its statement and the figures of the API', async () => {
  const sla = {
    target: 99.99,
    credits: [{ below: 99.99, percent: 10 }],
    fee: { amount: 1000, currency: 'EUR' },
  };
  const { mailbox, stay, wait, context, viewer, editor } = await openWorld({
    at: '2026-06-29T00:00:00Z',
    service: { sla },
  });
  await stay('down', 1, '5m');
  await stay('up', 3, '1d');
  expect(mailbox.with('report')).toEqual([]);
  await closePeriods(context);
  await stay('up', 1, '1d');

  const [report] = mailbox.with('report');
  // Two days of thirty are on record, so the fee is 66.67.
  expect(report.subject).toBe(
    'Shop API missed 99.99% in June 2026: 5 min down, a credit of 10% (€6.67) is owed',
  );
  expect((await viewer.get('/api/v1/services/shop/periods')).body.periods[1].downSeconds).toBe(300);
  expect(report.attachments).toMatchObject([
    { filename: 'shop-2026-06-statement.pdf', contentType: 'application/pdf' },
  ]);
  expect(report.attachments[0].content.subarray(0, 5).toString()).toBe('%PDF-');

  const missed = { start: '2026-06-30T10:00', end: '2026-06-30T11:00', reason: 'Missed by the monitor' };
  expect((await editor.post('/api/v1/services/shop/outages', missed)).status).toBe(201);
  await wait('1h');
  expect(mailbox.with('report')).toHaveLength(1);
});

test('an import of two bad years sends no report, and one mail about the open budget', async () => {
  const { context, wait, events } = await openWorld({ at: '2026-06-20T00:00:00Z' });
  const span = { start: Date.parse('2024-06-01'), end: Date.parse('2026-06-20') };
  const intervals = Array.from({ length: 75 }, (_, index) => span.end - (index * 10 + 5) * DAY_MS).map(
    (start) => ({
      kind: 'down' as const,
      start,
      end: start + DAY_MS / 24,
      title: null,
    }),
  );
  await importIntervals(context, ADMIN, 'shop', { span, intervals, name: null });
  await closePeriods(context);
  await wait('10s');
  await wait('2h');
  expect(events()).toEqual(['budget']);
});

test('a certificate is mailed when a check first sees it near its end, and again as time passes', async () => {
  const { mailbox, check, wait, context } = await openWorld();
  await check('up', { certificateExpiresAt: context.now() + 8 * DAY_MS });
  await wait();
  await wait('1d');
  expect(mailbox.with('certificate').map(({ subject }) => subject)).toEqual([
    'Shop API: a certificate expires in 8 days',
    'Shop API: a certificate expires in 7 days',
  ]);
});

test('a service that Nines cannot see is mailed with what stood in the way', async () => {
  const { mailbox, stay } = await openWorld();
  await stay('unknown', 8, '2m');
  expect(mailbox.mails).toMatchObject([
    {
      subject: expect.stringMatching(/^The status of Shop API has been unknown for 15 min/),
      text: expect.stringContaining('The address is denied.'),
    },
  ]);
});

test('a service that names no one is mailed to the default recipients', async () => {
  const settings = { alerts: { notify: ['ops@example.com', 'OPS@example.com'] } };
  const { mailbox, stay } = await openWorld({ settings, service: { notify: [] } });
  await stay('down', 1, '0s');
  expect(mailbox.mails.map(({ deliveredTo }) => deliveredTo.join().toLowerCase())).toEqual([
    'ops@example.com',
  ]);
});
