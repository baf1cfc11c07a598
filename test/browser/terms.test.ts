import { expect, test } from 'vitest';
import { seedService, upExcept } from '../ledger/support.js';
import { signInBrowser, startApi } from '../support/api.js';
import { expectAccessible, openPage } from '../support/browser.js';
import { JOURNEY_TIMEOUT_MS } from './dashboard-story.js';

test(
  'a template is copied in and adapted, and an outage gets a share',
  async () => {
    const [api, page] = await Promise.all([startApi(), openPage()]);
    const press = (name: string) => page.getByRole('button', { name, exact: true }).click();
    await seedService(
      api.context,
      'shop',
      upExcept('2026-06-01T00:00Z', ['2026-06-03T10:00Z', '2026-06-03T12:00Z']),
    );
    await signInBrowser(page.context(), api, 'editor');

    await page.goto(`${api.origin}/services/shop/edit?tab=sla`);
    await page.getByText('Start from a template').click();
    expect(await page.getByLabel('Credits have a cap').isVisible()).toBe(false);
    await page.getByLabel('Template').selectOption('pro-rata');
    expect(await page.getByLabel('In any run of').inputValue()).toBe('12');
    await page.getByText('Maintenance allowance').click();
    await page.getByLabel('Excuse at most (optional)').fill('10');
    await page.getByText('2026: of 10 h of maintenance allowed').waitFor();
    await page.getByLabel('Claims are due within (optional)').fill('30');
    await expectAccessible(page);
    await press('Save changes');
    await press('Save terms');
    await page.getByRole('button', { name: 'Save changes' }).waitFor({ state: 'detached' });
    expect((await api.editor.get('/api/v1/services/shop/settings')).body.sla).toMatchObject({
      target: 100,
      downtime: 'weighted',
      credits: [{ below: 100, times: 1 }],
      maintenanceAllowance: { duration: '10h', per: 'year' },
      claimWithin: '30d',
    });

    await page.goto(`${api.origin}/services/shop/outages/${Date.parse('2026-06-03T10:00Z')}`);
    await page.getByRole('button', { name: 'Reclassify' }).click();
    await page.getByLabel('Partial outage').check();
    await page.getByLabel('Share affected').fill('25');
    await page.getByLabel('Reason').fill('One region of four.');
    await page.getByText('Downtime: 30 min, was 2 h').waitFor();
    await page.getByRole('dialog').getByRole('button', { name: 'Reclassify' }).click();
    await page.getByText('Partial outage, 25% affected').waitFor();
    await page.getByText('Down for 2 h, of which 30 min counts against the budget.').waitFor();

    await page.goto(`${api.origin}/services/shop`);
    await page.getByText('A claim must be made by 31 Jul 2026').waitFor();
    await page.locator('canvas').nth(1).waitFor();
    await expectAccessible(page);
  },
  JOURNEY_TIMEOUT_MS,
);
