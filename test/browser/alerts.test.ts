import { expect, test } from 'vitest';
import { queueMail } from '../../server/operations/outbox/queue-mail.js';
import { openService } from '../notify/services.js';
import { blip, openWorld, type World, XML_FAULT } from '../notify/world.js';
import { signInBrowser } from '../support/api.js';
import { expectAccessible, openPage } from '../support/browser.js';

async function visit(world: World, path: string, role: 'viewer' | 'editor' | 'admin') {
  const page = await openPage();
  await signInBrowser(page.context(), world, role);
  await page.goto(world.origin + path);
  return page;
}

test('with no mail server, an admin reads a mail in the outbox, follows its link, and can copy an invitation', async () => {
  const world = await openWorld({ smtpUrl: () => '' });
  const action = { label: 'Join', url: `${world.origin}/invitation#t0k3n` };
  await queueMail(world.context, world.context.db, {
    event: 'invitation',
    to: 'new@example.com',
    subject: 'Join us',
    paragraphs: [],
    action,
  });
  await blip(world);
  const page = await visit(world, '/settings/outbox', 'admin');
  await page.getByRole('button', { name: 'Join us' }).waitFor();
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Join us' }).click();
  await page.getByText(action.url).waitFor();
  await page.getByRole('button', { name: 'Close' }).click();

  await page.getByRole('button', { name: /^Shop API is down/ }).click();
  await page.getByRole('dialog').getByText(XML_FAULT).waitFor();
  await expectAccessible(page);
  await page.getByRole('link', { name: 'Open the outage' }).click();
  await page.getByRole('button', { name: 'Reclassify' }).waitFor();
  expect(page.url()).toContain('/services/shop/outages/');
});

test("an admin sees that mail is failing, and the test button shows the server's answer", async () => {
  const world = await openWorld();
  world.mailbox.refused.set('team@example.com', 550);
  await world.stay('down', 1, '1s');
  const page = await visit(world, '/settings/mail', 'admin');
  await page.getByText('team@example.com was refused: 550').waitFor();
  await page.getByRole('button', { name: 'Send test mail' }).click();
  await page.getByText('250 Queued in the test mailbox').waitFor();
  await expectAccessible(page);
  expect(world.mailbox.with('test')[0].deliveredTo).toEqual(['admin@example.com']);
});

test('an editor acknowledges an outage and mutes its service, and a viewer only sees that', async () => {
  const world = await openWorld({ service: { notify: [] } });
  await world.stay('down', 1, '10s');
  const page = await visit(world, '/services/shop', 'editor');
  await page.getByText('Nobody is told if this service goes down').waitFor();
  await page.getByText(/^Down now: .* left/).waitFor();
  await page.getByRole('button', { name: 'Acknowledge' }).click();
  await page.getByRole('button', { name: 'Mute' }).click();
  await page.getByLabel('Until a set time').check();
  await page.getByLabel('Until', { exact: true }).fill('2026-05-01T09:00');
  await page.getByRole('dialog').getByRole('button', { name: 'Mute' }).click();
  await page.getByText('Give a time in the future.').waitFor();
  await expectAccessible(page);
  await page.getByLabel('4 hours').check();
  await page.getByRole('dialog').getByRole('button', { name: 'Mute' }).click();
  await page.getByRole('button', { name: 'Unmute' }).waitFor();

  const viewer = await visit(world, '/services/shop', 'viewer');
  await viewer.getByText('Alerts are muted until 1 Jun 2026, 04:00 (UTC)').waitFor();
  await viewer.getByText('Acknowledged by Editor').waitFor();
  expect(await viewer.getByRole('button', { name: /mute/i }).count()).toBe(0);
  await viewer.getByRole('link', { name: 'Overview' }).first().click();
  await viewer.getByRole('listitem').getByText('Down now').waitFor();
  expect(await viewer.getByRole('main').innerText()).not.toMatch(/On track|No promise is in danger/);
});

test('the checklist leads an admin to a test alert in a chat, and then stays away', async () => {
  const [world, ntfy] = [
    await openWorld({ smtpUrl: () => '', service: { notify: [] } }),
    await openService('ntfy'),
  ];
  const page = await visit(world, '/', 'admin');
  await page.getByRole('link', { name: 'Use a chat or pager' }).click();
  await page.getByRole('button', { name: 'Add a channel' }).click();
  await page.getByLabel('Type').selectOption('ntfy');
  await page.getByLabel('Topic URL').fill('https://ntfy.example.com');
  await page.getByRole('button', { name: 'Save channel' }).click();
  await page.getByText('End it with the topic').waitFor();
  await expectAccessible(page);
  await page.getByLabel('Topic URL').fill(ntfy.channel.url);
  await page.getByRole('button', { name: 'Save channel' }).click();
  await page.getByRole('button', { name: 'Send a test alert' }).click();
  await page.getByText('Sent to ntfy').waitFor();
  await expectAccessible(page);
  expect(ntfy.posts).toMatchObject([{ title: 'Alerts from Nines reach you' }]);
  expect((await world.admin.get('/api/v1/checklist')).body.done).toBe(true);
});
