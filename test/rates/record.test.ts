import { expect, test } from 'vitest';
import { AgentFeed } from '../../server/agent/agent-feed.js';
import { uploadSchema } from '../../server/model/location/protocol.js';
import { recordUpload } from '../../server/operations/checks/record-upload.js';
import { during } from './prometheus.js';
import { measuredShop } from './world.js';

const NOON = '2026-06-15T12:00:20Z';
const time = (clock: string) => `2026-06-15T${clock}:00.000Z`;
const spansOf = ({ outages }) => outages.map(({ start, end }) => [start, end]);

test('history is read back as an import is: frozen, with contracts, unmailed, and with no row for a clean minute', async () => {
  const shop = await measuredShop(
    NOON,
    (at) =>
      during(at, '2026-05-20T08:00Z', 10, '0.2') ??
      during(at, '2026-06-02T00:00Z', 100, '0.01') ??
      during(at, time('11:55'), 2, '1') ??
      (at > Date.parse('2026-05-10') ? '0' : undefined),
    { since: '90d' },
    { contracts: [{ key: 'acme', name: 'Acme', sla: { target: 99.99 } }] },
  );
  await shop.check();

  const { periods } = await shop.read('/periods');
  expect(periods.map(({ id, downSeconds }) => [id, downSeconds])).toEqual([
    ['2026-06', 60 + 120],
    ['2026-05', 120],
  ]);
  expect(periods[0].errorSeconds).toBe(60);
  // The record begins with the first value, on 10 May.
  expect(periods[1]).toMatchObject({ unknownSeconds: 0, upSeconds: 22 * 86_400 - 120 });
  expect(await shop.read('/contracts/acme/periods/2026-05')).toMatchObject({ downSeconds: 600, met: false });
  expect(await shop.countRows('frozen_periods')).toBe(2);
  expect((await shop.read('/outages')).outages).toMatchObject([
    { start: time('11:55'), affected: 100 },
    { start: '2026-05-20T08:00:00.000Z', affected: 20, reason: 'errors', monitor: 'errors' },
  ]);
  expect(await shop.told()).toEqual([]);

  const rows = async () => [await shop.countRows('rate_spans'), await shop.countRows('error_rates')];
  await shop.check('1m');
  const before = await rows();
  for (let minute = 0; minute < 3; minute++) await shop.check('1m');
  expect(await rows()).toEqual(before);
  expect(before[1]).toBe(3);
});

test('an outage begins and ends with its minutes, is told, and is recorded once however often it is reported', async () => {
  const shop = await measuredShop(NOON, (at) => during(at, time('12:01'), 2, '0.5') ?? '0');
  await shop.check();
  expect((await shop.read('/monitors')).monitors[0].status).toBe('up');
  await shop.check('1m');
  await shop.check('1m');
  expect((await shop.read('/monitors')).monitors[0]).toMatchObject({ status: 'down', since: time('12:01') });
  // The 20 seconds since the last whole minute count with its share.
  expect((await shop.read('/periods/current')).downSeconds).toBeCloseTo(40, 1);
  const observation = await shop.observe();
  await shop.check('1m');
  await shop.feed.report([observation, observation]);
  await shop.check('1m');

  expect(spansOf(await shop.read('/outages'))).toEqual([[time('12:01'), time('12:03')]]);
  expect(await shop.read('/periods/current')).toMatchObject({ downSeconds: 60, unknownSeconds: 0 });
  expect(await shop.told()).toMatchObject([
    { event: 'down', outageStart: Date.parse(time('12:01')) },
    { event: 'up', outageEnd: Date.parse(time('12:03')) },
  ]);
  expect(await shop.countRows('figure_changes')).toBe(0);
});

test('while Prometheus is away time is unknown; its return revises the month, and only a lasting outage is told', async () => {
  const shop = await measuredShop(
    '2026-06-30T23:40:20Z',
    (at) =>
      during(at, '2026-06-30T23:50Z', 3, '1') ??
      during(at, '2026-07-01T00:20Z', 2, '1') ??
      during(at, '2026-07-01T00:25Z', 60, '1') ??
      '0',
  );
  await shop.check();
  shop.prometheus.isAway = true;
  await shop.check('1m');
  expect((await shop.read('/monitors')).monitors[0]).toMatchObject({ status: 'unknown', reason: 'no-data' });
  await shop.check('28m');
  expect(await shop.read('/periods/2026-06')).toMatchObject({ downSeconds: 0, unknownSeconds: 20 * 60 });
  await shop.check('5m');
  expect(await shop.told()).toMatchObject([{ event: 'report' }]);

  shop.prometheus.isAway = false;
  await shop.check('16m');
  expect(await shop.read('/periods/2026-06')).toMatchObject({ downSeconds: 180, unknownSeconds: 0 });
  const revisions = await shop.context.db.frozenPeriod.findMany({ orderBy: { revision: 'asc' } });
  expect(revisions.map(({ reason }) => reason)).toEqual([null, 'Error rates were read back from Prometheus']);
  expect((await shop.told()).slice(1)).toMatchObject([
    { event: 'down', outageStart: Date.parse('2026-07-01T00:25Z') },
  ]);
});

test('a mended expression fills the minutes that had no value, and rewrites none that had one', async () => {
  const shop = await measuredShop(
    NOON,
    (at, query) => (query === 'ratio' ? during(at, time('10:00'), 5, '1') : '0'),
    { since: '3h' },
  );
  await shop.check();
  expect((await shop.read('/monitors')).monitors[0].message).toContain('or vector(0)');
  const asked = shop.prometheus.requests.length;
  await shop.check('10s');
  expect(shop.prometheus.requests).toHaveLength(asked + 1);

  await shop.change({ prometheus: { url: shop.prometheus.url, errorRatio: 'mended', since: '3h' } });
  await shop.check();
  expect(await shop.read('/periods/current')).toMatchObject({ downSeconds: 300, unknownSeconds: 0 });
});

test('an agent is told what to read back, and an outage in it is not mailed as one that it revealed', async () => {
  const series = (at) => during(at, time('10:00'), 5, '1') ?? '0';
  const shop = await measuredShop(NOON, series, { since: '1d' }, {}, { locations: ['fra'] });
  const lines: string[] = [];
  const agent = new AgentFeed({ deny: [] }, shop.context.now, (kept) => lines.push(...kept));
  for (let round = 0; round < 2; round++) {
    await agent.report([await shop.observe(agent)]);
    const { results } = uploadSchema.parse({ results: lines.splice(0).map((line) => JSON.parse(line)) });
    agent.noteUnread((await recordUpload(shop.context, 'fra', results)).unread!);
    await shop.housekeep();
    shop.clock.advance(60_000);
  }
  expect(await shop.read('/periods/current')).toMatchObject({ downSeconds: 300, unknownSeconds: 0 });
  expect(await shop.told()).toEqual([]);
});

test('what a monitor sees as another kind is not replaced by error rates', async () => {
  const shop = await measuredShop(NOON, () => '0');
  await shop.check();
  await shop.change({ prometheus: undefined, url: shop.prometheus.url });
  await shop.check('10s');
  await shop.check('10s');
  shop.clock.advance(10_000);
  await shop.change({});
  await shop.check('1m');
  expect((await shop.read('/outages')).outages).toMatchObject([
    { reason: 'status', durationSeconds: expect.closeTo(20, 1) },
  ]);
  expect((await shop.read('/monitors')).monitors[0].status).toBe('up');
});

test('a pause is not filled in', async () => {
  const shop = await measuredShop(NOON, (at) => during(at, time('12:30'), 10, '1') ?? '0');
  await shop.check();
  await shop.change({ paused: true });
  shop.clock.set('2026-06-15T13:01:20Z');
  await shop.change({});
  await shop.check();
  expect(await shop.read('/periods/current')).toMatchObject({ downSeconds: 0, unknownSeconds: 3600 });
});

test('an expression that is too costly for a week is read in smaller pieces', async () => {
  const shop = await measuredShop(NOON, (at) => during(at, '2026-06-06T00:00Z', 1, '1') ?? '0', {
    since: '10d',
  });
  shop.prometheus.maxMinutes = 3000;
  expect(await shop.check()).toMatchObject({ status: 'up', findings: [{ code: 'read-back' }] });
  expect((await shop.check('1m')).findings).toEqual([]);
  expect(await shop.read('/periods/current')).toMatchObject({ downSeconds: 60, unknownSeconds: 0 });
});
