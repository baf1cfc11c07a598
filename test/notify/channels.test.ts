import { expect, test } from 'vitest';
import { configSchema, referenceProblems } from '../../server/model/service/config.js';
import { applyConfig } from '../../server/operations/services/apply-config.js';
import { type Switch, switchService } from '../../server/operations/services/switch.js';
import { query } from '../support/database.js';
import { openService } from './services.js';
import { ADMIN, blip, openWorld } from './world.js';

const CHANNELS = '/api/v1/channels';
const actionsOf = ({ posts }: { posts: { event_action: string }[] }) =>
  posts.map((post) => post.event_action);

test('a channel gets the events that it names, and a default one serves the services that name none', async () => {
  const [slack, discord] = [
    await openService('slack', { events: ['up'] }),
    await openService('discord', { default: true }),
  ];
  const world = await openWorld({
    channels: [slack.channel, discord.channel],
    service: { notify: [], channels: ['slack'] },
  });
  await (
    await world.addService({ key: 'cart', name: 'Cart', notify: [] })
  )('down');
  await blip(world);
  expect(slack.posts).toMatchObject([
    { text: expect.stringMatching(/Shop API is up again[^]*Times are in UTC/) },
  ]);
  expect(discord.posts).toMatchObject([{ content: expect.stringContaining('Cart is down') }]);
  expect(await world.outbox()).toMatchObject([
    { channelKey: 'slack', status: 'sent', answer: 'HTTP 200: ok' },
    { channel: 'discord' },
  ]);
});

test('an address in both `notify` and a mail channel gets one mail', async () => {
  const channels = [{ key: 'ops', type: 'mail', to: ['Team@example.com', 'ops@example.com'], default: true }];
  const world = await openWorld({ channels });
  await world.stay('down', 1, '0s');
  expect(world.mailbox.mails.flatMap(({ deliveredTo }) => deliveredTo).sort()).toEqual([
    'ops@example.com',
    'team@example.com',
  ]);
});

test("a channel's secret is stored encrypted, shown masked, kept only for its address, and masked in answers", async () => {
  const slack = await openService('slack');
  const { admin, databaseUrl, stay } = await openWorld({
    channels: [slack.channel],
    service: { channels: ['slack'] },
  });
  const [{ settings }] = (await admin.get(CHANNELS)).body.channels;
  expect((await admin.put(`${CHANNELS}/slack`, { ...settings, events: ['down'] })).status).toBe(200);
  expect(
    (await admin.put(`${CHANNELS}/slack`, { ...settings, url: 'http://127.0.0.2/********' })).status,
  ).toBe(422);
  expect((await admin.post(`${CHANNELS}/slack/test`)).body).toEqual({
    accepted: true,
    answer: 'HTTP 200: ok',
  });

  slack.reply = [404, 'No hook hookkey at /services/T0/B0/hookkey'];
  expect((await admin.post(`${CHANNELS}/slack/test`)).body).toEqual({
    accepted: false,
    answer: 'HTTP 404: No hook ******** at ********',
  });
  await stay('down', 1, '0s');
  const stored = [
    settings,
    await query(databaseUrl, 'SELECT * FROM channels'),
    await query(databaseUrl, 'SELECT * FROM outbox'),
  ];
  expect(JSON.stringify(stored)).not.toContain('hookkey');
});

test('a service cannot name an unknown channel, and a channel that is named cannot be removed', async () => {
  const slack = await openService('slack');
  const world = await openWorld({ channels: [slack.channel], service: { channels: ['slack'] } });
  await expect(world.addService({ key: 'cart', channels: ['slak'] })).rejects.toThrow(
    /No channel has that key.*slack/,
  );
  expect((await world.admin.delete(`${CHANNELS}/slack`)).body.detail).toContain('used by shop');
});

test("the config file's channels are set there alone, and leave with it", async () => {
  const { context, admin } = await openWorld();
  const channels = [{ key: 'team', type: 'slack', url: 'http://127.0.0.1:1/hook' }];
  await applyConfig(context, configSchema.parse({ channels, alerts: { channels: ['team'] } }), null);
  expect((await admin.get(CHANNELS)).body.channels).toMatchObject([{ editable: false, isDefault: true }]);
  expect((await admin.delete(`${CHANNELS}/team`)).status).toBe(409);
  await applyConfig(context, configSchema.parse({}), null);
  expect((await admin.get(CHANNELS)).body.channels).toEqual([]);
  expect(referenceProblems(configSchema.parse({ alerts: { channels: ['team'] } }))).toMatchObject([
    { path: ['alerts', 'channels', 0] },
  ]);
});

test('Retry-After holds back every message to that channel', async () => {
  const slack = await openService('slack', { default: true });
  const world = await openWorld({ channels: [slack.channel] });
  slack.reply = [429, 'rate_limited', { 'retry-after': '20' }];
  await world.stay('down', 1, '0s');
  slack.reply = null;
  await (
    await world.addService({ key: 'cart' })
  )('down');
  await world.wait('19s');
  expect(slack.requests).toBe(1);
  await world.wait('2s');
  expect(slack.posts).toHaveLength(2);
});

test('a refusal for good shows at once, is tried hourly, and is tried again when the settings change', async () => {
  const [gone, mended] = [
    await openService('slack', { default: true }),
    await openService('slack', { default: true }),
  ];
  const world = await openWorld({ channels: [gone.channel] });
  gone.reply = [404, 'no_service'];
  await blip(world);
  expect(await world.outbox('?failing=true')).toMatchObject([
    { refused: true, error: 'HTTP 404: no_service' },
  ]);
  await world.wait('59m');
  expect(gone.requests).toBe(1);
  await world.wait('2m');
  expect(gone.requests).toBe(2);
  await world.admin.put(`${CHANNELS}/slack`, mended.channel);
  await world.wait();
  expect(mended.posts).toHaveLength(2);
});

test("Apprise's 424 is not tried again", async () => {
  const apprise = await openService('apprise', { default: true, events: ['down'] });
  const world = await openWorld({ channels: [apprise.channel] });
  apprise.reply = [424, ''];
  await blip(world);
  await world.wait('2h');
  expect(apprise.requests).toBe(1);
  expect(await world.outbox('?failing=true')).toMatchObject([{ status: 'failed' }]);
});

test('PagerDuty is never gathered, and each outage is triggered and resolved under a key of its own', async () => {
  const pager = await openService('pagerduty', { default: true });
  const world = await openWorld({ gather: '1m', channels: [pager.channel] });
  pager.reply = [503, ''];
  await blip(world);
  await blip(world);
  pager.reply = null;
  await world.wait('10s');
  expect(actionsOf(pager)).toEqual(['trigger', 'resolve', 'trigger', 'resolve']);
  const keys = pager.posts.map((post) => post.dedup_key);
  expect([keys[0] === keys[1], keys[1] === keys[2], keys[2] === keys[3]]).toEqual([true, false, true]);
});

test('an incident is resolved under its first routing key, whatever a mute, `events` and new settings say', async () => {
  const pager = await openService('pagerduty', { default: true, events: ['down'] });
  const world = await openWorld({ channels: [pager.channel] });
  await world.stay('down', 1, '1s');
  await world.editor.put('/api/v1/services/shop/mute', { duration: '1h' });
  await world.admin.put(`${CHANNELS}/pagerduty`, {
    ...pager.channel,
    routingKey: 'n'.repeat(32),
    default: false,
  });
  await world.stay('up', 1, '1s');
  const [{ routing_key, dedup_key }] = pager.posts;
  expect(pager.posts.slice(1)).toEqual([{ event_action: 'resolve', routing_key, dedup_key }]);
  expect(world.events()).toEqual(['down']);
});

test.each<[Switch, Switch]>([
  ['pause', 'resume'],
  ['archive', 'restore'],
])(
  'an incident is resolved by %s, and triggered again if the service is still down after %s',
  async (off, on) => {
    const pager = await openService('pagerduty', { default: true });
    const world = await openWorld({ channels: [pager.channel] });
    const turn = async (action: Switch) => {
      await switchService(world.context, ADMIN, { key: 'shop' }, action);
      await world.wait('11s');
    };
    await world.stay('down', 1, '1s');
    await turn(off);
    await world.wait('2h');
    await turn(on);
    expect(actionsOf(pager)).toEqual(['trigger', 'resolve']);
    await world.stay('down', 2, '1s');
    expect(actionsOf(pager).slice(2)).toEqual(['trigger']);
    await turn(off);
    await turn(on);
    await world.stay('up', 1, '1s');
    expect(actionsOf(pager).slice(3)).toEqual(['resolve']);
    expect(new Set(pager.posts.map((post) => post.dedup_key)).size).toBe(1);
  },
);

test("PagerDuty's test incident is resolved at once", async () => {
  const pager = await openService('pagerduty');
  const { admin } = await openWorld({ channels: [pager.channel] });
  expect((await admin.post(`${CHANNELS}/pagerduty/test`)).body.accepted).toBe(true);
  expect(actionsOf(pager)).toEqual(['trigger', 'resolve']);
});

test('a mail server that is set in the dashboard works at once, and a test alert ends the checklist', async () => {
  const world = await openWorld({ smtpUrl: () => '', mailbox: { password: 'p@ss:/w%rd' } });
  const { admin, mailbox } = world;
  const checklist = async () => (await admin.get('/api/v1/checklist')).body;
  expect(await checklist()).toMatchObject({ done: false, service: { key: 'shop' }, reachesSomeone: false });
  const given = {
    host: '127.0.0.1',
    port: mailbox.port,
    security: 'none',
    user: 'me@example.com',
    password: 'p@ss:/w%rd',
  };
  const shown = (await admin.put('/api/v1/mail/server', given)).body;
  expect(JSON.stringify([shown, await query(world.databaseUrl, 'SELECT * FROM settings')])).not.toContain(
    'p@ss',
  );
  expect((await admin.put('/api/v1/mail/server', { ...shown, host: '127.0.0.2' })).status).toBe(422);
  expect((await admin.put('/api/v1/mail/server', { ...shown, from: 'alerts@example.com' })).status).toBe(200);

  expect((await admin.post('/api/v1/services/shop/test-alert')).body.results).toMatchObject([
    { to: 'team@example.com', accepted: true },
  ]);
  expect((await checklist()).done).toBe(true);
  await world.stay('down', 1, '0s');
  expect(mailbox.with('down')[0].from?.text).toBe('alerts@example.com');
});

test("the dashboard's mail server is under the address rules, and SMTP_URL wins over it", async () => {
  const { admin, mailbox, context } = await openWorld({
    smtpUrl: () => '',
    settings: { network: { deny: ['127.0.0.0/8'] } },
  });
  const given = { host: '127.0.0.1', port: mailbox.port, security: 'none' };
  const testMail = async () => (await admin.post('/api/v1/mail/test', { to: 'me@example.com' })).body;
  await admin.put('/api/v1/mail/server', given);
  expect((await testMail()).answer).toContain('network.deny');
  context.environment.smtpUrl = mailbox.url;
  expect((await testMail()).accepted).toBe(true);
  expect((await admin.put('/api/v1/mail/server', given)).status).toBe(409);
});

test('mail that a mistyped address refused goes to the address that replaces it', async () => {
  const world = await openWorld({ service: { notify: ['taem@example.com'] } });
  world.mailbox.refused.set('taem@example.com', 550);
  await blip(world);
  const path = '/api/v1/services/shop/settings';
  const { body, headers } = await world.editor.get(path);
  await world.editor.put(
    path,
    { ...body, notify: ['team@example.com'] },
    { 'if-match': headers.get('etag')! },
  );
  await world.wait();
  expect(world.events()).toEqual(['down', 'up']);
  expect(await world.outbox('?failing=true')).toEqual([]);
});
