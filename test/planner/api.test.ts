import { beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { messageOf } from '../../server/model/base/errors.js';
import type { PartRole } from '../../server/model/plan/plan.js';
import { evaluatePlan } from '../../server/operations/plans/evaluate-plan.js';
import { answerPlan } from '../../server/planner/answer.js';
import { planFromYaml } from '../../server/planner/plan-yaml.js';
import { startApi } from '../support/api.js';
import { box, shop } from './plans.js';
import { seedShopHistory } from './shop-history.js';

const PLANS = '/api/v1/plans';
let api: Awaited<ReturnType<typeof startApi>>;

beforeAll(async () => {
  api = await startApi({ at: '2026-07-01T00:00Z' });
  await seedShopHistory(api);
});

test('the API gives the same answer as the engine, and the grid on request', async () => {
  const [answer, analysis] = await Promise.all(
    ['answer', 'analysis'].map((task) => api.viewer.post(`${PLANS}/${task}`, shop())),
  );
  expect(answer!.body).toEqual(answerPlan(shop()));
  expect(analysis!.body).toMatchObject({
    ...answer!.body,
    grid: { length: 24 },
    ceiling: { reachesTarget: true },
  });
});

test('a plan whose fields do not fit together is refused by the name of the field', async () => {
  const plan = { target: 99, parts: [box('A', '9d', '1h', { needed: 2 })] };
  const fieldsOf = async (path: string, body: unknown) => {
    const { status, body: problem } = await api.editor.post(path, body);
    return [status, problem.errors[0].field];
  };
  expect(await fieldsOf(`${PLANS}/answer`, plan)).toEqual([422, 'parts[0].needed']);
  expect(await fieldsOf(PLANS, { plan })).toEqual([422, 'plan.parts[0].needed']);
  expect(await fieldsOf(PLANS, { plan: shop(), service: 'nowhere' })).toEqual([422, 'service']);
  expect(await fieldsOf(PLANS, { plan: shop(1, 1, { name: 'a\0b' }) })).toEqual([422, 'plan.name']);
});

test('a saved plan is read back, exported, guarded against a lost update, and deleted', async () => {
  const created = await api.editor.post(PLANS, { plan: shop(), service: 'shop' });
  const path = created.headers.get('location')!;
  expect((await api.viewer.get(path)).body).toMatchObject({ plan: shop(), service: 'shop', version: 1 });
  expect(planFromYaml((await api.viewer.get(`${path}/file`)).text, 'file')).toEqual(shop());

  const replace = (web: number) =>
    api.editor.put(path, { plan: shop(web) }, { 'if-match': created.headers.get('etag')! });
  const rivals = await Promise.all([replace(2), replace(3)]);
  expect(rivals.map(({ status }) => status).sort()).toEqual([200, 412]);

  expect((await api.viewer.delete(path)).status).toBe(403);
  expect((await api.editor.delete(path)).status).toBe(204);
  expect((await api.viewer.get(path)).status).toBe(404);
});

test("a service's plans are listed in pages, the newest first", async () => {
  for (const [name, service] of [
    ['Old', 'shop'],
    ['New', 'shop'],
    ['Loose', null],
  ] as const) {
    api.clock.advance(1000);
    await api.editor.post(PLANS, { plan: shop(1, 1, { name }), service });
  }
  const first = (await api.viewer.get(`${PLANS}?service=shop&limit=1`)).body;
  const second = (await api.viewer.get(first.next)).body;
  expect([first.plans[0].plan.name, second.plans[0].plan.name, second.next]).toEqual(['New', 'Old', null]);
});

test('ten outages in 10,000 hours calibrate a plan whose numbers are marked as measured', async () => {
  const { body } = await api.viewer.get('/api/v1/services/shop/calibration');
  expect(body.service).toMatchObject({ period: 'month', hasBusinessHours: false });
  expect(body.calibration).toMatchObject({
    outages: 10,
    downMinutes: 600,
    interval: { low: expect.closeTo(99.75, 2), high: expect.closeTo(99.96, 2) },
  });
  expect(body.plan.parts).toMatchObject([
    { mtbf: '41d15h', mttr: '1h', measured: ['mtbf', 'mttr', 'repairSpread'] },
  ]);
  // The record begins on 10 May 2025. The last outage falls in June 2026, which has 720 hours.
  expect(body.months.map(({ month }: any) => month).slice(0, 2)).toEqual(['2025-06', '2025-07']);
  expect(body.months.at(-1)).toEqual({
    month: '2026-06',
    availability: expect.closeTo(100 - 100 / 720),
    downMinutes: expect.closeTo((60 * 730) / 720),
  });
});

test('a service and the plan that is made from it give one promise', async () => {
  const promise = (await api.viewer.get('/api/v1/services/shop/promise')).body;
  expect(promise).toMatchObject({ outages: 10, coveredMinutes: 43_800, thinEvidence: false, target: 99.9 });
  const { plan } = (await api.viewer.get('/api/v1/services/shop/calibration')).body;
  expect(plan.history).toEqual({
    promiseMinutes: promise.safeDowntimeMinutes,
    modelMinutes: expect.closeTo(43.8, 6),
  });
  expect((await api.viewer.post(`${PLANS}/answer`, plan)).body.cautiousAvailability).toBeCloseTo(
    promise.safeAvailability,
    9,
  );
  expect((await api.viewer.get('/api/v1/services/other/promise')).status).toBe(404);
});

test('a monitor is calibrated by what it saw itself', async () => {
  const of = (monitor: string) => api.viewer.get(`/api/v1/services/shop/calibration?monitor=${monitor}`);
  expect((await of('home')).body.calibration.outages).toBe(10);
  expect((await of('search')).body).toMatchObject({ availability: 100, calibration: null, plan: null });
  expect((await of('other')).status).toBe(404);
});

test('the seventeenth plan in line gets 429, a plan is stopped after a minute, and the line moves on', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  const fragile = (role: PartRole) => box(role, '3h', '1h', { role, replicas: 6, failover: '1m' });
  const endless = { target: 99, parts: [fragile('web'), fragile('database')] };
  const line = Array.from({ length: 16 }, () => evaluatePlan('analysis', endless).catch(messageOf));

  const refused = await api.viewer.post(`${PLANS}/answer`, shop());
  expect([refused.status, refused.headers.get('retry-after')]).toEqual([429, '5']);
  for (const outcome of line) {
    await vi.advanceTimersByTimeAsync(60_000);
    expect(await outcome).toContain('The limit is 60 seconds');
  }
  expect((await evaluatePlan('answer', shop())).chance).toBeCloseTo(50, 0);
});
