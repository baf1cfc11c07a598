import { expect, test } from 'vitest';
import { queueMail } from '../../server/operations/outbox/queue-mail.js';
import { query } from '../support/database.js';
import { blip, openWorld } from './world.js';

const SHOP = '/api/v1/services/shop';

test('a muted service sends nothing and keeps its ledger, and unmuting tells of an outage that lasts', async () => {
  const { editor, viewer, stay, wait, events } = await openWorld({
    service: { sla: { target: 99, timezone: 'Europe/Berlin' } },
  });
  const muted = await editor.put(`${SHOP}/mute`, { until: '2026-06-01T09:00' });
  expect(muted.body.muted).toEqual({ until: '2026-06-01T07:00:00.000Z', by: 'Editor' });
  await stay('down', 1, '1m');
  expect(events()).toEqual([]);
  expect((await viewer.get(SHOP)).body.period.downSeconds).toBe(60);

  expect((await editor.delete(`${SHOP}/mute`)).status).toBe(204);
  await wait('1s');
  expect(events()).toEqual(['down']);
  expect((await viewer.get(`${SHOP}/alerts`)).body.muted).toBeNull();
});

test('a mute needs one time, in the future', async () => {
  const { editor } = await openWorld();
  for (const body of [
    {},
    { until: '2026-05-01T00:00' },
    { until: '2030-01-01T00:00' },
    { until: 'soon' },
    { until: '2026-07-01T00:00', duration: '1h' },
  ]) {
    expect(await editor.put(`${SHOP}/mute`, body)).toMatchObject({
      status: 422,
      body: { errors: [{ field: 'until' }] },
    });
  }
});

test('acknowledging stops the reminders, and names who did it first', async () => {
  const { editor, admin, stay, mailbox } = await openWorld();
  expect((await editor.post(`${SHOP}/acknowledgement`)).status).toBe(409);
  await stay('down', 12, '5m');
  expect(mailbox.with('reminder')).toMatchObject([
    { subject: expect.stringMatching(/^Shop API is still down after 1 h: 16 min over/) },
  ]);

  await editor.post(`${SHOP}/acknowledgement`);
  expect((await admin.post(`${SHOP}/acknowledgement`)).body.outage.acknowledged.by).toBe('Editor');
  await stay('down', 7, '10m');
  expect(mailbox.with('reminder')).toHaveLength(1);
});

test('maintenance that is ended early raises down for an outage that goes on', async () => {
  const { editor, stay, wait, events } = await openWorld();
  await editor.post(`${SHOP}/maintenance`, { duration: '1h' });
  await stay('down', 1, '5m');
  expect(events()).toEqual([]);
  await editor.delete(`${SHOP}/maintenance`);
  await wait('5s');
  expect(events()).toEqual(['down']);
});

test('an archived service raises nothing', async () => {
  const { editor, stay, wait, events } = await openWorld();
  await stay('down', 1, '1s');
  await editor.post(`${SHOP}/archive`);
  for (const step of ['10s', '1h', '40d']) await wait(step);
  expect(events()).toEqual(['down']);
});

test("an invitation's link is sent, sealed at rest, and shown only to admins", async () => {
  const { context, databaseUrl, wait, mailbox, editor, admin, outbox } = await openWorld();
  const action = { label: 'Join', url: 'http://nines.example.com/invitation#t0k3n' };
  await queueMail(context, context.db, {
    event: 'invitation',
    to: 'new@example.com',
    subject: 'Join us',
    paragraphs: [],
    action,
  });
  await wait();
  expect(mailbox.with('invitation')[0].text).toContain(action.url);
  expect(JSON.stringify(await query(databaseUrl, 'SELECT * FROM outbox'))).not.toContain('t0k3n');

  const [{ id }] = await outbox();
  expect((await admin.get(`/api/v1/outbox/${id}`)).body.letter.action).toEqual(action);
  expect((await editor.get(`/api/v1/outbox/${id}`)).status).toBe(404);
  expect((await editor.get('/api/v1/outbox')).body.messages).toEqual([]);
});

test("the test mail reports the server's own answer", async () => {
  const { admin, mailbox } = await openWorld();
  const send = async (to: string) => (await admin.post('/api/v1/mail/test', { to })).body;
  mailbox.refused.set('gone@example.com', 550);
  expect(await send('me@example.com')).toEqual({ accepted: true, answer: '250 Queued in the test mailbox' });
  expect(await send('gone@example.com')).toEqual({
    accepted: false,
    answer: 'gone@example.com was refused: 550 No such mailbox',
  });
});

test('mail of a service with no recipients is kept, and the outbox comes in pages', async () => {
  const world = await openWorld({ service: { notify: [] } });
  await blip(world);
  const first = (await world.viewer.get('/api/v1/outbox?service=shop&limit=1')).body;
  const second = (await world.viewer.get(first.next)).body;
  expect([...first.messages, ...second.messages]).toMatchObject([
    { events: ['up'], status: 'kept' },
    { events: ['down'], status: 'kept' },
  ]);
  expect(second.next).toBeNull();
});
