import type { Locator, Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { service, SERVICES, wholeMonitor } from '../operations/services/support.js';
import { httpTarget, reply } from '../probe/targets.js';
import { tokenServer } from '../probe/token-server.js';
import { signInBrowser, startApi } from '../support/api.js';
import { expectAccessible, openPage } from '../support/browser.js';
import { JOURNEY_TIMEOUT_MS } from './dashboard-story.js';

const field = (within: Page | Locator, label: string) =>
  within.getByLabel(new RegExp(`^${label}( \\(optional\\))?$`));
const press = (within: Page | Locator, name: string) =>
  within.getByRole('button', { name, exact: true }).click();
const unfold = (within: Page | Locator, title: string) =>
  within.locator('summary', { hasText: title }).first().click();

test(
  'a journey that signs in by OAuth is set up, tested and saved in the form',
  async () => {
    const [api, { oauth2, issued }, page] = await Promise.all([startApi(), tokenServer(), openPage()]);
    const shop = await httpTarget((request, response) => {
      const isKnown = ['/baskets', '/baskets/b-zq9'].includes(request.url!);
      const isSignedIn = request.headers.authorization === `Bearer ${issued[0]}`;
      reply('application/json', '{"id":"b-zq9"}', {}, isKnown && isSignedIn ? 200 : 404)(request, response);
    });
    await api.editor.post(SERVICES, service('shop', { url: shop.url }));
    await signInBrowser(page.context(), api, 'editor');
    await page.goto(`${api.origin}/services/shop/edit`);

    await unfold(page, 'Signing in');
    await field(page, 'Sign in with').selectOption('oauth2');
    await field(page, 'Token URL').fill(oauth2.tokenUrl);
    await field(page, 'Client ID').fill(oauth2.clientId);
    await field(page, 'Client secret').fill(oauth2.clientSecret);

    await unfold(page, 'Several steps');
    const [first, second] = [1, 2].map((number) =>
      page.getByRole('group', { name: `step ${number}`, exact: true }),
    );
    await press(page, 'Add step');
    await field(first, 'Step name').fill('New basket');
    await field(first, 'Path or address').fill('/baskets');
    await press(page, 'Add step');
    await field(second, 'Path or address').fill('/baskets/{{id}}');
    await press(page, 'Test now');
    await page.getByText('No earlier step saves {{id}}').waitFor();

    await unfold(first, 'Values to save');
    await press(first, 'Add value');
    await field(first, 'Save as').fill('id');
    await field(first, 'JSONPath').fill('$.id');
    await press(page, 'Test now');
    await page.getByText('All 2 steps passed.').waitFor();
    await page.getByText('It answered 200 OK. Saved {{id}}.').waitFor();
    await unfold(page, 'What was asked');
    await page.getByText('{"id":"********"}').first().waitFor();
    await expectAccessible(page);

    await press(page, 'Save changes');
    await page.getByRole('button', { name: 'Save changes' }).waitFor({ state: 'detached' });
    const { auth, steps } = await wholeMonitor(api.context, 'shop');
    expect(auth).toEqual({ oauth2 });
    expect(steps).toEqual([
      { name: 'New basket', url: '/baskets', save: { id: { jsonPath: '$.id' } } },
      { url: '/baskets/{{id}}' },
    ]);
  },
  JOURNEY_TIMEOUT_MS,
);
