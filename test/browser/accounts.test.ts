import type { Page } from 'playwright-core';
import { beforeAll, expect, test } from 'vitest';
import { signInLink } from '../../server/operations/accounts/sign-in-link.js';
import { PASSWORD } from '../accounts/people.js';
import { apiClient, serveApp, signInBrowser, startApi, type TestApi } from '../support/api.js';
import { expectAccessible, openPage } from '../support/browser.js';
import { testContext } from '../support/database.js';
import { until } from '../support/server.js';

let api: TestApi;
beforeAll(async () => void (api = await startApi()));

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();

async function lookAt(page: Page, text: string) {
  await page.getByText(text).first().waitFor();
  await expectAccessible(page);
}

test('the printed link creates the first admin, who signs out, and back in to the page that was asked for', async () => {
  const { context } = await testContext();
  const { origin } = await serveApp(context);
  const link = (await signInLink(context))!;
  const page = await openPage();
  await page.goto(origin);
  await lookAt(page, 'Nines has no accounts yet');

  await page.goto(link);
  await page.getByLabel('Your name').fill('First Admin');
  await page.getByLabel('Email').fill('first@example.com');
  await page.getByLabel('Password').fill('short');
  await press(page, 'Create account');
  await lookAt(page, 'Use at least 12 characters');
  await page.getByLabel('Password').fill(PASSWORD);
  await press(page, 'Create account');
  await press(page, 'Account menu');
  await press(page, 'Sign out');
  await page.waitForURL('**/sign-in');

  await page.goto(link);
  await page.getByText('This link no longer works').waitFor();
  await page.goto(`${origin}/settings/audit?search=set-up`);
  await page.getByLabel('Email').fill('first@example.com');
  await page.getByLabel('Password').fill('a wrong one');
  await press(page, 'Sign in');
  await lookAt(page, 'do not match an account');
  await page.getByLabel('Password').fill(PASSWORD);
  await page.keyboard.press('Enter');
  await lookAt(page, 'Account: set up');
});

test('an admin makes a token and invites someone, who joins and changes their password', async () => {
  const page = await openPage();
  await signInBrowser(page.context(), api);
  await page.goto(`${api.origin}/settings/tokens`);
  await press(page, 'New token');
  await page.getByLabel('Name').fill('Deploys');
  await press(page, 'Create token');
  const token = await page.getByRole('textbox', { name: 'Token' }).inputValue();
  const script = apiClient(api.origin, { authorization: `Bearer ${token}` });
  expect((await script.get('/api/v1/services')).status).toBe(200);
  await press(page, 'Done');
  await lookAt(page, 'Ends in');
  await press(page, 'Revoke Deploys');
  await press(page, 'Revoke token');
  await page.getByText('No tokens yet').waitFor();
  expect((await script.get('/api/v1/services')).status).toBe(401);

  await page.getByRole('link', { name: 'People' }).click();
  await lookAt(page, 'viewer@example.com');
  await press(page, 'Invite someone');
  await page.getByLabel('Email').fill('new@example.com');
  await page.getByRole('radio', { name: 'Editor' }).check();
  await expectAccessible(page);
  await press(page, 'Send invitation');

  await page.goto(await page.getByLabel('Invitation link').inputValue());
  await page.getByLabel('Your name').fill('Newcomer');
  await page.getByLabel('Password').fill(PASSWORD);
  await press(page, 'Create account');
  await press(page, 'Account menu');
  await page.getByRole('link', { name: 'Your account' }).click();
  await lookAt(page, 'Your role is editor');
  await page.getByLabel('Present password').fill(PASSWORD);
  await page.getByLabel('New password').fill('another few words');
  await press(page, 'Change password');
  await page.getByText('Your password is changed.').waitFor();
});

test('someone whose session was ended lands on the sign-in page, and resets their password from there', async () => {
  const page = await openPage();
  await signInBrowser(page.context(), api, 'viewer');
  await page.goto(`${api.origin}/settings/account`);
  await page.getByLabel('Your name').waitFor();
  await api.context.db.session.deleteMany({ where: { account: { role: 'viewer' } } });
  // Any request will do, and one that is already under way may take the form off the page first.
  await page.evaluate(() => document.querySelector<HTMLFormElement>('#content form')?.requestSubmit());

  await page.getByRole('link', { name: 'Forgot your password?' }).click();
  await page.getByRole('heading', { name: 'Reset your password' }).waitFor();
  await page.getByLabel('Email').fill('viewer@example.com');
  await press(page, 'Send the link');
  await lookAt(page, 'a link is on its way');

  const { id } = await until('the mail', async () =>
    (await api.admin.get('/api/v1/outbox')).body.messages.find((message: any) =>
      /new password/.test(message.subject),
    ),
  );
  await page.goto(/http:[^"\s]+\/reset#[\w-]+/.exec((await api.admin.get(`/api/v1/outbox/${id}`)).text)![0]);
  await page.getByLabel('Password').fill(PASSWORD);
  await press(page, 'Save password');
  await page.waitForURL(`${api.origin}/`);
});

test('the API reference is accessible', async () => {
  const page = await openPage();
  await page.goto(`${api.origin}/api/docs`);
  await page.getByText('List services, each').click();
  // The closed entries are all alike, and axe would take seconds over them.
  await page
    .locator('details:not([open])')
    .evaluateAll((closed) => closed.slice(1).forEach((one) => one.remove()));
  await expectAccessible(page);
});
