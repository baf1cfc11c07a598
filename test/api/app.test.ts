import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { expect, test } from 'vitest';
import { apiClient, serveApp, startApi } from '../support/api.js';
import { cleanUpLater } from '../support/cleanup.js';
import { testContext } from '../support/database.js';
import { ADMIN_TOKEN, AS_ADMIN } from './raw-request.js';

test('/health passes with no token, and each page of the dashboard is its one document', async () => {
  const { anonymous } = await startApi();
  const health = await anonymous.get('/health');
  expect(health).toMatchObject({ status: 200, type: 'application/health+json' });
  expect(health.body).toEqual({ status: 'pass' });

  const page = await anonymous.get('/services/shop/outages/1');
  expect(page.text).toContain('<div id="root">');
  expect(page.headers.get('content-security-policy')).toContain("script-src 'self'");
  expect(page.headers.get('content-security-policy')).not.toContain('upgrade-insecure-requests');
});

test('without the database, /health fails with the reason and the API answers 503', async () => {
  const hangingUp = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
  await once(hangingUp, 'listening');
  cleanUpLater(() => hangingUp.close());
  const databaseUrl = `postgres://nines@127.0.0.1:${(hangingUp.address() as AddressInfo).port}/nines`;
  const { context } = await testContext({ databaseUrl, env: { NINES_ADMIN_TOKEN: ADMIN_TOKEN } });
  const { origin } = await serveApp(context);

  const withStoredToken = apiClient(origin, { authorization: 'Bearer nines_abc' });
  expect(await withStoredToken.get('/health')).toMatchObject({
    status: 503,
    type: 'application/health+json',
    body: { status: 'fail', troubles: [{ code: 'database' }] },
  });
  for (const client of [withStoredToken, apiClient(origin, AS_ADMIN)]) {
    const answer = await client.get('/api/v1/services');
    expect(answer).toMatchObject({ status: 503, type: 'application/problem+json' });
    expect(answer.headers.get('retry-after')).toBe('5');
  }
});
