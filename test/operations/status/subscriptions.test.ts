import { beforeAll, expect, test } from 'vitest';
import { newsOf, comingWindows } from '../../../server/ledger/coming-windows.js';
import { DAY_MS, HOUR_MS, type Span } from '../../../server/model/base/time.js';
import { slaSchema } from '../../../server/model/sla/sla.js';
import { deliverOutbox } from '../../../server/operations/outbox/deliver.js';
import { announceMaintenance } from '../../../server/operations/status/maintenance.js';
import { until } from '../../support/server.js';
import { addService, type ApiWithMail, NOW, postNotice, startWithMail } from './support.js';

let api: ApiWithMail;
beforeAll(async () => {
  api = await startWithMail();
  await addService(api, 'shop', { public: true });
  await addService(api, 'payroll', {
    sla: { target: 99, maintenance: [{ cron: '0 3 * * *', duration: '1h' }] },
  });
});

const ask = (email: string) => api.anonymous.post('/api/v1/status/subscriptions', { email });
const confirm = (text: string) =>
  api.anonymous.post('/api/v1/status/subscriptions/confirmation', {
    token: /confirm#([\w-]+)/.exec(text)![1],
  });

test('only those who confirmed get a notice, each alone, and one click of RFC 8058 ends it', async () => {
  for (const email of ['one@example.org', ' Two@example.org', 'silent@example.org']) await ask(email);
  for (const { text, deliveredTo } of await api.newMails())
    if (!deliveredTo[0].startsWith('silent')) await confirm(text!);

  await postNotice(api, ['payroll']);
  const { id } = (await postNotice(api, ['shop', 'payroll'], { text: '<b>Slow</b>' })).body;
  const mails = await api.newMails();
  expect(mails.map(({ deliveredTo }) => deliveredTo).sort()).toEqual([
    ['one@example.org'],
    ['two@example.org'],
  ]);
  const mail = mails.find(({ deliveredTo }) => deliveredTo[0] === 'one@example.org')!;
  expect(JSON.stringify(mail)).not.toMatch(/two@|payroll/);
  expect(mail.html).toContain('&lt;b&gt;Slow');
  expect((await api.editor.get('/api/v1/outbox')).text).not.toContain('example.org');

  const header = (name: string) => mail.headerLines.find(({ key }) => key === name)!.line;
  expect(header('list-unsubscribe-post')).toBe('List-Unsubscribe-Post: List-Unsubscribe=One-Click');
  const url = /<(\S+)>/.exec(header('list-unsubscribe'))![1];
  expect((await api.anonymous.get(url)).status).toBe(303);
  expect((await api.admin.get('/api/v1/status-page/subscribers')).body.subscribers).toHaveLength(2);
  const form = { 'content-type': 'application/x-www-form-urlencoded' };
  expect((await api.anonymous.post(url, 'List-Unsubscribe=One-Click', form)).status).toBe(204);
  await api.editor.post(`/api/v1/notices/${id}/updates`, { state: 'resolved', text: 'Over.' });
  expect((await api.newMails()).map(({ deliveredTo, subject }) => [deliveredTo[0], subject])).toEqual([
    ['two@example.org', 'Service status: Slow (resolved)'],
  ]);
});

test('subscribers hear once of a public window, and again if it is called off', async () => {
  async function plan(maintenance: object[]) {
    const { body, headers } = await api.admin.get('/api/v1/services/shop/settings');
    await api.admin.put(
      '/api/v1/services/shop/settings',
      { ...body, sla: { ...body.sla, maintenance } },
      { 'if-match': headers.get('etag')! },
    );
    await Promise.all([announceMaintenance(api.context), announceMaintenance(api.context)]);
    return (await api.newMails()).map(({ text }) => text);
  }
  expect(await plan([])).toEqual([]);
  const line = '- shop: 13 Jun 2026, 22:00 to 23:00, UTC';
  expect(await plan([{ from: '2026-06-13T22:00', to: '2026-06-13T23:00' }])).toEqual([
    expect.stringContaining(`Planned\n${line}`),
  ]);
  expect(await plan([])).toEqual([expect.stringContaining(`Called off\n${line}`)]);
});

test('a nightly window makes one mail a week', () => {
  const sla = slaSchema.parse({ target: 99, maintenance: [{ cron: '0 3 * * *', duration: '1h' }] });
  let announced: Span[] = [];
  const days = Array.from({ length: 22 }, (_, day) => day).filter((day) => {
    const now = Date.parse(NOW) + day * DAY_MS + 4 * HOUR_MS;
    const coming = comingWindows([sla], now);
    if (!newsOf(coming, announced, now)) return false;
    announced = coming;
    return true;
  });
  // Looked at once a day, each week's mail comes up to a day late.
  expect(days).toEqual([0, 8, 16]);
});

test('an answer tells nothing of who subscribes, an address gets one mail an hour, and a client ten requests', async () => {
  api.clock.advance(2 * HOUR_MS);
  const answers = [];
  for (const email of ['two@example.org', ...Array<string>(10).fill('new@example.org')])
    answers.push(await ask(email));
  expect(answers.map(({ status }) => status)).toEqual([...Array<number>(10).fill(202), 429]);
  const mails = await api.newMails();
  expect(mails).toHaveLength(2);

  api.clock.advance(2 * DAY_MS + 1);
  expect(
    (await confirm(mails.find(({ deliveredTo }) => deliveredTo[0] === 'new@example.org')!.text!)).status,
  ).toBe(404);
});

test('a stranger’s mistyped address does not show as a failing alert', async () => {
  api.mailbox.refused.set('typo@example.org', 550);
  await ask('typo@example.org');
  await until('the refusal', async () => {
    await deliverOutbox(api.context);
    return (await api.admin.get('/api/v1/outbox')).body.messages[0].error;
  });
  expect((await api.admin.get('/api/v1/outbox?failing=true')).body.messages).toEqual([]);
  await api.context.db.outboxMessage.deleteMany();
});

test('with subscriptions off, nobody can subscribe and nobody is mailed', async () => {
  await api.admin.put('/api/v1/status-page/settings', { subscriptions: false });
  expect((await ask('late@example.org')).status).toBe(409);
  await postNotice(api, ['shop']);
  expect(await api.newMails()).toEqual([]);
});
