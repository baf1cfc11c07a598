import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { BrowserContextOptions, Page } from 'playwright-core';
import { expect } from 'vitest';
import { cleanUpLater, oncePerFile } from './cleanup.js';
import { launchBrowser } from './launch-browser.js';

const AXE_SOURCE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

const sharedBrowser = oncePerFile(async () => {
  const browser = await launchBrowser();
  cleanUpLater(() => browser.close());
  return browser;
});

/** A page with cookies of its own. The test fails if it throws, or asks anything of a host but loopback. */
export async function openPage(options: BrowserContextOptions = {}) {
  const browser = await sharedBrowser();
  const context = await browser.newContext({
    viewport: { width: 1440, height: 900 },
    locale: 'en-GB',
    timezoneId: 'UTC',
    reducedMotion: 'reduce',
    ...options,
  });
  const faults: string[] = [];
  context.on('weberror', (error) => faults.push(error.error().message));
  context.on('request', (request) => {
    if (!/^(http:\/\/127\.|data:|blob:|about:)/.test(request.url()))
      faults.push(`It asked for ${request.url()}`);
  });
  cleanUpLater(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  context.setDefaultTimeout(30_000);
  return context.newPage();
}

async function violationsOn(page: Page, rules?: string[]) {
  return page.evaluate(async (only) => {
    const options = { iframes: false, resultTypes: ['violations'], ...(only && { runOnly: only }) };
    const { violations } = await (window as any).axe.run(options);
    return violations
      .filter(({ impact }: any) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }: any) =>
        nodes.map((node: any) => `${id}: ${node.target} ${node.failureSummary}`),
      );
  }, rules);
}

/** axe finds no serious violation on the page as it stands, in either theme. */
export async function expectAccessible(page: Page) {
  if (!(await page.evaluate('"axe" in window'))) await page.evaluate(AXE_SOURCE);
  // A theme changes only colours, so the second needs only the rules about them.
  const themes = [
    ['dark', ['color-contrast', 'link-in-text-block']],
    ['light', undefined],
  ] as const;
  for (const [colorScheme, rules] of themes) {
    await page.emulateMedia({ colorScheme });
    await page.evaluate(() =>
      document.getAnimations().forEach((one) => one instanceof CSSTransition && one.finish()),
    );
    expect(
      await violationsOn(page, rules && [...rules]),
      `${page.url()} in the ${colorScheme} theme`,
    ).toEqual([]);
  }
}
