import { expect, test } from 'vitest';
import { openService } from './services.js';
import { openWorld, type World } from './world.js';

async function addServices(world: World, count: number, more: (index: number) => object = () => ({})) {
  const checks = [];
  for (let index = 0; index < count; index++)
    checks.push(await world.addService({ key: `s${index}`, name: `S${index}`, ...more(index) }));
  return checks;
}

test('after ten messages people get a digest a minute, programs get every message, and calm ends the storm', async () => {
  const [slack, hook, pager] = await Promise.all(
    (['slack', 'webhook', 'pagerduty'] as const).map((type) =>
      openService(type, { default: true, events: ['down', 'up'] }),
    ),
  );
  const world = await openWorld({ channels: [slack.channel, hook.channel, pager.channel] });
  const checks = await addServices(world, 13, (index) => ({
    sla: { target: 50 },
    ...(index === 12 && { notify: ['TEAM@example.com', 'own@example.com'] }),
  }));
  const mailsTo = (address: string) =>
    world.mailbox.mails.filter(({ deliveredTo }) => deliveredTo.some((one) => one.toLowerCase() === address));
  for (const check of checks) await check('down');
  await world.wait('1s');
  expect([mailsTo('team@example.com').length, mailsTo('own@example.com').length]).toEqual([10, 1]);
  expect([slack, hook, pager].map(({ posts }) => posts.length)).toEqual([10, 13, 13]);

  await world.wait('30s');
  await checks[0]('up');
  await world.wait('1s');
  await world.wait('30s');
  const [digest, ...more] = mailsTo('team@example.com').slice(10);
  expect([digest.subject, more]).toEqual(['Digest of 4 services: 3 down, 1 up again', []]);
  expect(digest.text).toContain('- S10: down\n- S11: down\n- S12: down\n- S0: up again');
  expect(slack.posts.slice(10)).toMatchObject([{ text: expect.stringContaining('Digest of 4 services') }]);

  await checks[1]('up');
  await world.wait('1s');
  await world.wait('55s');
  expect(slack.posts).toHaveLength(11);
  await world.wait('6s');
  expect(slack.posts[11].text).toContain('Digest of 1 service: 1 up again');
  await checks[2]('up');
  await world.wait('1s');
  expect(slack.posts[12].text).toContain('S2 is up again');
  expect(
    (await world.outbox('?limit=200')).filter(({ status }: { status: string }) => status !== 'sent'),
  ).toEqual([]);
});

test('a digest outlasts a mail server that is away, and account mail passes it', async () => {
  const world = await openWorld();
  const checks = await addServices(world, 12, () => ({ sla: { target: 50 } }));
  world.mailbox.mode = 'away';
  for (const check of checks) await check('down');
  for (let round = 0; round < 4; round++) await world.wait();
  world.mailbox.mode = 'accept';
  await world.admin.post('/api/v1/people', { email: 'team@example.com', role: 'viewer' });
  await world.wait('10s');
  expect(world.mailbox.with('invitation')).toHaveLength(1);
  world.mailbox.mode = 'away';
  await world.wait('1m');
  expect(await world.outbox('?service=s11')).toMatchObject([
    { status: 'waiting', digestId: expect.any(Number) },
  ]);
  world.mailbox.mode = 'accept';
  await world.wait('10s');
  expect(world.mailbox.with('digest').map(({ subject }) => subject)).toEqual([
    'Digest of 2 services: 2 down',
  ]);
  expect(world.mailbox.mails).toHaveLength(12);
});
