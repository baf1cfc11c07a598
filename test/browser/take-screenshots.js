// Takes the README's pictures from the demo.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { launchBrowser } from '../support/launch-browser.js';

const root = join(import.meta.dirname, '..', '..');
const PICTURES = [
  { name: 'overview', path: '/', height: 860 },
  { name: 'service', path: '/services/shop', height: 1000 },
  { name: 'planner', path: '/planner', height: 1000 },
];

const demo = spawn(process.execPath, [join(root, 'bin/nines.js'), 'demo', '--port=0'], {
  stdio: ['ignore', 'pipe', 'inherit'],
});
const browser = await launchBrowser();
try {
  const [link, origin] = /(http:\S+)\/demo\/\w+/.exec(String(await once(demo.stdout, 'data')));
  const page = await browser.newPage({ locale: 'en-GB', reducedMotion: 'reduce', deviceScaleFactor: 1.5 });
  await page.goto(link);
  for (const { name, path, height } of PICTURES) {
    await page.setViewportSize({ width: 1280, height });
    await page.goto(origin + path, { waitUntil: 'networkidle' });
    // The planner works in a Web Worker, which makes no request to wait for.
    await page.waitForTimeout(2000);
    await page.screenshot({ path: join(root, 'docs', 'images', `${name}.png`) });
  }
} finally {
  await browser.close();
  demo.kill();
}
