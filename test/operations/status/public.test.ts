import { SaxesParser } from 'saxes';
import { beforeAll, expect, test } from 'vitest';
import { startApi, type TestApi } from '../../support/api.js';
import { seedIntervals } from '../../support/records.js';

const NAME = 'Shop <script>alert(1)</script> & Co';
let api: TestApi;

beforeAll(async () => {
  api = await startApi({ at: '2026-06-11T00:00:00Z' });
  const monitors = [{ key: 'inner-monitor', url: 'http://127.0.0.1:9/inner-path' }];
  const sla = { target: 99.85, fee: { amount: 123_456, currency: 'EUR' } };
  for (const [key, name, isPublic] of [
    ['shop', NAME, true],
    ['payroll', 'Payroll', false],
  ] as const) {
    await api.admin.post('/api/v1/services', {
      key,
      name,
      public: isPublic,
      tags: ['inner-tag'],
      sla,
      monitors,
    });
    await seedIntervals(api.context, key, [
      { status: 'up', start: '2026-05-01T00:00Z', end: '2026-06-10T23:30Z' },
      { status: 'down', start: '2026-06-10T23:30Z', message: 'inner-error' },
    ]);
  }
});

test('the status page shows those that opted in, with no address, error, tag, target or fee', async () => {
  const { body, text } = await api.anonymous.get('/api/v1/status');
  // Half an hour in ten days is 99.7917%.
  const periods = [
    { label: 'June 2026', availabilityText: '99.791%' },
    { label: 'May 2026', availabilityText: '100%' },
  ];
  expect(body.services).toMatchObject([
    { name: NAME, status: 'down', downSince: '2026-06-10T23:30:00.000Z', periods },
  ]);
  expect(body.services[0].days.at(-2)).toEqual({ date: '2026-06-10', state: 'down', downSeconds: 1800 });
  expect(text).not.toMatch(/inner-|payroll|123456|99\.85/i);
});

test("a badge escapes the name and may be shown by other sites, and a private service's is like one that is missing", async () => {
  const status = await api.anonymous.get('/badges/shop/status.svg');
  expect(status.type).toBe('image/svg+xml');
  expect(status.headers.get('cross-origin-resource-policy')).toBe('cross-origin');
  expect(status.text).toContain('>down<');
  expect(status.text).not.toContain('<script');
  expect((await api.anonymous.get('/badges/shop/availability.svg')).text).toContain('>99.791%<');

  const [hidden, missing] = await Promise.all(
    ['payroll', 'nothing'].map((key) => api.anonymous.get(`/badges/${key}/status.svg`)),
  );
  expect([hidden.status, hidden.body.detail]).toEqual([404, missing.body.detail]);
});

test('metrics need a token, and tell of every service and of Nines itself', async () => {
  expect((await api.anonymous.get('/metrics')).status).toBe(401);
  const lines = (await api.viewer.get('/metrics')).text.split('\n');
  // 0.15% of 30 days is 3,888 seconds.
  for (const line of [
    'nines_service_up{service="payroll"} 0',
    'nines_service_down_seconds{service="shop"} 1800',
    'nines_service_budget_remaining_seconds{service="shop"} 2088',
    'nines_trouble{code="database"} 0',
    '# TYPE process_cpu_seconds_total counter',
  ]) {
    expect(lines).toContain(line);
  }
  expect(lines.filter((line) => /^# TYPE \w+_total gauge/.test(line))).toEqual([]);
});

test('a badge is well-formed XML though the name has a character that XML cannot hold', async () => {
  const monitors = [{ key: 'port', url: 'tcp://127.0.0.1:9' }];
  const service = { key: 'odd', name: 'A\uffffB', public: true, sla: { target: 99 }, monitors };
  await api.admin.post('/api/v1/services', service);
  const { text } = await api.anonymous.get('/badges/odd/status.svg');
  expect(() => new SaxesParser().write(text).close()).not.toThrow();
  expect(text).toContain('A\ufffdB');
  await api.admin.post('/api/v1/services/odd/archive');
});

test('a service leaves the status page as soon as it is archived', async () => {
  await api.admin.post('/api/v1/services/shop/archive');
  expect((await api.anonymous.get('/api/v1/status')).body.services).toEqual([]);
  expect((await api.anonymous.get('/badges/shop/status.svg')).status).toBe(404);
});
