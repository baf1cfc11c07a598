import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { beforeAll, expect, test } from 'vitest';
import type { Role } from '../../server/model/base/actor.js';
import { planFromYaml } from '../../server/planner/plan-yaml.js';
import { SHOP_PATH } from '../planner/plans.js';
import { seedShopHistory } from '../planner/shop-history.js';
import { signInBrowser, startApi } from '../support/api.js';
import { expectAccessible, openPage } from '../support/browser.js';

let api: Awaited<ReturnType<typeof startApi>>;

beforeAll(async () => {
  api = await startApi({ at: '2026-07-01T00:00Z' });
  await seedShopHistory(api);
});

async function open(path: string, role: Role = 'editor', width = 1440) {
  const page = await openPage({ viewport: { width, height: 900 } });
  await signInBrowser(page.context(), api, role);
  await page.goto(new URL(path, api.origin).href);
  return page;
}

const press = (page: Page, name: string | RegExp) =>
  page.getByRole('button', { name, exact: true }).first().click();
const see = (page: Page, text: string | RegExp) => page.getByText(text).first().waitFor();
const settle = (page: Page) => page.locator('.plan-working, .loading').first().waitFor({ state: 'detached' });

test('going from 1 + 1 to 2 + 2 changes the verdict, and the link shows it to a viewer on a phone', async () => {
  const page = await open('/planner');
  await see(page, 'With 1 web server and 1 database in 1 zone');
  await press(page, 'Decrease Zones');
  await see(
    page,
    /With 1 web server and 1 database you can promise 98.2%.* meet 99.9% in 5 months out of 10/,
  );
  await press(page, 'Increase Web servers');
  await press(page, 'Increase Databases');
  const verdict =
    /With 2 web servers and 2 databases you can promise 99.8%.* meet 99.9% in 98 months out of 100/;
  await see(page, verdict);
  expect(await page.locator('.plan-node', { hasText: 'Spare' }).count()).toBe(2);

  const phone = await open(page.url(), 'viewer', 390);
  await see(phone, verdict);
  await see(phone, 'too little margin to promise it');
  expect(await phone.getByRole('button', { name: 'Save' }).count()).toBe(0);
  expect(await phone.evaluate(() => document.documentElement.scrollWidth)).toBe(390);

  await page.getByRole('link', { name: 'Compare' }).click();
  await page.getByRole('row', { name: /Chance of meeting the target 98% Better 46%/ }).waitFor();
  await expectAccessible(page);
});

test('the grid and the advice change the plan, and Back undoes the advice', async () => {
  const page = await open('/planner');
  await press(page, 'Decrease Zones');
  await see(page, 'With 1 web server and 1 database you');
  await press(page, /^3 web servers and 1 database/);
  await page.getByLabel('Rolling updates').uncheck();
  await see(page, /With 3 web servers and 1 database .* meet 99.9% in 7 months out of 10/);
  await page.getByLabel('Target', { exact: true }).fill('99.99');
  await see(page, 'No amount of hardware makes 99.99% safe');
  await settle(page);
  await page.getByRole('region', { name: 'Buy and build' }).getByRole('button', { name: 'Apply' }).click();
  await see(page, /you would meet 99.99% in 9[5-9] months out of 100/);
  await page.goBack();
  await see(page, 'you would meet 99.99% in almost no month');
});

test('parts are added and removed in plain words, and the plan goes out and in as YAML', async () => {
  const page = await open('/planner?preset=one-server');
  await press(page, 'Add a part');
  await page.getByLabel('Name', { exact: true }).fill('<b>Payments</b>');
  await page.getByRole('textbox', { name: 'Fails about every' }).fill('30');
  await page.getByLabel('Needed to carry the load').fill('2');
  await press(page, 'Add');
  await see(page, 'has 1 copy. Add replicas, or need fewer.');
  await expectAccessible(page);
  await page.getByLabel('Needed to carry the load').fill('');
  await press(page, 'Add');
  await press(page, 'Change Bad release');
  await press(page, 'Remove');

  await press(page, 'More about this plan');
  await press(page, 'Import or export YAML');
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Download')]);
  const exported = planFromYaml(readFileSync(await download.path(), 'utf8'), download.suggestedFilename());
  expect(exported.parts).toMatchObject([{ name: 'Server' }, { name: '<b>Payments</b>', mtbf: '30d' }]);

  const buffer = Buffer.from(`\ufeff${readFileSync(SHOP_PATH, 'utf8')}`, 'utf16le');
  await page.getByLabel('Open a file').setInputFiles({ name: 'shop.yaml', mimeType: 'text/yaml', buffer });
  await expect.poll(() => page.getByRole('textbox', { name: 'Plan' }).inputValue()).toContain('name: Shop');
  await press(page, 'Use this plan');
  await see(page, 'Expected credits');
});

test('a plan from a service is measured, and once saved stands beside the promise', async () => {
  const page = await open('/services/shop');
  const promise = /[\d.]+%/.exec(await page.getByText(/^You can promise .* a month/).innerText())![0];
  await page.getByRole('link', { name: 'Start a plan' }).click();
  await see(page, `With this design you can promise ${promise}.`);
  await see(page, 'between 99.75% and 99.95%');
  await see(page, /Shop met it in \d+ of 13 whole months/);
  expect(await page.locator('.badge', { hasText: 'Measured' }).count()).toBe(2);
  await press(page, 'Split into web and database');
  await press(page, 'Split');
  await press(page, /^2 web servers and 2 databases/);
  await press(page, 'Save');
  await page.getByRole('dialog').getByRole('button', { name: 'Save' }).click();
  await page.waitForURL(/id=/);
  await see(page, 'With 2 web servers and 2 databases');
  await see(page, 'No amount of hardware');
  await settle(page);
  await expectAccessible(page);

  await page.getByRole('link', { name: 'Saved plans' }).click();
  await page.getByRole('link', { name: 'shop', exact: true }).click();
  const card = page.locator('.card', { hasText: 'Promise and design' });
  await card.getByText('The design can give').waitFor();
  expect(await card.locator('.stat-value').allTextContents()).toEqual(['99.9%', '99.7%', '99.90%']);
});

test('a third zone gets a lane, and the plan goes out as a brief and as a link that can be revoked', async () => {
  const page = await open('/planner?preset=two-zones');
  await press(page, 'Increase Zones');
  await press(page, 'Increase Web servers');
  await page.getByRole('group', { name: 'Zone C' }).getByText('Spare').waitFor();
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Download a brief')]);
  expect(readFileSync(await download.path(), 'latin1')).toMatch(/^%PDF/);
  await press(page, 'Share');
  await press(page, 'Make a link');

  const guest = await openPage({ viewport: { width: 390, height: 900 } });
  const asked: string[] = [];
  guest.on('request', (request) => asked.push(new URL(request.url()).pathname));
  await guest.goto(await page.getByRole('dialog').locator('code').innerText());
  await press(guest, 'Increase Databases');
  await see(guest, 'With 3 web servers and 3 databases in 3 zones');
  expect(asked.filter((path) => path.startsWith('/api/') && !path.includes('/shared-plans/'))).toEqual([]);
  expect(await guest.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  await expectAccessible(guest);

  await press(page, /^Revoke the link/);
  await see(page, 'The link is revoked.');
  await guest.reload();
  await see(guest, 'has been revoked');
});

test('the nines table converts both ways, and fits a phone', async () => {
  const page = await open('/planner/nines', 'viewer', 390);
  await see(page, '99.9% is 43.8 minutes of an average month.');
  expect(await page.locator('.table-frame').evaluate((frame) => frame.scrollWidth - frame.clientWidth)).toBe(
    0,
  );
  await page.getByLabel('Downtime', { exact: true }).and(page.locator('input')).fill('14.4');
  await page.getByLabel('In each').selectOption('day');
  await see(page, 'That is 99.0000% of a day');
  await expectAccessible(page);
});
