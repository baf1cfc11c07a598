import { once } from 'node:events';
import { expect, test, vi } from 'vitest';
import { monitorSchema } from '../../server/model/monitor/monitor.js';
import { Checker } from '../../server/schedule/checker/checker.js';
import { QueueFeed } from '../../server/schedule/queue-feed.js';
import { checkerOptionsOf } from '../../server/schedule/worker.js';
import { inTransaction } from '../../server/store/db/database.js';
import { lockMonitors } from '../../server/store/monitoring/open-intervals.js';
import { httpTarget } from '../probe/targets.js';
import { cleanUpLater } from '../support/cleanup.js';
import { NOON, watchedMonitor } from '../support/watched.js';

const BATCH_SIZE = 150;

function run(options) {
  const stopping = new AbortController();
  const running = new Checker(options).run(stopping.signal);
  cleanUpLater(() => (stopping.abort(), running));
}

test('with no database, a checker outlives a feed that fails, and says what was still in flight', async () => {
  let requests = 0;
  // The first check gets no answer until the second has had its own.
  const { url } = await httpTarget(
    (_request, response) => void setTimeout(() => response.end(), requests++ ? 0 : 400),
  );
  const check = { id: 7, monitor: monitorSchema.parse({ key: 'home', url }), hidden: [] };
  const turns = ['fail', 'check', 'check'];
  const reports: any[][] = [];
  const onFailure = vi.fn();
  const feed = {
    async next(signal) {
      const turn = turns.shift() ?? (await once(signal, 'abort'));
      if (turn !== 'check') throw new Error('No work.');
      return { startAt: Date.now() + 50, network: { deny: [] }, checks: [check] };
    },
    async report(results) {
      if (reports.push(results) === 1) throw new Error('Not now.');
    },
  };
  const counts = { checksStarted: 0, checksRecorded: 0, checksDropped: 0 };
  run({ feed, counts, onFailure, now: Date.now, onTrouble() {} });
  await vi.waitUntil(() => counts.checksRecorded === 2, 10_000);
  const [first, second] = reports
    .slice(1)
    .flat()
    .sort((a, b) => a.check.startedAt - b.check.startedAt);
  expect(first).toMatchObject({ monitorId: 7, check: { status: 'up' }, inFlightSince: undefined });
  expect(second.inFlightSince).toBeGreaterThanOrEqual(first.check.startedAt);
  expect(second.inFlightSince).toBeLessThan(second.check.startedAt);
  expect(onFailure).toHaveBeenCalledTimes(2);
});

test('a process whose results pile up stops starting checks, loses no result, and carries on', async () => {
  let answered = 0;
  const { url } = await httpTarget((_request, response) => void response.end('ok', () => answered++));
  const { context, monitorId } = await watchedMonitor({ url });
  const { counts } = context.vitals;
  // Each look at this clock takes a moment, so a batch that waits soon becomes too late.
  let now = NOON;
  const feed = new QueueFeed(context);
  run({ ...checkerOptionsOf(context, feed), now: () => (now += counts.checksStarted > answered ? 0 : 100) });
  async function checkBatch() {
    await feed.offer({ startAt: now, checks: Array(BATCH_SIZE).fill({ id: monitorId, version: 1 }) });
    await vi.waitUntil(() => answered === counts.checksStarted, { timeout: 20_000, interval: 10 });
  }
  await checkBatch();
  await vi.waitUntil(() => counts.checksRecorded === BATCH_SIZE, 20_000);

  await inTransaction(context.db, async (tx) => {
    await lockMonitors(tx, [monitorId]);
    for (let round = 0; round < 40 && counts.checksDropped === 0; round++) {
      await checkBatch();
      await tx.$executeRaw`SELECT 1`;
    }
  });
  expect(counts.checksDropped).toBe(BATCH_SIZE);
  expect(counts.checksStarted).toBeGreaterThan(3000);
  expect(counts.checksStarted).toBeLessThan(4000);

  await vi.waitUntil(() => counts.checksRecorded === counts.checksStarted, 20_000);
  await checkBatch();
  expect(counts.checksDropped).toBe(BATCH_SIZE);
});
