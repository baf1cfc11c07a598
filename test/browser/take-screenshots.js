// Takes the README's pictures from the demo.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { launchBrowser } from '../support/launch-browser.js';

const root = join(import.meta.dirname, '..', '..');
const PICTURES = [
  { name: 'overview', path: '/', height: 860, ready: ['.overview-budget'] },
  {
    name: 'service',
    path: '/services/shop',
    height: 1060,
    ready: ['.service-cause', '.columns > :first-child canvas', '.columns > :last-child canvas'],
  },
  { name: 'planner', path: '/planner', height: 1000, ready: ['.plan-cell'] },
];

const demo = spawn(process.execPath, [join(root, 'bin/nines.js'), 'demo', '--port=0'], {
  stdio: ['ignore', 'pipe', 'inherit'],
});
const browser = await launchBrowser();
try {
  const [link, origin] = /(http:\S+)\/demo\/\w+/.exec(String(await once(demo.stdout, 'data')));
  const page = await browser.newPage({ locale: 'en-GB', reducedMotion: 'reduce', deviceScaleFactor: 1.5 });
  await page.goto(link);
  for (const { name, path, height, ready } of PICTURES) {
    await page.setViewportSize({ width: 1280, height });
    await page.goto(origin + path, { waitUntil: 'networkidle' });
    for (const selector of ready) await page.waitForSelector(selector);
    await page.screenshot({ path: join(root, 'docs', 'images', `${name}.png`) });
  }
} finally {
  await browser.close();
  demo.kill();
}
