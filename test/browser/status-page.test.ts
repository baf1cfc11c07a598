import { expect, test } from 'vitest';
import { addService, startWithMail } from '../operations/status/support.js';
import { signInBrowser } from '../support/api.js';
import { expectAccessible, openPage } from '../support/browser.js';
import { seedIntervals } from '../support/records.js';

test('a customer subscribes, hears of the notice that an editor posts from an outage, and leaves', async () => {
  const api = await startWithMail();
  await addService(api, 'shop', {
    public: true,
    sla: { target: 99, maintenance: [{ cron: '0 3 * * 0', duration: '1h' }] },
  });
  await seedIntervals(api.context, 'shop', [{ status: 'down', start: '2026-06-10T23:00Z' }]);
  const page = await openPage();
  const press = (name: string) => page.getByRole('button', { name, exact: true }).click();

  await page.goto(`${api.origin}/status`);
  await page.getByText('shop: 14 Jun 2026, 03:00 to 04:00').waitFor();
  await press('Subscribe');
  await page.getByLabel('Email').fill('customer@example.org');
  await press('Send the link');
  await page.getByText('Check your mail').waitFor();
  await page.goto(/http\S+confirm#\S+/.exec((await api.newMails())[0].text!)![0]);
  await press('Subscribe');
  await page.getByText('You are subscribed.').waitFor();

  await signInBrowser(page.context(), api, 'editor');
  await page.goto(`${api.origin}/services/shop/outages/${Date.parse('2026-06-10T23:00Z')}`);
  await press('Post a notice');
  await page.getByLabel('Title').fill('Checkout fails');
  await page.getByLabel('What customers should know').fill('<b>We look</b> into it.');
  await press('Post notice');
  await page.getByRole('button', { name: 'Update the notice' }).waitFor();

  await page.goto(`${api.origin}/status`);
  await page.getByText('<b>We look</b> into it.').waitFor();
  await expectAccessible(page);
  await page.goto(/Unsubscribe: (\S+)/.exec((await api.newMails())[0].text!)![1]);
  await press('Unsubscribe');
  await page.getByText('You are unsubscribed.').waitFor();
  expect(await api.context.db.subscriber.count()).toBe(0);
});
