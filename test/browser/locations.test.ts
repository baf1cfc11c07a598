import { expect, test } from 'vitest';
import { httpTarget } from '../probe/targets.js';
import { signInBrowser, startApi } from '../support/api.js';
import { expectAccessible, openPage } from '../support/browser.js';
import { scratchFolder } from '../support/files.js';
import { startProcess } from '../support/server.js';
import { JOURNEY_TIMEOUT_MS } from './dashboard-story.js';

test(
  'an admin adds a location, pastes its command, and has a monitor checked from there',
  async () => {
    const api = await startApi();
    api.context.now = Date.now;
    const target = await httpTarget((_request, response) => response.end());
    const monitors = [{ key: 'page', url: target.url }];
    await api.admin.post('/api/v1/services', { key: 'shop', sla: { target: 99 }, monitors });
    const page = await openPage();
    await signInBrowser(page.context(), api);

    await page.goto(`${api.origin}/settings/locations`);
    await page.getByRole('button', { name: 'Add location' }).click();
    await page.getByLabel('Name').fill('São Paulo');
    await page.getByLabel('Name').press('Enter');
    const command = (await page.getByRole('group', { name: 'Command' }).textContent())!;
    const [, token, args] = /^NINES_AGENT_TOKEN=(\S+) \\\s+nines (.+)$/.exec(command)!;
    await page.getByText('The agent has not called yet.').waitFor();
    await startProcess(args.split(' '), /"sao-paulo"/, {
      env: { NINES_AGENT_TOKEN: token, NINES_DATA: scratchFolder() },
    });
    await page.getByRole('dialog').getByText('Connected').waitFor();
    await expectAccessible(page);

    await page.goto(`${api.origin}/services/shop/edit?tab=monitors&monitor=page`);
    await page.getByText('Locations', { exact: true }).click();
    await page.getByLabel('São Paulo').check();
    await page.getByRole('button', { name: /^Save/ }).click();
    await expect.poll(() => target.requests.length, { timeout: 20_000 }).toBeGreaterThan(0);
    await page.goto(`${api.origin}/services/shop`);
    await page.getByRole('table', { name: 'Monitors by location' }).getByText(/\d ms/).waitFor();
  },
  JOURNEY_TIMEOUT_MS,
);
