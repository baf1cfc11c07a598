import { expect, test } from 'vitest';
import { kumaDatabase } from '../importers/configs/support.js';
import { signInBrowser, startApi } from '../support/api.js';
import { expectAccessible, openPage } from '../support/browser.js';
import { scratchFile } from '../support/files.js';
import { JOURNEY_TIMEOUT_MS } from './dashboard-story.js';

test(
  'an editor moves in from the empty overview, and is asked for a variable’s value',
  async () => {
    const api = await startApi();
    const { path, db } = kumaDatabase('http://127.0.0.1:9/');
    db.close();
    const endpoints = [
      { name: 'Orders', url: 'http://127.0.0.1:9/$TOKEN', conditions: ['[DOMAIN_EXPIRATION] > 720h'] },
      { name: 'Shell', url: 'ssh://127.0.0.1:9', ssh: { username: 'a' } },
    ];
    const page = await openPage();
    await signInBrowser(page.context(), api, 'editor');

    await page.goto(api.origin);
    await page.getByRole('link', { name: 'Move in from another monitor' }).click();
    await page
      .getByLabel('Files of another monitor')
      .setInputFiles([path, scratchFile('gatus.json', { endpoints })]);
    await page.getByText('2 of 3 monitors carried over').waitFor();
    await page.getByLabel('TOKEN').fill('a-secret');
    await expectAccessible(page);
    await page.getByRole('button', { name: 'Add 2 services' }).click();
    await page.getByRole('link', { name: 'Orders' }).waitFor();
    expect((await api.admin.get('/api/v1/services/shop/imports')).body.imports).toHaveLength(1);
  },
  JOURNEY_TIMEOUT_MS,
);
