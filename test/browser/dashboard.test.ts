import type { Page } from 'playwright-core';
import { beforeAll, describe, expect, test } from 'vitest';
import { configSchema } from '../../server/model/service/config.js';
import { applyConfig } from '../../server/operations/services/apply-config.js';
import type { TestApi } from '../support/api.js';
import { expectAccessible } from '../support/browser.js';
import { addService, PHONE, refreshUntil, scrollsSideways, startStory, visit } from './dashboard-story.js';

const TWELVE_MINUTES: [string, string] = ['2026-06-10T08:00:00Z', '2026-06-10T08:12:00Z'];
const AN_HOUR_IN_MAY: [string, string] = ['2026-05-20T10:00:00Z', '2026-05-20T11:00:00Z'];
const OUTAGE_ID = Date.parse(TWELVE_MINUTES[0]);
const LONG_NAME = 'Kundenbeziehungsverwaltungsschnittstellenzugangskontrolldienstleistungsplattform';

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const poll = <T>(look: () => Promise<T>) => expect.poll(look, { timeout: 30_000 });

/** Whether the burn-down has a line in the colour that its legend shows in the present theme. */
function burnDownIsDrawn(page: Page) {
  return page.getByRole('img', { name: /Budget burn-down/ }).evaluate((canvas: HTMLCanvasElement) => {
    const [red, green, blue] = getComputedStyle(canvas.closest('.card')!.querySelector('.legend-mark')!)
      .color.match(/\d+/g)!
      .map(Number);
    const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
    return data.some(
      (value, at) => at % 4 === 0 && value === red && data[at + 1] === green && data[at + 2] === blue,
    );
  });
}

let api: TestApi;

beforeAll(async () => {
  api = await startStory();
});

describe('the overview', () => {
  const names = (page: Page) =>
    page.getByRole('list', { name: 'Services' }).getByRole('link').allTextContents();

  test('starts empty, fills by itself with the worst first, and keeps its filters in the URL', async () => {
    const page = await visit(api, '/');
    await page.getByText('No services yet').waitFor();

    await addService(api, 'atlas', [], { name: 'Atlas', tags: ['retail'] });
    await addService(api, 'pay', [['2026-06-03T10:00:00Z', '2026-06-03T10:50:00Z']], { name: 'Payments' });
    await addService(api, 'shop', [AN_HOUR_IN_MAY, TWELVE_MINUTES], { name: 'Shop API', tags: ['retail'] });
    await addService(api, 'legacy', [], { name: 'Legacy' });
    await api.editor.post('/api/v1/services/legacy/archive');
    await refreshUntil(page, '1 of 3 promises is missed.');
    await poll(() => names(page)).toEqual(['Payments', 'Shop API', 'Atlas']);
    await page.getByText('6 min 48 s over budget').waitFor();
    await expectAccessible(page);

    await page.getByRole('button', { name: /^Missed: 1/ }).click();
    await poll(() => names(page)).toEqual(['Payments']);
    await page.getByRole('button', { name: /^Only missed/ }).click();
    await page.getByLabel('Tag').selectOption('retail');
    await poll(() => names(page)).toEqual(['Shop API', 'Atlas']);
    await page.getByLabel('Search services').pressSequentially('shop a');
    await page.reload();
    await poll(() => names(page)).toEqual(['Shop API']);
    expect(await page.getByLabel('Search services').inputValue()).toBe('shop a');

    await page.getByLabel('Archived (1)').check();
    await page.getByRole('link', { name: 'Show all services' }).click();
    await page.getByLabel('Archived (1)').check();
    await poll(() => names(page)).toEqual(['Legacy']);
  });

  test('shows more than 50 services a page at a time, and a long name whole on a phone', async () => {
    const crowded = await startStory();
    await addService(crowded, 'long', [TWELVE_MINUTES], { name: LONG_NAME, tags: [LONG_NAME], public: true });
    const services = Array.from({ length: 50 }, (_, index) => ({
      key: `service-${index}`,
      public: true,
      sla: { target: 99.9 },
      monitors: [{ key: 'home', url: 'https://example.com/' }],
    }));
    await applyConfig(crowded.context, configSchema.parse({ services }), null);
    const page = await visit(crowded, '/', 'viewer', PHONE);
    await poll(() => names(page)).toHaveLength(50);
    await button(page, 'Show more services').click();
    await poll(() => names(page)).toHaveLength(51);
    expect(await scrollsSideways(page)).toBe(false);

    await page.getByRole('link', { name: LONG_NAME }).click();
    await page.getByRole('img', { name: /Response times/ }).waitFor();
    expect(await scrollsSideways(page)).toBe(false);
    await page.getByRole('link', { name: /Wrong media type/ }).click();
    await page.getByText('What came back', { exact: true }).waitFor();
    expect(await scrollsSideways(page)).toBe(false);

    await page.goto(`${crowded.origin}/status`);
    await button(page, 'Show all 51 services').waitFor();
    await page.getByLabel('Search services').fill('kunden');
    await poll(() => page.getByRole('heading', { level: 2 }).allTextContents()).toEqual([LONG_NAME]);
    await page.getByText('1 day with downtime').click();
    expect(await page.locator('.status-days').innerText()).toBe('10 Jun 2026\n12 min');
    expect(await scrollsSideways(page)).toBe(false);
  });
});

describe('a service', () => {
  test('opens on its verdict, and shows an earlier month with its credit, outages and numbers', async () => {
    const monitorId = await addService(api, 'months', [AN_HOUR_IN_MAY, TWELVE_MINUTES]);
    await api.context.db.monitor.update({
      where: { id: monitorId },
      data: {
        certificateExpiresAt: new Date('2026-06-20T18:00:00Z'),
        findings: [{ code: 'no-vary', message: 'It sends no Vary header.' }],
      },
    });
    const page = await visit(api, '/services/months');
    await page.getByText(/31 of 43 minutes left, .* chance of meeting 99\.9%/).waitFor();
    await page.getByRole('cell', { name: '10 Jun 2026, 10:00', exact: true }).waitFor();
    await page.getByRole('cell', { name: '5 days left' }).waitFor();
    await page.getByText('It sends no Vary header.').waitFor();
    await page.getByText('It ended 15 min 22 s over budget. Credit owed: 10% (€1,200.00).').waitFor();
    await page.getByText('Product list (XML): Asked for XML and got <b>HTML</b>.').waitFor();
    await expectAccessible(page);
    for (const colorScheme of ['light', 'dark'] as const) {
      await page.emulateMedia({ colorScheme });
      await poll(() => burnDownIsDrawn(page)).toBe(true);
    }

    await page.getByLabel('Period').selectOption('May 2026');
    await page.getByText('A credit of 10% (€1,200.00) is owed.').waitFor();
    await page.getByRole('cell', { name: '20 May 2026, 12:00', exact: true }).waitFor();
    expect(page.url()).toContain('period=2026-05');

    // 743 of May's 744 hours are 99.8656%, which is never rounded up.
    await button(page, 'Show Nines by month as a table').click();
    await page.getByRole('row', { name: 'May 2026 Missed 99.86%' }).waitFor();
    await button(page, 'Product list').click();
    await page.getByRole('dialog').getByText('Passed in 20 ms').waitFor();
    await expectAccessible(page);
  });

  test('with the key "new" has maintenance started by keyboard and ended, and a missed outage added in its own zone', async () => {
    await addService(api, 'new');
    const page = await visit(api, '/services/new');
    await button(page, 'More').press('Enter');
    await button(page, 'Start maintenance now').and(page.locator(':focus')).press('Enter');
    // It cannot be started before its preview is there.
    await button(page, 'Start maintenance').last().click({ trial: true });
    await page.getByLabel('Reason').press('Enter');
    await page.getByText('The window is open until 15 Jun 2026, 15:00.').waitFor();
    await poll(() => page.locator(':focus').textContent()).toBe('More');
    await button(page, 'End maintenance').click();
    await page.getByText('Maintenance is under way').waitFor({ state: 'hidden' });

    await button(page, 'More').click();
    await button(page, 'Add a missed outage').click();
    await page.getByLabel('From', { exact: true }).fill('2026-06-12T09:00');
    await page.getByLabel('To', { exact: true }).fill('2026-06-12T09:20');
    await button(page, 'Add outage').click();
    await page
      .getByRole('textbox', { name: 'What happened', description: /Say why/ })
      .fill('Nobody could pay.');
    await button(page, 'Add outage').click();
    await page.getByText('Down for 20 min, all of it counted against the budget.').waitFor();
    expect(page.url()).toContain(`/outages/${Date.parse('2026-06-12T07:00:00Z')}`);
  });
});

describe('an outage', () => {
  test('shows its evidence as text, takes a note, and is reclassified in part, back, and whole', async () => {
    await addService(api, 'disputed', [TWELVE_MINUTES]);
    const page = await visit(api, `/services/disputed/outages/${OUTAGE_ID}`);
    await page.getByText('accept: application/xml').waitFor();
    await page.getByText('<h1>Back soon</h1>').waitFor();
    await page.getByLabel('New note').fill('The CDN rule was rolled back.');
    await button(page, 'Add note').click();
    await page.getByText('Editor · 15 Jun 2026, 14:00').waitFor();

    await button(page, 'Reclassify').click();
    await page.getByLabel("A third party's fault").check();
    await page.getByLabel('Part of it').check();
    await page.getByLabel('To', { exact: true }).fill('2026-06-10T10:05');
    await page.getByLabel('Reason').fill('The CDN was down.');
    await expectAccessible(page);
    await button(page, 'Reclassify').last().click();
    await page.getByText('Down for 12 min, of which 7 min counts against the budget.').waitFor();
    await expectAccessible(page);

    await button(page, 'Withdraw').click();
    await page.getByLabel('Reason').fill('It was our own rule.');
    await button(page, 'Withdraw').last().click();
    await page.getByText('Withdrawn by Editor on 15 Jun 2026, 14:00: It was our own rule.').waitFor();
    await page.getByText('all of it counted').waitFor();

    await button(page, 'Reclassify').click();
    await page.getByLabel('Reason').fill('Announced by mail.');
    await button(page, 'Reclassify').last().click();
    await page.getByText('Down for 12 min, at no cost to the budget.').waitFor();
  });

  test('offers a viewer no control that would be refused, and nor does the rest of the dashboard', async () => {
    await addService(api, 'watched', [TWELVE_MINUTES]);
    const page = await visit(api, `/services/watched/outages/${OUTAGE_ID}`, 'viewer');
    const main = page.getByRole('main');
    await page.getByRole('heading', { name: 'Notes' }).waitFor();
    expect(await main.getByRole('button').count()).toBe(0);

    await main.getByRole('link', { name: 'watched' }).click();
    await button(page, 'More').click();
    expect(await main.locator('.menu-item').allTextContents()).toEqual([
      'Statements',
      'Plan from this service',
    ]);
    expect(await main.getByRole('link', { name: 'Edit' }).count()).toBe(0);

    await page.getByRole('link', { name: 'Settings' }).click();
    const tabs = page.getByRole('navigation', { name: 'Settings' }).getByRole('link');
    await poll(() => tabs.allTextContents()).toEqual(['Outbox', 'Your account']);
  });
});

describe('the shell', () => {
  test('says when Nines is in trouble or out of reach, keeps the figures, and recovers by itself', async () => {
    await addService(api, 'steady', [TWELVE_MINUTES]);
    const page = await visit(api, '/services/steady');
    const verdict = page.getByText('31 of 43 minutes left');
    await verdict.waitFor();

    await page.context().setOffline(true);
    await refreshUntil(page, 'Nines is not answering');
    expect(await verdict.isVisible()).toBe(true);
    await page.context().setOffline(false);
    await refreshUntil(page, /not answering|out of date/, { shown: false });

    api.context.vitals.report(
      { code: 'recording', message: 'Results cannot be written.' },
      api.context.now(),
      1000,
    );
    await refreshUntil(page, 'Results cannot be written.');
    await page.getByText('Nines is not recording checks').waitFor();
    api.clock.advance(1000);
    await refreshUntil(page, 'Nines is not recording checks', { shown: false });
  });

  test('says what is missing at a wrong address, and outlives a page whose code does not load', async () => {
    const page = await visit(api, '/nowhere');
    await page.getByRole('heading', { name: 'Page not found' }).waitFor();
    await expectAccessible(page);

    await page.route('**/overview-page-*.js', (route) => route.abort());
    await page.getByRole('link', { name: 'Go to the overview' }).click();
    await page.getByText('This page could not be shown').waitFor();
    await page.getByRole('navigation', { name: 'Main' }).waitFor();
    await page.unrouteAll();
    await button(page, 'Try again').click();
    await page.getByRole('heading', { name: 'Overview' }).waitFor();

    await page.goto(`${api.origin}/services/no-such-service`);
    await page.getByRole('heading', { name: 'Service not found' }).waitFor();
  });
});
