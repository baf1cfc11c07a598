import { TOTP } from 'otpauth';
import type { Page } from 'playwright-core';
import { beforeAll, expect, test } from 'vitest';
import { join, PASSWORD } from '../accounts/people.js';
import { type ApiWithProvider, startWithProvider } from '../accounts/provider.js';
import { expectAccessible, openPage } from '../support/browser.js';

let api: ApiWithProvider;
beforeAll(
  async () =>
    void (api = await startWithProvider({ NINES_OIDC_NAME: 'Example', NINES_OIDC_DOMAINS: 'example.org' })),
);

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();

test('single sign-on tells each failure on the sign-in page, and a success leads to the page that was asked for', async () => {
  const page = await openPage();
  const begin = () => page.getByRole('link', { name: 'Sign in with Example' }).click();
  const expectFailure = (text: string) => page.getByRole('alert').getByText(text).waitFor();
  const callbacks: string[] = [];
  page.on('request', (request) => request.url().includes('/oidc/callback?') && callbacks.push(request.url()));

  api.provider.isAway = true;
  await page.goto(`${api.origin}/sign-in`);
  await begin();
  await expectFailure('did not answer');
  await expectAccessible(page);
  api.provider.isAway = false;

  await begin();
  await page.getByLabel('Subject').waitFor();
  await page.goto(`${api.origin}/auth/oidc/callback?code=a&state=wrong`);
  await expectFailure('began in another browser');

  api.provider.people.set('one', { email: 'one@example.org', email_verified: false });
  await begin();
  await page.getByLabel('Subject').fill('one');
  await page.keyboard.press('Enter');
  await expectFailure('has not verified');

  api.provider.people.set('one', { email: 'one@example.org', email_verified: true });
  await page.goto(`${api.origin}/settings/account`);
  await begin();
  await page.getByText('Your role is viewer').waitFor();
  expect(await page.getByText('Your password').count()).toBe(0);

  const { people } = (await api.admin.get('/api/v1/people')).body;
  await api.admin.delete(`/api/v1/people/${people.find(({ email }: any) => email === 'one@example.org').id}`);
  await page.goto(callbacks.at(-1)!);
  await expectFailure('was used already');
  await begin();
  await expectFailure('Ask an admin to invite you');
});

test('someone adds a second factor, and is asked for a code at the next sign-in', async () => {
  await join(api, 'two@example.com');
  const page = await openPage();
  async function signIn() {
    await page.goto(`${api.origin}/settings/account`);
    await page.getByLabel('Email').fill('two@example.com');
    await page.getByLabel('Password').fill(PASSWORD);
    await press(page, 'Sign in');
  }
  await signIn();
  await press(page, 'Add a second factor');
  await page.getByLabel('Password', { exact: true }).fill(PASSWORD);
  await press(page, 'Continue');
  const secret = (await page.getByText(/^(\w{4} ){7}\w{4}$/).innerText()).replaceAll(' ', '');
  await page
    .getByLabel('Code', { exact: true })
    .fill(new TOTP({ secret }).generate({ timestamp: api.context.now() }));
  await press(page, 'Turn on');
  const recoveryCode = await page.getByRole('dialog').getByRole('listitem').first().innerText();

  await page.context().clearCookies();
  await signIn();
  await page.getByLabel('Code', { exact: true }).fill(recoveryCode);
  await press(page, 'Sign in');
  await page.getByText('Recovery codes left: 9').waitFor();
});
