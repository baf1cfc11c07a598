import { expect, onTestFinished, test, vi } from 'vitest';
import { SideThread } from '../../server/runtime/side-thread.js';
import { until } from '../support/server.js';

const LIMIT_MS = 600_000;
const start = () =>
  new SideThread<string, number>({
    path: 'test/runtime/unruly-thread.js',
    limitMs: LIMIT_MS,
    heapMegabytes: 64,
    idleMs: LIMIT_MS,
  });

test.each([
  ['exit', 'ended without an answer'],
  ['throw', 'It broke.'],
])('a job that makes its thread %s fails at once, and the next gets a new thread', async (job, message) => {
  const thread = start();
  const first = await thread.run('answer');
  const [failed, next] = [thread.run(job), thread.run('answer')];
  await expect(failed).rejects.toThrow(message);
  expect(await next).not.toBe(first);
});

test('a thread that hangs is replaced at the limit', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  const thread = start();
  const first = await thread.run('answer');
  const hung = thread.run('hang').catch((error) => error.code);
  await vi.advanceTimersByTimeAsync(LIMIT_MS);
  expect(await hung).toBe('ABORT_ERR');
  expect(await thread.run('answer')).not.toBe(first);
});

test('a thread that fails between jobs is replaced, and the process lives', async () => {
  const thread = start();
  const first = await thread.run('throw later');
  expect(await until('a new thread', async () => (await thread.run('answer')) > first)).toBe(true);
});
