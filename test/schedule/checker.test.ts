import { expect, test, vi } from 'vitest';
import { Checker } from '../../server/schedule/checker.js';
import { inTransaction } from '../../server/store/db/database.js';
import { lockIntervals } from '../../server/store/monitoring/open-intervals.js';
import { httpTarget } from '../probe/targets.js';
import { cleanUpLater } from '../support/cleanup.js';
import { NOON, watchedMonitor } from '../support/watched.js';

const BATCH_SIZE = 150;

test('a process whose results pile up stops starting checks, loses no result, and carries on', async () => {
  let answered = 0;
  const { url } = await httpTarget((_request, response) => void response.end('ok', () => answered++));
  const { context, monitorId } = await watchedMonitor({ url });
  const { counts } = context.vitals;
  // Each look at this clock takes a moment, so a batch that waits soon becomes too late.
  let now = NOON;
  const checker = new Checker({ ...context, now: () => (now += counts.checksStarted > answered ? 0 : 100) });
  cleanUpLater(() => checker.stop());
  async function checkBatch() {
    await checker.start({ startAt: now, checks: Array(BATCH_SIZE).fill({ id: monitorId, version: 1 }) });
    await vi.waitUntil(() => answered === counts.checksStarted, { timeout: 20_000, interval: 10 });
  }
  await checkBatch();
  await vi.waitUntil(() => counts.checksRecorded === BATCH_SIZE, 20_000);

  await inTransaction(context.db, async (tx) => {
    await lockIntervals(tx);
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
