import { extractText } from 'unpdf';
import { beforeAll, expect, test } from 'vitest';
import { analyzePlan } from '../../server/planner/analysis.js';
import { answerPlan } from '../../server/planner/answer.js';
import { type Brief, briefPdf } from '../../server/reports/brief/brief.js';
import { startApi } from '../support/api.js';
import { box, planOf, shop } from './plans.js';
import { seedShopHistory } from './shop-history.js';

const LINKS = '/api/v1/plan-links';
let api: Awaited<ReturnType<typeof startApi>>;

beforeAll(async () => {
  api = await startApi({ at: '2026-07-01T00:00Z' });
});

async function read(brief: Brief) {
  const { totalPages, text } = await extractText(new Uint8Array(await briefPdf(brief)), { mergePages: true });
  return { totalPages, text: text.replace(/\s+/g, ' ') };
}

test('a link gives its plan to someone without an account, and nothing once it is revoked', async () => {
  expect((await api.viewer.post(LINKS, { plan: shop() })).status).toBe(403);
  const { id, token } = (await api.editor.post(LINKS, { plan: shop() })).body;
  const open = (path: string, headers = {}) => fetch(`${api.origin}/api/v1/${path}`, { headers });
  expect(await (await open(`shared-plans/${token}`)).json()).toEqual({ plan: shop() });
  expect((await open(`shared-plans/${id}`)).status).toBe(404);
  expect((await open('plans', { authorization: `Bearer ${token}` })).status).toBe(401);

  const listed = await api.viewer.get(LINKS);
  expect(listed.body.links).toMatchObject([{ id, name: 'Shop' }]);
  expect(listed.text).not.toContain(token);
  expect((await api.editor.delete(`${LINKS}/${id}`)).status).toBe(204);
  expect((await open(`shared-plans/${token}`)).status).toBe(404);
});

test("a plan from a service holds the terms of its contracts in force, and no customer's name", async () => {
  await seedShopHistory(api);
  const sla = {
    target: 99.9,
    period: 'quarter',
    fee: { amount: 500, currency: 'EUR' },
    credits: [{ below: 99.9, percent: 10 }],
  };
  for (const contract of [{ key: 'acme' }, { key: 'globex' }, { key: 'ended', until: '2026-06-30' }]) {
    expect((await api.editor.post('/api/v1/services/shop/contracts', { ...contract, sla })).status).toBe(201);
  }
  const { plan } = (await api.viewer.get('/api/v1/services/shop/calibration')).body;
  expect(plan.contracts).toEqual([
    { period: 'quarter', credits: sla.credits, fee: { amount: 1000, currency: 'EUR' } },
  ]);
});

test('a brief has the verdict, the minutes, the options and the assumptions', async () => {
  const { totalPages, text } = await read({ plan: shop(), analysis: analyzePlan(shop()), at: 0 });
  expect(totalPages).toBeLessThanOrEqual(2);
  for (const words of [
    'you can promise 98.2%',
    'Database Failures 40 min',
    'Credits saved',
    'engineering not included',
    'every 90 days assumed',
  ]) {
    expect(text).toContain(words);
  }
});

test('a comparison of two large plans with long names still fits on two pages', async () => {
  const plan = planOf(
    Array.from({ length: 60 }, (_, at) => box(`${at} ${'long name '.repeat(19)}`, '9y', '1h')),
  );
  const answer = answerPlan(plan);
  const analysis = { ...analyzePlan(planOf(plan.parts.slice(0, 1), { target: 99.999 })), ...answer };
  const { totalPages, text } = await read({ plan, analysis, rival: { plan, answer }, at: 0 });
  expect([totalPages, text.includes('more parts')]).toEqual([2, true]);
});
