import { expect, test, vi } from 'vitest';
import { sweepAlerts } from '../../server/operations/alerts/sweep.js';
import { readHealth } from '../../server/operations/health.js';
import { watchOutbox } from '../../server/operations/housekeeping/watch-outbox.js';
import { TimeLimitError } from '../../server/runtime/time-limit.js';
import { PeriodicTask } from '../../server/schedule/periodic-task.js';
import { Ticker } from '../../server/schedule/tick.js';
import { testContext } from '../support/database.js';
import { fail, pass, watchedMonitor } from '../support/watched.js';

const failing = (status: string, code: string) => ({ status, troubles: [{ code }] });

test('health fails when ticks stop, though the database answers', async () => {
  const { context } = await testContext();
  vi.spyOn(context.vitals, 'sinceTickMs', 'get').mockReturnValue(11_000);
  expect(await readHealth(context)).toMatchObject(failing('fail', 'stopped'));
});

test('health fails while checks are handed out and none is recorded', async () => {
  const { context, at, record } = await watchedMonitor({ interval: '1s', timeout: '1s' });
  const ticker = new Ticker(context);
  async function healthAfter(from: number, to: number) {
    for (let second = from; second <= to; second++) {
      at(second);
      await ticker.tick(context.now());
    }
    return readHealth(context);
  }
  expect(await healthAfter(0, 16)).toEqual({ status: 'pass' });
  expect(await healthAfter(17, 17)).toMatchObject(failing('fail', 'stopped'));
  await record(pass(17));
  expect(await healthAfter(18, 21)).toEqual({ status: 'pass' });
});

test('health warns of an alert that has not left after two minutes', async () => {
  const { context, at, record } = await watchedMonitor();
  await record(pass(0), [fail(30), fail(31)]);
  await sweepAlerts(context);
  await watchOutbox(context);
  expect(await readHealth(context)).toEqual({ status: 'pass' });
  at(300);
  await watchOutbox(context);
  expect(await readHealth(context)).toMatchObject(failing('warn', 'outbox'));
});

test('a turn that hangs is reported and left behind, and the next one runs', async () => {
  const [work, onFailure] = [vi.fn(() => new Promise(() => {})), vi.fn()];
  const task = new PeriodicTask({ name: 'Work', everySeconds: 1, limitMs: 10, work, onFailure });
  task.runIfDue(0);
  task.runIfDue(1000);
  await task.running;
  task.runIfDue(2000);
  expect(work.mock.calls).toEqual([[0], [2000]]);
  expect(onFailure).toHaveBeenCalledWith(expect.any(TimeLimitError));
});
