import type { Page } from 'playwright-core';
import { beforeAll, expect, test } from 'vitest';
import { configSchema } from '../../server/model/service/config.js';
import { applyConfig } from '../../server/operations/services/apply-config.js';
import { service, SERVICES, startShop, wholeMonitor } from '../operations/services/support.js';
import { signInBrowser, startApi, type TestApi } from '../support/api.js';
import { expectAccessible, openPage } from '../support/browser.js';
import { startNines } from '../support/server.js';
import { JOURNEY_TIMEOUT_MS } from './dashboard-story.js';

let api: TestApi;
beforeAll(async () => {
  api = await startApi();
});

const field = (page: Page, label: string) => page.getByLabel(new RegExp(`^${label}( \\(optional\\))?$`));
const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();
const turnTo = (page: Page, tab: string) =>
  page.getByRole('navigation', { name: 'Service settings' }).getByRole('link', { name: tab }).click();
const settingsOf = async (key: string) => (await api.editor.get(`${SERVICES}/${key}/settings`)).body;

async function open(path: string, role: 'editor' | 'viewer' = 'editor') {
  const page = await openPage();
  await signInBrowser(page.context(), api, role);
  await page.goto(api.origin + path);
  return page;
}

async function save(page: Page) {
  await press(page, 'Save changes');
  await page.getByRole('button', { name: 'Save changes' }).waitFor({ state: 'detached' });
}

/** The text that a screen reader gives with the field that is marked as wrong and has the focus. */
async function focusedError(page: Page) {
  const ids = await page.locator('[aria-invalid="true"]:focus').getAttribute('aria-describedby');
  return page.locator(`[id="${ids!.split(' ')[0]}"]`).textContent();
}

test(
  'from the first run to the first monitor',
  async () => {
    const [nines, shop, page] = await Promise.all([
      startNines(),
      startShop(),
      openPage({ timezoneId: 'Europe/Berlin' }),
    ]);
    await page.goto(nines.signInLink);
    await field(page, 'Your name').fill('Product manager');
    await field(page, 'Email').fill('product@example.com');
    await field(page, 'Password').fill('a long enough password');
    await page.keyboard.press('Enter');
    await page.getByText('So far, Nines watches only itself').waitFor();
    await page.getByRole('link', { name: 'Add a service' }).first().click();

    await field(page, 'Address').and(page.locator(':focus')).waitFor();
    await page.keyboard.type(`${shop.origin.replace('http://', '')}/private/products`);
    await page.keyboard.press('Enter');
    await page.getByText('It wants Nines to sign in').waitFor();
    await field(page, 'Sign in with').selectOption('bearer');
    await field(page, 'Token').fill(shop.token);
    await press(page, 'Look it up again');
    await page.getByText('It answers in JSON and XML.').waitFor();
    await press(page, 'Test now');
    await page.getByText('The test passed').waitFor();
    await page.getByText(/99.9% allows 43 min 50 s of downtime in an average month/).waitFor();
    await expectAccessible(page);

    await field(page, 'Service name').fill('Café Shop');
    await press(page, 'Start monitoring');
    await page.waitForURL('**/services/cafe-shop');
    await page.getByText('Up', { exact: true }).first().waitFor();
    await page.getByRole('link', { name: 'Set up mail' }).click();
    await page.getByText('No mail server yet').waitFor();
    expect((await nines.api.get(`${SERVICES}/cafe-shop/settings`)).body).toMatchObject({
      notify: ['product@example.com'],
      sla: { target: 99.9, timezone: 'Europe/Berlin' },
      monitors: [
        { url: `${shop.origin}/private/products`, as: ['json', 'xml'], auth: { bearer: '********' } },
      ],
    });
  },
  JOURNEY_TIMEOUT_MS,
);

test('a contract is entered with no YAML and no cron, and an error takes the focus to its field', async () => {
  await api.editor.post(SERVICES, service('contract'));
  const page = await open('/services/contract/edit?tab=sla');
  await field(page, 'Availability target').fill('101');
  await page.getByText('In business hours', { exact: true }).click();
  await field(page, 'Sat').check();
  await field(page, 'Holidays').fill('2026-12-25');
  await press(page, 'Add holiday');
  await press(page, 'Add window');
  await field(page, 'Happens').selectOption('weekday');
  await field(page, 'Which').selectOption('Last');
  await field(page, 'Starts at').fill('23:30');
  await field(page, 'Fee for each month').fill('12000');
  await field(page, 'Currency').fill('eur');
  await press(page, 'Add credit tier');
  await field(page, 'Availability below').fill('99.5');

  await turnTo(page, 'Alerts');
  await field(page, 'Send alerts to').pressSequentially('a@example.com, b@example.com');
  await press(page, 'Add webhook');
  await field(page, 'Webhook URL').fill('https://chat.example.com/hooks/abc');
  await expectAccessible(page);
  await turnTo(page, 'General');
  await field(page, 'Show it on the public status page').check();
  await expectAccessible(page);

  await press(page, 'Save changes');
  expect(await focusedError(page)).toContain('at most 100');
  await expectAccessible(page);
  await field(page, 'Availability target').fill('99.5');
  await press(page, 'Save changes');
  await page.getByRole('dialog').getByText('Target: 99.5%, was 99.9%').waitFor();
  await expectAccessible(page);
  await press(page, 'Save terms');
  await page.getByRole('button', { name: 'Save changes' }).waitFor({ state: 'detached' });
  expect(await settingsOf('contract')).toMatchObject({
    public: true,
    notify: ['a@example.com', 'b@example.com'],
    webhooks: [{ url: 'https://chat.example.com/********/1' }],
    sla: {
      target: 99.5,
      hours: {
        days: ['mon', 'tue', 'wed', 'thu', 'fri', 'sat'],
        from: '09:00',
        to: '17:00',
        holidays: ['2026-12-25'],
      },
      maintenance: [{ cron: '30 23 * * 0L', duration: '1h', from: expect.any(String) }],
      credits: [{ below: 99.5, percent: 10 }],
      fee: { amount: 12000, currency: 'EUR' },
    },
  });
});

test('a monitor is edited and tested with its stored token, beside a change by someone else', async () => {
  const shop = await startShop();
  const monitor = { url: `${shop.origin}/private`, auth: { bearer: shop.token }, as: ['json', 'xml'] };
  await api.editor.post(SERVICES, service('edited', monitor));
  const page = await open('/services/edited/edit');
  await page.getByText('What a good answer looks like').click();
  await page
    .getByRole('group', { name: 'Rules for JSON only' })
    .getByRole('button', { name: 'Add rule' })
    .click();
  await field(page, 'Look at').selectOption('jsonPath');
  await field(page, 'JSONPath').fill('$[');
  await field(page, 'Passes if it').selectOption('atLeast');
  await field(page, 'Value').fill('5');
  await press(page, 'Test now');
  expect(await focusedError(page)).toContain('JSONPath');
  await field(page, 'JSONPath').fill('$.stock');
  await press(page, 'Test now');
  await page.getByText('The test failed').waitFor();
  await expectAccessible(page);

  await press(page, 'Scheduled job');
  await api.editor.put(
    `${SERVICES}/edited/settings`,
    { ...(await settingsOf('edited')), tags: ['theirs'] },
    { 'if-match': '*' },
  );
  await press(page, 'Save changes');
  await page.getByText('Someone else changed this service').waitFor();
  await save(page);
  expect(await settingsOf('edited')).toMatchObject({
    tags: ['theirs'],
    monitors: [{ key: 'home' }, { key: 'job' }],
  });
  expect(await wholeMonitor(api.context, 'edited')).toMatchObject({
    ...monitor,
    as: [{ type: 'json', expect: [{ jsonPath: '$.stock', atLeast: 5 }] }, 'xml'],
  });

  await press(page, 'Make its URL');
  expect((await api.anonymous.get(await field(page, 'Heartbeat URL').inputValue())).status).toBe(204);
  await press(page, 'Archive');
  await page.getByRole('dialog').getByRole('button', { name: 'Archive' }).click();
  await page.getByText('This service is archived').waitFor();
});

test('a service of the file is read-only, and a viewer gets no form', async () => {
  await applyConfig(api.context, configSchema.parse({ services: [service('filed')] }), null);
  const page = await open('/services/filed/edit');
  expect(await field(page, 'Address').isDisabled()).toBe(true);
  expect(await page.getByRole('button', { name: /^(Pause|Archive)/ }).count()).toBe(0);

  await signInBrowser(page.context(), api, 'viewer');
  await page.goto(`${api.origin}/add-service`);
  await page.getByText('Only editors can set up services').waitFor();
});

test('a monitor gets a proxy and HTTP/2 in the form, and its password is never shown again', async () => {
  await api.editor.post(SERVICES, service('routed'));
  const page = await open('/services/routed/edit');
  await turnTo(page, 'Monitors');
  await page.getByText('Proxy, HTTP/2 and redirects').click();
  await field(page, 'Connect').selectOption('own');
  await field(page, 'Proxy’s address').fill('proxy:3128');
  await press(page, 'Save changes');
  expect(await focusedError(page)).toContain('Start it with http://');
  await field(page, 'Proxy’s address').fill('socks5://ops:hunter2@127.0.0.1:1080');
  await field(page, 'Insist on HTTP/2').check();
  await field(page, 'Follow redirects').uncheck();
  await save(page);
  expect(await field(page, 'Proxy’s address').inputValue()).toBe('socks5://ops:********@127.0.0.1:1080');
  expect(await wholeMonitor(api.context, 'routed')).toMatchObject({
    proxy: 'socks5://ops:hunter2@127.0.0.1:1080',
    http: 2,
    redirects: false,
  });
});
