import { expect, test } from 'vitest';
import { checkMonitor } from '../../server/schedule/checker/check-monitor.js';
import { QueueFeed } from '../../server/schedule/queue-feed.js';
import { checkerOptionsOf } from '../../server/schedule/worker.js';
import { keepData } from '../../server/operations/housekeeping/keep-data.js';
import { Ticker } from '../../server/schedule/tick.js';
import { listPartitionDays } from '../../server/store/monitoring/partitions.js';
import { loadMonitors } from '../../server/store/services/services.js';
import { startApi } from '../support/api.js';
import { query } from '../support/database.js';
import { fail, NOON, pass, watchedMonitor } from '../support/watched.js';

const [HOUR, DAY] = [3600, 86_400];

test('after a long pause, hours are summarised and the record is closed before raw checks are dropped', async () => {
  const api = await startApi({ at: NOON });
  const { record, at, context, intervalsAt } = await watchedMonitor({}, api);
  await record(...[10, 20, 90].map((durationMs, index) => pass(index * 30, { durationMs })), [
    fail(90),
    pass(91, { durationMs: 40 }),
  ]);
  at(20 * DAY);
  await keepData(context);

  expect(await listPartitionDays(context.db)).toEqual([Date.UTC(2026, 6, 5)]);
  expect(await intervalsAt(20 * DAY)).toEqual(['up 0-121']);
  const { body } = await api.viewer.get('/api/v1/services/shop/response-times?range=30d');
  expect(body.series[0].points).toMatchObject([
    { start: '2026-06-15T12:00:00.000Z', checks: 5, failures: 1, medianMs: 30, maxMs: 90 },
  ]);

  at(800 * DAY);
  await keepData(context);
  expect(await context.db.hourlySummary.count()).toBe(0);
});

test('raw checks are kept for 14 whole days', async () => {
  const { record, at, context } = await watchedMonitor();
  await record(pass(11 * HOUR));
  at(14 * DAY + 11 * HOUR);
  await keepData(context);
  expect(await context.db.check.count()).toBe(1);
});

test('the API shows which variant is down, recent response times and raw checks by page', async () => {
  const api = await startApi({ at: NOON });
  const { record } = await watchedMonitor({ as: ['json', 'xml'] }, api);
  const variant = (type, status, reason) => ({
    type,
    language: null,
    status,
    reason,
    message: '',
    httpStatus: 200,
    durationMs: 5,
  });
  const variants = [variant('json', 'up', null), variant('xml', 'down', 'malformed')];
  await record(pass(0), [fail(30, { variants }), fail(31, { variants })]);
  const get = async (path) => (await api.viewer.get(`/api/v1/services/shop/${path}`)).body;

  expect((await get('monitors')).monitors).toMatchObject([
    {
      status: 'down',
      since: '2026-06-15T12:00:30.000Z',
      variants: [{ status: 'up' }, { type: 'xml', status: 'down' }],
    },
  ]);
  expect((await get('response-times?range=1h')).series[0].points).toMatchObject([
    { checks: 3, failures: 2, medianMs: 20 },
  ]);
  const page = await get('monitors/home/checks?limit=2');
  expect(page.checks.map(({ status }) => status)).toEqual(['down', 'down']);
  expect((await api.viewer.get(page.next)).body).toMatchObject({ checks: [{ status: 'up' }], next: null });
  expect((await get('monitors/other/checks')).status).toBe(404);
});

test('two servers enqueue each second once, and make up for one that was skipped', async () => {
  const { context, databaseUrl } = await watchedMonitor({ interval: '1s' });
  await query(databaseUrl, 'DELETE FROM graphile_worker._private_jobs');
  const tickers = [new Ticker(context), new Ticker(context)];
  // Which server wins is a race, so there are many skips.
  const odd = Array.from({ length: 100 }, (_, index) => 2 * index + 1);
  for (const second of [0, ...odd, 220])
    await Promise.all(tickers.map((ticker) => ticker.tick(NOON + second * 1000)));
  const jobs = await query(databaseUrl, 'SELECT payload FROM graphile_worker._private_jobs ORDER BY id');
  expect(jobs.map(({ payload }) => Math.floor((payload.startAt - NOON) / 1000))).toEqual([
    ...Array(200).keys(),
    220,
  ]);
});

test('after the clock is set back, checks count again and no outage is lost', async () => {
  const { record, at, context, intervalsAt } = await watchedMonitor();
  const ticker = new Ticker(context);
  await record(pass(0), [fail(60), fail(61)], pass(70), pass(100));
  await ticker.tick(NOON + 100_000);
  for (const second of [20, 21]) {
    at(second);
    await ticker.tick(context.now());
  }
  expect(context.vitals.troubles(context.now())).toMatchObject([{ code: 'clock' }]);
  await record([fail(25), fail(26)]);
  expect(await intervalsAt(30)).toEqual(['up 0-25', 'down 25-']);
  await record(pass(35), pass(65), pass(95), pass(125));
  expect(await intervalsAt(130)).toEqual(['up 0-25', 'down 25-35', 'up 35-60', 'down 60-70', 'up 70-']);
});

test('a heartbeat that fell due while Nines was away is unknown for one round, and then late', async () => {
  const { at, context, monitorId } = await watchedMonitor({
    url: undefined,
    timeout: undefined,
    heartbeat: { every: '1h', grace: '0s' },
  });
  await context.db.monitor.update({ where: { id: monitorId }, data: { heartbeatAt: new Date(NOON) } });
  await new Ticker(context).tick(NOON + 2 * HOUR * 1000);
  const [loaded] = await loadMonitors(context.db, context.secretBox, [monitorId]);
  const reasonAt = async (second) => {
    at(second);
    return (await checkMonitor(checkerOptionsOf(context, new QueueFeed(context)), loaded, { deny: [] })).check
      .reason;
  };
  expect([await reasonAt(2 * HOUR + 60), await reasonAt(3 * HOUR + 60)]).toEqual(['local', 'late']);
});
