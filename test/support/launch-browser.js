// A real browser: one that is installed, or else the Chromium that ships inside an npm package.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

/** The headless shell comes first, as it costs a third of the CPU of a full browser. */
const NAMES = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];
/** No name resolves, so the browser can reach nothing but loopback. */
const ARGS = ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.*'];

/** Ubuntu has a `chromium-browser` that only asks for a snap. On Windows, this flag would open a window. */
const runs = (path) =>
  process.platform === 'win32' || spawnSync(path, ['--version'], { timeout: 30_000 }).status === 0;

/** It runs only on Linux on x64. */
async function packagedChromium() {
  if (process.platform !== 'linux' || process.arch !== 'x64') return undefined;
  // This makes the package unpack the shared libraries that it brings along.
  process.env.AWS_EXECUTION_ENV = 'AWS_Lambda_nodejs22.x';
  const path = await (await import('@sparticuz/chromium')).default.executablePath();
  return runs(path) ? path : undefined;
}

function installedBrowser() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  return [...onPath, ...USUAL_PLACES].find((path) => existsSync(path) && runs(path));
}

/** NINES_TEST_BROWSER names a browser's program, to use in place of the one that is found. */
export async function findBrowser() {
  if (process.env.NINES_TEST_BROWSER) return process.env.NINES_TEST_BROWSER;
  const found = installedBrowser() ?? (await packagedChromium());
  if (!found) throw new Error('No browser was found. Install Chrome, or name one in NINES_TEST_BROWSER.');
  return found;
}

export async function launchBrowser() {
  return chromium.launch({ executablePath: await findBrowser(), args: ARGS });
}
