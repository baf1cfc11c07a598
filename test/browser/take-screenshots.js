// Takes the README's pictures from the demo.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { launchBrowser } from '../support/launch-browser.js';

const root = join(import.meta.dirname, '..', '..');
const WIDTH = 1280;
const MARGIN = 14;
/** Each is taken once all of `ready` shows, and is cut just below the card that holds `last`. */
const PICTURES = [
  { name: 'overview', path: '/', ready: ['.overview-budget'], last: '.overview-list' },
  { name: 'service', path: '/services/shop', ready: ['.columns > :first-child canvas'], last: 'canvas' },
  { name: 'planner', path: '/planner', ready: ['.plan-cell'], last: '.plan-cell' },
];

const demo = spawn(process.execPath, [join(root, 'bin/nines.js'), 'demo', '--port=0'], {
  stdio: ['ignore', 'pipe', 'inherit'],
});
const browser = await launchBrowser();
try {
  const [link, origin] = /(http:\S+)\/demo\/\w+/.exec(String(await once(demo.stdout, 'data')));
  const page = await browser.newPage({
    viewport: { width: WIDTH, height: 2000 },
    locale: 'en-GB',
    reducedMotion: 'reduce',
    deviceScaleFactor: 1.5,
  });
  await page.goto(link);
  for (const { name, path, ready, last } of PICTURES) {
    await page.goto(origin + path, { waitUntil: 'networkidle' });
    for (const selector of ready) await page.waitForSelector(selector);
    const { y, height } = await page
      .locator('.card', { has: page.locator(last) })
      .first()
      .boundingBox();
    await page.screenshot({
      path: join(root, 'docs', 'images', `${name}.png`),
      clip: { x: 0, y: 0, width: WIDTH, height: y + height + MARGIN },
    });
  }
} finally {
  await browser.close();
  demo.kill();
}
