import { expect, test } from 'vitest';
import { expectAccessible, openPage } from '../support/browser.js';
import { startProcess } from '../support/server.js';
import { JOURNEY_TIMEOUT_MS } from './dashboard-story.js';

test(
  "a visitor breaks the demo's XML, and sees the outage, the mail and the public status page",
  async () => {
    const { match, stop } = await startProcess(['demo', '--port', '0'], /(http:\S+)\/demo\/\w+/);
    const [link, origin] = match;
    const page = await openPage();
    await page.goto(link);
    await page.getByText('history is synthetic').waitFor();
    await page.getByRole('button', { name: 'Break its XML' }).click();
    await page.getByRole('link', { name: 'the mail arrive' }).click();
    await page
      .getByText(/Shop API \(demo\) is down/)
      .first()
      .waitFor();

    const stranger = await openPage({ viewport: { width: 390, height: 800 } });
    await stranger.goto(`${origin}/status`);
    await stranger.getByText('Shop API (demo) is down.').waitFor();
    await stranger.getByText('history is synthetic').waitFor();
    expect(await stranger.textContent('body')).not.toMatch(/Back office|127\.0\.0\.1|xml/i);
    await expectAccessible(stranger);
    expect(await stop('SIGINT')).toBe(0);
  },
  JOURNEY_TIMEOUT_MS,
);
