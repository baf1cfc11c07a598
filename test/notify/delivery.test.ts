import { expect, test, vi } from 'vitest';
import { deliveriesDone, deliverOutbox, stopDelivering } from '../../server/operations/outbox/deliver.js';
import { raiseAlerts } from '../../server/operations/alerts/raise.js';
import { sweepAlerts } from '../../server/operations/alerts/sweep.js';
import { rewindRecord } from '../../server/operations/housekeeping/rewind.js';
import { inTransaction } from '../../server/store/db/database.js';
import { cleanUpLater } from '../support/cleanup.js';
import { testContext } from '../support/database.js';
import { seedIntervals } from '../support/records.js';
import { blip, deliverAll, openWorld, type World } from './world.js';

/** Another process on the same database, with its clock at the same time. */
async function secondServer({ databaseUrl, context, mailbox }: World) {
  const other = await testContext({ databaseUrl, at: context.now(), env: { SMTP_URL: mailbox.url } });
  cleanUpLater(() => stopDelivering(other.context, 0));
  return other;
}

async function hangInMidSend(world: World) {
  world.mailbox.mode = 'hang';
  await world.check('down');
  await deliverOutbox(world.context);
  await vi.waitUntil(() => world.mailbox.unaccepted[0], { timeout: 30_000 });
  world.mailbox.mode = 'accept';
}

const signedIn = (password: string) => (url: string) =>
  `${url.replace('//', `//nines:${encodeURIComponent(password)}@`)}?tls.rejectUnauthorized=false`;

test.each([
  ['smtp:// upgrades with STARTTLS', false],
  ['smtps:// is TLS from the start', true],
])('%s, and signs in', async (_name, secure) => {
  const mailbox = { tls: { secure }, password: 'p@ss/word' };
  const world = await openWorld({ mailbox, smtpUrl: signedIn('p@ss/word') });
  await world.stay('down', 1, '0s');
  expect(world.mailbox.mails).toMatchObject([{ secure: true, events: ['down'] }]);
});

test('a mail server whose certificate cannot be verified gets nothing', async () => {
  const world = await openWorld({ mailbox: { tls: {} } });
  await world.stay('down', 1, '0s');
  expect(world.mailbox.mails).toEqual([]);
  expect(await world.outbox()).toMatchObject([
    { status: 'waiting', error: expect.stringMatching(/certificate/) },
  ]);
});

test("a wrong password leaves the mail waiting, with the server's words and without the password", async () => {
  const world = await openWorld({ mailbox: { tls: {}, password: 'right' }, smtpUrl: signedIn('mistyped') });
  await world.stay('down', 1, '0s');
  const failing = await world.outbox('?failing=true');
  expect(failing).toMatchObject([
    { status: 'waiting', sentAt: null, error: expect.stringContaining('535 Wrong password') },
  ]);
  const tested = await world.admin.post('/api/v1/mail/test', { to: 'me@example.com' });
  expect(tested.body).toEqual({ accepted: false, answer: expect.stringContaining('535 Wrong password') });
  const settings = await world.admin.get('/api/v1/mail');
  expect(settings.body.server).toBe(world.mailbox.url);
  expect(JSON.stringify([failing, tested.body, settings.body])).not.toContain('mistyped');
});

test('a refused recipient holds back no other, and later gets its mails in order under the same IDs', async () => {
  const world = await openWorld({ service: { notify: ['Gone@Example.com', 'team@example.com'] } });
  const { mails, refused } = world.mailbox;
  refused.set('Gone@example.com', 550);
  await blip(world);
  expect(mails.map(({ deliveredTo }) => deliveredTo)).toEqual([['team@example.com'], ['team@example.com']]);
  await world.wait('1m');
  expect((await world.outbox())[1]).toMatchObject({
    subject: world.mailbox.mails[0].subject,
    pending: ['Gone@Example.com'],
    error: expect.stringContaining('550'),
  });

  refused.clear();
  await world.stay('up', 2, '1h');
  expect(mails.slice(2).map(({ messageId, deliveredTo }) => [messageId, deliveredTo])).toEqual(
    mails.slice(0, 2).map(({ messageId }) => [messageId, ['Gone@example.com']]),
  );
  expect(await world.outbox('?failing=true')).toEqual([]);
});

test('a mail whose content is refused does not hold back the next', async () => {
  const world = await openWorld();
  world.mailbox.mode = 'reject';
  await world.stay('down', 1, '0s');
  world.mailbox.mode = 'accept';
  await world.stay('up', 1, '0s');
  expect(world.events()).toEqual(['up']);
});

test('mail is given up after days, and says so', async () => {
  const world = await openWorld();
  world.mailbox.refused.set('team@example.com', 550);
  await blip(world);
  await world.stay('up', 10, '13h');
  expect((await world.outbox()).at(-1)).toMatchObject({
    events: ['down'],
    status: 'failed',
    nextAttemptAt: null,
  });
});

test('a stop in mid-send leaves the mail to the next start, under the same Message-ID', async () => {
  const world = await openWorld();
  await hangInMidSend(world);
  await stopDelivering(world.context, 0);
  expect(await world.outbox()).toMatchObject([
    { status: 'waiting', error: 'Nines was stopped in mid-send.' },
  ]);

  const next = await secondServer(world);
  next.clock.advance(10_000);
  await deliverAll(next.context);
  expect(world.mailbox.mails.map(({ messageId }) => messageId)).toEqual([
    world.mailbox.unaccepted[0].messageId,
  ]);
});

test('a mail is left alone while its sender lives, and taken over within a minute of its death', async () => {
  const world = await openWorld();
  await hangInMidSend(world);
  const other = await secondServer(world);
  for (let round = 0; round < 4; round++) {
    for (const { clock } of [world, other]) clock.advance(20_000);
    await deliverOutbox(world.context);
    await deliverAll(other.context);
  }
  expect(world.mailbox.mails).toEqual([]);

  other.clock.advance(60_000);
  await deliverAll(other.context);
  // The first sender wakes up and fails, which must not undo the second's success.
  await stopDelivering(world.context, 0);
  expect(world.events()).toEqual(['down']);
  expect(await world.outbox()).toMatchObject([{ status: 'sent', error: null }]);
});

test("a mail that hangs does not hold back another service's", async () => {
  const world = await openWorld();
  const checkCart = await world.addService({ key: 'cart', name: 'Cart' });
  await hangInMidSend(world);
  await checkCart('down');
  await deliverOutbox(world.context);
  expect((await world.mailbox.waitFor('down')).subject).toMatch(/^Cart is down/);
});

test('two servers at once raise and send each mail once', async () => {
  const world = await openWorld();
  const keys = Array.from({ length: 12 }, (_, index) => `s${index}`);
  for (const key of keys) {
    await world.addService({ key, name: key, notify: [`${key}@example.com`] });
    await seedIntervals(world.context, key, [{ status: 'down', start: world.context.now() - 500 }]);
  }
  world.clock.advance(10_000);
  const contexts = [world.context, (await secondServer(world)).context];
  await Promise.all(contexts.map(sweepAlerts));
  await Promise.all(contexts.map(deliverOutbox));
  await Promise.all(contexts.map(deliveriesDone));
  expect(world.mailbox.mails.map(({ subject }) => subject!.split(' ')[0]).sort()).toEqual(keys.toSorted());
});

test('a decision is lost with its transaction, and so is made again', async () => {
  const world = await openWorld();
  const { context } = world;
  await world.addService({ key: 'cart' });
  await seedIntervals(context, 'cart', [{ status: 'down', start: context.now() - 500 }]);
  const { id } = await context.db.service.findUniqueOrThrow({ where: { key: 'cart' } });
  const failing = inTransaction(context.db, async (tx) => {
    await raiseAlerts(context, tx, [id]);
    throw new Error('Lost');
  });
  await expect(failing).rejects.toThrow('Lost');
  expect(await world.outbox()).toEqual([]);
  await world.wait('10s');
  expect(world.events()).toEqual(['down']);
});

test('with no mail server, mail can be read in the outbox, and a later server does not get it', async () => {
  const world = await openWorld({ smtpUrl: () => '' });
  await blip(world);
  const [up, down] = await world.outbox();
  expect([down.status, up.status]).toEqual(['kept', 'kept']);
  expect((await world.viewer.get(`/api/v1/outbox/${down.id}`)).body.letter.headline).toBe('Shop API is down');
  expect((await world.admin.post('/api/v1/mail/test', { to: 'me@example.com' })).status).toBe(409);

  const later = await secondServer(world);
  later.clock.advance(3_600_000);
  await deliverAll(later.context);
  expect(world.mailbox.mails).toEqual([]);
});

test('a clock that is stepped a year forward and back silences nothing', async () => {
  const world = await openWorld({ gather: '1m' });
  const trueTime = world.context.now();
  await world.wait('1y');
  await blip(world);
  await world.wait('1m');
  world.mailbox.mails.length = 0;
  world.clock.set(trueTime + 600_000);
  await rewindRecord(world.context);
  await world.wait();
  await world.stay('down', 1, '1s');
  expect(world.events()).toEqual(['down']);
});
