import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { seedService, upExcept } from '../ledger/support.js';
import { signInBrowser, startApi } from '../support/api.js';
import { expectAccessible, openPage } from '../support/browser.js';
import { scratchFile } from '../support/files.js';
import { pdfPages } from '../support/pdf.js';

const SHEET = 'name,target,fee,credits\nAcme,99.95,£4000,10% below 99.95\n';

test('contracts are loaded and typed, and the overview then leads to what Acme is owed and to its PDF', async () => {
  const api = await startApi({ at: '2026-06-15T12:00:00Z' });
  await seedService(
    api.context,
    'shop',
    upExcept('2026-05-01T00:00Z', ['2026-06-03T10:00Z', '2026-06-03T10:30Z']),
  );
  const page = await openPage();
  await signInBrowser(page.context(), api, 'editor');
  await page.goto(`${api.origin}/services/shop/load-contracts`);
  await page.getByLabel('File of contracts').setInputFiles(scratchFile('contracts.csv', SHEET));
  await page.getByText('£400 more would be owed').waitFor();
  await page.getByRole('button', { name: 'Save 1 contract' }).click();

  await page.getByRole('link', { name: 'Add a contract' }).click();
  await page.getByLabel('Customer', { exact: true }).fill('Café Globex');
  await page.getByLabel('First day').fill('2026-05-01');
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Review and save' }).click();
  await page.getByRole('dialog').getByText('May 2026').waitFor();
  await page.getByRole('button', { name: 'Add contract' }).click();
  await page.waitForURL('**/contracts/cafe-globex');
  await page.getByText('This statement has not been sent').waitFor();

  await page.getByRole('link', { name: 'Edit' }).click();
  await page.getByLabel('Availability target').fill('99.99');
  await page.getByRole('button', { name: 'Review and save' }).click();
  await page.getByRole('dialog').getByText('Verdict: Missed').waitFor();
  await page.getByRole('button', { name: 'Save terms' }).click();
  await page.getByText('The contract promises 99.99% each month').waitFor();

  await page.getByRole('link', { name: 'Overview' }).click();
  await page.getByText('£400 is owed so far').waitFor();
  await page.getByRole('link', { name: 'Credits' }).click();
  await page.getByRole('row', { name: /Acme.*£400/ }).waitFor();
  await expectAccessible(page);
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('link', { name: 'PDF of Acme' }).click(),
  ]);
  expect((await pdfPages(readFileSync(await file.path()))).join(' ')).toMatch(/Acme.*£400\.00/);
});
