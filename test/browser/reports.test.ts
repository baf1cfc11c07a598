import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { closePeriods } from '../../server/operations/ledger/close-periods.js';
import { openWorld } from '../notify/world.js';
import { signInBrowser, type TestApi } from '../support/api.js';
import { expectAccessible, openPage } from '../support/browser.js';
import { runNines } from '../support/cli.js';
import { scratchFile } from '../support/files.js';
import { pdfPages } from '../support/pdf.js';

const SLA = {
  target: 99.9,
  timezone: 'Europe/Berlin',
  credits: [{ below: 99.9, percent: 10 }],
  fee: { amount: 12_000, currency: 'EUR' },
};
/** No date in it shows that the day comes first. */
const FILE =
  'Störungen;;\nStart;Dauer (min);Titel\n05.05.2026 08:00;10;DNS\n03.06.2026 14:00;40;Checkout\n11.06.2026 09:00;17,5;Büro\n';
/** 57.5 minutes of June's 43,200 leave 99.8669%. */
const JUNE_FIGURES = ['57 min 30 s', '99.86%', '€1,200.00'];

async function open(api: TestApi, path: string, role: 'editor' | 'viewer') {
  const page = await openPage();
  await signInBrowser(page.context(), api, role);
  await page.goto(api.origin + path);
  return page;
}

async function download(page: Page, link: string) {
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('link', { name: link, exact: true }).click(),
  ]);
  return {
    name: file.suggestedFilename(),
    text: (await pdfPages(readFileSync(await file.path()))).join(' '),
  };
}

test('import, then statement: the dashboard, the API, the mail, the PDF and the command agree on the month', async () => {
  const world = await openWorld({ at: '2026-06-30T12:00:00Z', service: { sla: SLA } });
  const path = scratchFile('störungen.csv', FILE);
  const page = await open(world, '/reports', 'editor');
  await page.getByRole('link', { name: 'Import history' }).click();
  await page.getByLabel('File of outages').setInputFiles(path);
  await page.getByText(/Line 4: .*ambiguous/).waitFor();
  await page.getByLabel('Order of dates').selectOption('dmy');
  await page.getByText('The file has 3 outages.').waitFor();
  expect(await page.getByLabel('First day').inputValue()).toBe('2026-05-05');
  await page.getByLabel('First day').fill('2026-04-01');
  await page.getByLabel('Last day').fill('2026-06-30');
  await page.getByRole('cell', { name: 'April 2026' }).waitFor();
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Import', exact: true }).click();
  await page.getByRole('heading', { name: 'May 2026' }).waitFor();

  await world.stay('up', 1, '1d');
  await world.check('up');
  await closePeriods(world.context);
  await world.wait('1d');
  await page.getByRole('button', { name: 'June 2026', exact: true }).click();
  await page.getByText('Missed: 57 min 30 s down').waitFor();
  expect(page.url()).toContain('period=2026-06');
  const pdf = await download(page, 'Download PDF');
  expect(pdf.name).toBe('shop-2026-06-statement.pdf');
  const [mail] = world.mailbox.with('report');
  const command = [
    'report',
    '--history',
    path,
    '--sla',
    scratchFile('sla.json', SLA),
    '--date-order',
    'dmy',
    '--from',
    '2026-06-01',
    '--to',
    '2026-06-30',
    '--at',
    '2026-07-01',
  ];
  const [printed, asJson] = await Promise.all([runNines(command), runNines([...command, '--json'])]);

  const texts = [
    await page.getByRole('main').innerText(),
    pdf.text,
    mail.text,
    (await pdfPages(mail.attachments[0].content)).join(' '),
    printed.stdout,
  ];
  for (const text of texts) for (const figure of JUNE_FIGURES) expect(text).toContain(figure);
  const { body: period } = await world.viewer.get('/api/v1/services/shop/periods/2026-06');
  expect(period).toEqual({ ...JSON.parse(asJson.stdout).periods[0], revision: 1 });

  const missed = { start: '2026-06-20T10:00', end: '2026-06-20T10:30', reason: 'Reported by a customer' };
  await world.editor.post('/api/v1/services/shop/outages', missed);
  const viewer = await open(world, '/reports?service=shop', 'viewer');
  await viewer.getByText('Reported by a customer').waitFor();
  expect(await viewer.getByRole('link', { name: 'Import history' }).count()).toBe(0);
  await expectAccessible(viewer);
  expect((await download(viewer, 'PDF of revision 1')).text).toContain('Missed: 57 min 30 s down');
  expect((await download(viewer, 'PDF of revision 2')).text).toContain('Missed: 1 h 27 min 30 s down');

  await page.getByRole('link', { name: 'Import history' }).click();
  await page.getByText('3 rows, covering 1 Apr 2026 to 30 Jun 2026.').waitFor();
  await page.getByRole('button', { name: 'Withdraw' }).click();
  await page.getByLabel('Reason').fill('Wrong service');
  await page.getByRole('dialog').getByRole('button', { name: 'Withdraw' }).click();
  await page.getByText(/Withdrawn by Editor .*: Wrong service/).waitFor();
  expect((await world.viewer.get('/api/v1/services/shop/periods/2026-05')).status).toBe(404);
});

test("a file's columns, rows and status words are settled by choosing", async () => {
  const world = await openWorld({ at: '2026-06-30T12:00:00Z', service: { sla: SLA } });
  const rows = [
    '2026-05-05 10:00,2026-05-05 10:30,"Shop, EU",Down',
    '2026-05-06 10:00,2026-05-06 12:00,"Shop, EU",Wobbly',
    '2026-05-07 10:00,2026-05-07 11:00,Blog,Down',
  ];
  const path = scratchFile('log.csv', `Kezdet,Vége,Host,State\n${rows.join('\n')}\n`);
  const page = await open(world, '/services/shop/import', 'editor');
  await page.getByLabel('File of outages').setInputFiles(path);
  await page.getByLabel('Column with the start').selectOption('Kezdet');
  await page.getByLabel('Column with the end').selectOption('Vége');
  await page.getByText(/The rows are about "Shop, EU", "Blog"/).waitFor();
  await page.getByLabel('Keep only some rows').selectOption('Host');
  await page.getByLabel('Shop, EU').check();
  await page.getByText('The file has 2 outages.').waitFor();
  await page.getByLabel('Meaning of “Wobbly”').selectOption('up');
  await page.getByText('3 rows: 1 counted, 1 skipped as up and 1 left out by the filter.').waitFor();
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Import', exact: true }).click();
  await page.getByRole('heading', { name: 'May 2026' }).waitFor();
  expect((await world.viewer.get('/api/v1/services/shop/periods/2026-05')).body.downSeconds).toBe(1800);
});
