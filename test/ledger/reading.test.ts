import { beforeAll, expect, test } from 'vitest';
import { closePeriods } from '../../server/operations/ledger/close-periods.js';
import { type ApiClient, startApi, type TestApi } from '../support/api.js';
import { seedIntervals } from '../support/records.js';
import { DAY, seedService, upExcept } from './support.js';

const SERVICES = '/api/v1/services';
const url = 'http://127.0.0.1:9/';
const variants = [
  {
    type: 'xml',
    language: null,
    status: 'down',
    reason: 'media-type',
    message: 'It sent HTML.',
    httpStatus: 200,
    durationMs: 9,
  },
];
const twoMonitors = {
  monitors: [
    { key: 'a', url },
    { key: 'b', url, interval: '5m' },
  ],
};

let api: TestApi;
const read = async (path: string) => (await api.viewer.get(SERVICES + path)).body;

async function readAllPages(client: ApiClient, path: string, field: string) {
  const items = [];
  for (let next = path; next;) {
    const { body } = await client.get(next);
    items.push(...body[field]);
    next = body.next;
  }
  return items;
}

// The clock stands at noon on 15 June 2026.
beforeAll(async () => {
  api = await startApi();
  const { context } = api;
  const monthly = ['01', '02', '03', '04', '05', '06'].map((month): [string, string] => [
    `2026-${month}-10T10:00Z`,
    `2026-${month}-10T10:10Z`,
  ]);
  await seedService(context, 'cafe', upExcept('2025-12-22T00:00Z', ...monthly), {
    name: 'Café API',
    tags: ['shop'],
  });
  await seedService(
    context,
    'lost',
    upExcept('2026-06-01T00:00Z', ['2026-06-02T00:00Z', '2026-06-02T02:00Z']),
    { tags: ['shop'] },
  );
  await seedService(context, 'quiet', upExcept('2025-06-01T00:00Z'));
  await seedService(context, 'new', []);
  for (const downWhen of ['any', 'all'] as const) {
    const key = `pair-${downWhen}`;
    await seedService(
      context,
      key,
      upExcept('2026-06-01T00:00Z', ['2026-06-15T11:50Z', '2026-06-15T11:56Z']),
      { ...twoMonitors, downWhen },
    );
    const failure = {
      status: 'down',
      start: '2026-06-15T11:55Z',
      reason: 'media-type',
      variant: 'xml',
      variants,
    } as const;
    await seedIntervals(
      context,
      key,
      [{ status: 'up', start: '2026-06-01T00:00Z', end: failure.start }, failure],
      'b',
    );
  }
  await closePeriods(context);
});

test('a service gives its status and its open period', async () => {
  expect(await read('/cafe')).toMatchObject({
    name: 'Café API',
    status: 'up',
    outageId: null,
    warnings: [],
    period: {
      id: '2026-06',
      downSeconds: 600,
      upSeconds: 14.5 * DAY - 600,
      remainingSeconds: 1992,
      met: null,
      // Its record is a few days short of six months.
      thinEvidence: true,
    },
    verdict: 'on-track',
  });
});

test('a service that has never been seen has no data, and no earlier periods', async () => {
  expect((await read('/new/periods')).periods).toMatchObject([
    { availability: null, coverage: null, partial: true, met: null },
  ]);
});

test('one failing monitor takes a service down, unless it must be all of them', async () => {
  expect(await read('/pair-any')).toMatchObject({
    status: 'down',
    downSince: '2026-06-15T11:50:00.000Z',
    period: { downSeconds: 600, outages: 1 },
  });
  expect(await read('/pair-all')).toMatchObject({
    status: 'up',
    downSince: null,
    period: { downSeconds: 60 },
  });
});

test("a monitor whose interval exceeds a tenth of a full period's budget is named", async () => {
  expect((await read('/pair-any')).warnings).toEqual([
    {
      code: 'monitor-too-slow',
      monitor: 'b',
      message: expect.stringMatching(/every 5 min.*43 min 12 s.*every 4 min/),
    },
  ]);
});

test('any instant of an outage finds it, with its timeline, evidence and cost', async () => {
  expect(await read(`/pair-any/outages/${Date.parse('2026-06-15T11:58Z')}`)).toMatchObject({
    id: String(Date.parse('2026-06-15T11:50Z')),
    end: null,
    reason: 'status',
    monitor: 'a',
    costs: [{ period: '2026-06', downSeconds: 600, budgetSeconds: 2592 }],
    timeline: [
      { monitor: 'a', status: 'down' },
      { monitor: 'b', status: 'down', variant: 'xml' },
      { monitor: 'a', status: 'up' },
    ],
    evidence: [{ monitor: 'b', variants }],
  });
});

test('outages and periods come newest first, and paging misses none', async () => {
  const outages = await readAllPages(api.viewer, `${SERVICES}/cafe/outages?limit=2`, 'outages');
  expect(outages.map(({ start }) => start.slice(5, 7))).toEqual(['06', '05', '04', '03', '02', '01']);
  const periods = await readAllPages(api.viewer, `${SERVICES}/cafe/periods?limit=3`, 'periods');
  expect(periods.map(({ revision }) => revision)).toEqual([null, 1, 1, 1, 1, 1, 1]);
  expect(periods.at(-1)).toMatchObject({
    id: '2025-12',
    partial: true,
    upSeconds: 10 * DAY,
    met: true,
    chance: null,
  });
  expect((await read('/cafe/outages?period=2026-02')).outages).toMatchObject([
    { start: '2026-02-10T10:00:00.000Z', downSeconds: 600, excuses: [] },
  ]);
});

test('services can be ordered worst first, searched and filtered', async () => {
  const keys = async (query: string) =>
    (await readAllPages(api.viewer, `${SERVICES}?limit=4&${query}`, 'services')).map(({ key }) => key);
  expect(await keys('')).toEqual(['cafe', 'lost', 'new', 'pair-all', 'pair-any', 'quiet']);
  const worst = await keys('order=worst');
  expect([...worst.slice(0, 3), worst.at(-1)]).toEqual(['lost', 'pair-any', 'new', 'quiet']);
  expect(await Promise.all(['missed', 'down', 'unknown'].map((one) => keys(`concern=${one}`)))).toEqual([
    ['lost'],
    ['pair-any'],
    ['new'],
  ]);
  expect(await keys('search=CAFE+api')).toEqual(['cafe']);
  expect(await keys('tag=shop')).toEqual(['cafe', 'lost']);
  expect(await keys('archived=true')).toEqual([]);
  expect((await api.viewer.get('/api/v1/overview')).body).toMatchObject({
    services: 6,
    down: 1,
    missed: 1,
    unknown: 1,
    tags: ['shop'],
  });
});

test('the strip of days tells downtime from time before the record', async () => {
  const { days } = await read('/lost?days=16');
  expect(days.slice(0, 3)).toMatchObject([
    { date: '2026-05-31', state: 'excluded' },
    { state: 'up' },
    { state: 'down', downSeconds: 7200 },
  ]);
  expect(days.at(-1)).toMatchObject({ date: '2026-06-15', upSeconds: DAY / 2 });
  expect((await read('/cafe/days')).days.filter(({ state }: any) => state === 'down')).toHaveLength(3);
});

test("the burn-down falls with each outage, and its band widens from the present to the period's end", async () => {
  const { points, forecast } = await read('/cafe/periods/current/burn-down');
  expect(points.map(({ remainingSeconds }: any) => remainingSeconds)).toEqual([2592, 2592, 1992, 1992]);
  expect(forecast[0]).toEqual({
    at: '2026-06-15T12:00:00.000Z',
    lowSeconds: 1992,
    medianSeconds: 1992,
    highSeconds: 1992,
  });
  expect(forecast.at(-1).at).toBe('2026-07-01T00:00:00.000Z');
  expect(forecast.at(-1).lowSeconds).toBeLessThan(1992 - 600);
  expect((await read('/cafe/periods/2026-01/burn-down')).forecast).toEqual([]);
});

test.each([
  '/nothing',
  '/cafe/periods/2025-11',
  '/cafe/periods/2026-07',
  '/cafe/periods/june',
  '/cafe/outages/5',
  '/cafe/outages/1e99',
  '/cafe/outages/253402300799999',
])('%s is not found', async (path) => expect((await api.viewer.get(SERVICES + path)).status).toBe(404));
