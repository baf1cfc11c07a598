import { appendFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { pino } from 'pino';
import { expect, test } from 'vitest';
import { ServerClock } from '../../server/agent/clock.js';
import { Link } from '../../server/agent/link.js';
import { Notices } from '../../server/agent/notices.js';
import { Spool } from '../../server/agent/spool.js';
import { Uploader } from '../../server/agent/uploader.js';
import { httpTarget } from '../probe/targets.js';
import { scratchFolder } from '../support/files.js';

const HOUR_MS = 3_600_000;

function openSpool(folder: string, { owner = 'fra-1', now = () => 0 } = {}) {
  return new Spool({ folder, owner, now, onDisk() {}, onDropped() {} });
}

/** Sends a spool to a server that refuses with the status that `judge` gives. Returns what that took. */
async function deliver(spool: Spool, judge: (results: unknown[]) => number = () => 200) {
  const taken: unknown[] = [];
  const { url } = await httpTarget(async (request, response) => {
    const { results } = JSON.parse(await text(request));
    const status = judge(results);
    if (status === 200) taken.push(...results);
    response
      .writeHead(status)
      .end(JSON.stringify(status === 200 ? { now: 1, refused: [] } : { detail: 'No.' }));
  });
  const { signal } = new AbortController();
  const link = new Link({
    server: url,
    token: 'token',
    network: { deny: [] },
    clock: new ServerClock(),
    signal,
  });
  await new Uploader(spool, link, new Notices(pino({ level: 'silent' }))).send();
  return taken;
}

test('results outlive their process, and a line that was cut short spoils no other', async () => {
  const folder = scratchFolder();
  const spool = openSpool(folder);
  spool.append(['1']);
  appendFileSync(join(folder, readdirSync(folder)[0]), '\n{"monitorId":');
  spool.append(['2']);
  expect(await deliver(openSpool(folder, { owner: 'sfo-1' }))).toEqual([]);
  expect(await deliver(openSpool(folder), () => 503)).toEqual([]);
  expect(await deliver(openSpool(folder))).toEqual([1, 2]);
  expect(readdirSync(folder)).toEqual([]);
});

test('results are kept for 24 hours, and new ones do not wait for the whole backlog', async () => {
  let hour = 0;
  const spool = openSpool(scratchFolder(), { now: () => hour * HOUR_MS });
  for (hour of [0, 1, 2, 3, 25]) spool.append([String(hour)]);
  expect(await deliver(spool)).toEqual([1, 25, 2, 3]);
});

test('results wait in memory when the disk takes none', async () => {
  const notAFolder = join(scratchFolder(), 'file');
  writeFileSync(notAFolder, '');
  const spool = openSpool(notAFolder);
  spool.append(['1', '2']);
  expect(await deliver(spool)).toEqual([1, 2]);
});

test('an upload that is too large is split, and only a result that is malformed is given up', async () => {
  const spool = openSpool(scratchFolder());
  spool.append([...'12345678']);
  const judge = (results: unknown[]) => (results.length > 3 ? 413 : results.includes(6) ? 422 : 200);
  expect(await deliver(spool, judge)).toEqual([1, 2, 3, 4, 5, 7, 8]);
  expect(spool.isEmpty).toBe(true);
});

test("the agent's clock follows the server's, and a slow answer does not move it", () => {
  const clock = new ServerClock();
  const lead = () => clock.now() - Date.now();
  clock.agreeWith(Date.now() - HOUR_MS, clock.elapsedMs());
  expect(lead() / HOUR_MS).toBeCloseTo(-1, 3);
  clock.agreeWith(Date.now() - HOUR_MS - 9000, clock.elapsedMs() - 10_000);
  expect(lead() / HOUR_MS).toBeCloseTo(-1, 3);
  clock.agreeWith(Date.now() - 2 * HOUR_MS, clock.elapsedMs());
  expect(lead() / HOUR_MS).toBeCloseTo(-2, 3);
});
