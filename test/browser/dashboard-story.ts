// A synthetic June 2026 for the dashboard's tests. With 30 days, its budget at 99.9% is 43 min 12 s.
import type { BrowserContextOptions, Page } from 'playwright-core';
import type { Role } from '../../server/model/base/actor.js';
import { signInBrowser, startApi, type TestApi } from '../support/api.js';
import { openPage } from '../support/browser.js';
import { seedIntervals } from '../support/records.js';

const NOW = '2026-06-15T12:00:00Z';
const REFRESH_MS = 5000;
/** For a test that starts a real Nines as well as a browser, on a machine that may be busy. */
export const JOURNEY_TIMEOUT_MS = 180_000;
export const PHONE = { viewport: { width: 390, height: 844 } };

const WRONG_TYPE = {
  reason: 'media-type',
  message: 'Asked for XML and got <b>HTML</b>.',
  variant: 'xml',
};
const FAILED_XML = {
  ...WRONG_TYPE,
  type: 'xml',
  language: null,
  status: 'down',
  httpStatus: 200,
  durationMs: 80,
  evidence: {
    request: { method: 'GET', url: 'https://shop.example.com/', headers: { accept: 'application/xml' } },
    response: { status: 200, headers: { 'content-type': 'text/html' }, bodyStart: '<h1>Back soon</h1>' },
  },
};

export const startStory = () => startApi({ at: NOW });

/** A service in Berlin that has been up since April, but for `outages`. */
export async function addService(
  api: TestApi,
  key: string,
  outages: [start: string, end: string][] = [],
  settings = {},
) {
  const created = await api.editor.post('/api/v1/services', {
    key,
    sla: {
      target: 99.9,
      timezone: 'Europe/Berlin',
      credits: [{ below: 99.9, percent: 10 }],
      fee: { amount: 12_000, currency: 'EUR' },
    },
    monitors: [
      { key: 'products', name: 'Product list', url: 'https://shop.example.com/', as: ['json', 'xml'] },
    ],
    ...settings,
  });
  if (created.status !== 201) throw new Error(created.text);
  const upSince = ['2026-04-01T00:00:00+02:00', ...outages.map(([, end]) => end)];
  return seedIntervals(api.context, key, [
    ...outages.map(([start, end]) => ({
      status: 'down' as const,
      start,
      end,
      ...WRONG_TYPE,
      variants: [FAILED_XML],
    })),
    ...upSince.map((start, index) => ({ status: 'up' as const, start, end: outages[index]?.[0] })),
  ]);
}

/** The browser's clock starts at the server's, and `refreshUntil` can move it on. */
export async function visit(
  api: TestApi,
  path: string,
  role: Role = 'editor',
  options?: BrowserContextOptions,
) {
  const page = await openPage(options);
  await page.clock.install({ time: NOW });
  await signInBrowser(page.context(), api, role);
  await page.goto(api.origin + path);
  return page;
}

/**
 * Skips the wait for the page's next refresh, and waits until it shows `text` or no longer does. It skips only once:
 * refreshes in a tight loop would starve the server that is to answer them.
 */
export async function refreshUntil(page: Page, text: string | RegExp, { shown = true } = {}) {
  await page.clock.fastForward(REFRESH_MS);
  await page
    .getByText(text)
    .first()
    .waitFor({ state: shown ? 'visible' : 'hidden' });
}

export const scrollsSideways = (page: Page) =>
  page.evaluate(() => document.documentElement.scrollWidth > innerWidth);
