// A real browser: one that is installed, or else the Chromium that ships inside an npm package.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];
/** No name resolves, so the browser can reach nothing but loopback. */
const ARGS = ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.*'];

async function packagedChromium() {
  // This makes the package unpack the shared libraries that it brings along.
  process.env.AWS_EXECUTION_ENV = 'AWS_Lambda_nodejs22.x';
  return (await import('@sparticuz/chromium')).default.executablePath();
}

/** NINES_TEST_BROWSER names a browser's program, or is "packaged". */
export async function findBrowser() {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const found =
    process.env.NINES_TEST_BROWSER ?? [...onPath, ...USUAL_PLACES].find((path) => existsSync(path));
  return found && found !== 'packaged' ? found : packagedChromium();
}

export async function launchBrowser() {
  return chromium.launch({ executablePath: await findBrowser(), args: ARGS });
}
