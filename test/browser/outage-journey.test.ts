import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { signInBrowser } from '../support/api.js';
import { expectAccessible, openPage } from '../support/browser.js';
import { testContext } from '../support/database.js';
import { openMailbox } from '../support/mailbox.js';
import { startNines, until } from '../support/server.js';
import { JOURNEY_TIMEOUT_MS, refreshUntil } from './dashboard-story.js';

/** Answers in JSON and XML. Once broken, it answers a request for XML with a page. */
async function startShop() {
  const shop = { url: '', broken: false };
  const server = createServer(({ headers }, response) => {
    const xml = shop.broken ? ['text/html', '<h1>Back soon</h1>'] : ['application/xml', '<products/>'];
    const [type, body] = headers.accept?.includes('xml') ? xml : ['application/json', '[]'];
    response.writeHead(200, { 'content-type': type, vary: 'Accept' }).end(body);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  shop.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/products`;
  return shop;
}

test(
  'a shop whose XML breaks shows as down, and the mail about it leads to the evidence',
  async () => {
    const [shop, mailbox, page] = await Promise.all([startShop(), openMailbox(), openPage()]);
    onTestFinished(() => mailbox.close());
    const monitors = [
      { key: 'products', name: 'Product list', url: shop.url, interval: '1s', as: ['json', 'xml'] },
    ];
    const nines = await startNines({
      config: {
        alerts: { gather: '0s' },
        services: [
          { key: 'shop', name: 'Shop API', notify: ['team@example.com'], sla: { target: 99 }, monitors },
        ],
      },
      env: { SMTP_URL: mailbox.url, MAIL_FROM: 'nines@example.com' },
    });
    const { context } = await testContext({ databaseUrl: nines.databaseUrl, at: Date.now() });
    await signInBrowser(page.context(), { context, origin: nines.origin }, 'editor');
    const untilShopIs = (status: string) =>
      until(
        `the shop to be ${status}`,
        async () => (await nines.api.get('/api/v1/services/shop')).body.status === status,
      );
    await untilShopIs('up');
    await page.clock.install();
    await page.goto(nines.origin);
    await page.getByText('No service is down right now.').waitFor();

    shop.broken = true;
    await untilShopIs('down');
    await refreshUntil(page, '1 service is down right now.');
    await page.getByRole('link', { name: 'Shop API' }).click();
    await page.getByText('This service is down').waitFor();
    const grid = page.getByRole('table', { name: 'Monitors by media type' });
    await grid.waitFor();
    expect((await grid.getByRole('columnheader').allTextContents()).slice(1, 3)).toEqual(['JSON', 'XML']);
    expect(await grid.getByRole('img').evaluateAll((marks) => marks.map((mark) => mark.ariaLabel))).toEqual([
      'Up',
      'Down',
    ]);
    await expectAccessible(page);

    const mail = await mailbox.waitFor('down');
    expect(mail.deliveredTo).toEqual(['team@example.com']);
    expect(mail.subject).toContain('Shop API');
    await page.goto(/http\S+\/outages\/\d+/.exec(mail.text!)![0]);
    await page.getByText('Wrong media type on Product list (XML).').waitFor();
    await page.getByText('<h1>Back soon</h1>').waitFor();
    await page.getByRole('button', { name: 'Acknowledge' }).click();
    await page.getByText('Acknowledged by Editor').waitFor();

    shop.broken = false;
    await untilShopIs('up');
    await refreshUntil(page, 'Product list came up');
    await page.getByRole('link', { name: 'Settings' }).click();
    await page.getByRole('button', { name: mail.subject }).click();
    await page.getByRole('dialog').getByText('team@example.com').first().waitFor();
  },
  JOURNEY_TIMEOUT_MS,
);
