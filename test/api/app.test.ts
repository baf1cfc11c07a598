import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import express from 'express';
import { expect, test } from 'vitest';
import type { Caller } from '../../server/accounts/caller.js';
import { answerProblems } from '../../server/api/problems.js';
import { createRateLimit } from '../../server/api/rate-limit.js';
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

  const script = /src="(\/assets\/[^"]+)"/.exec(page.text)![1]!;
  const packed = await anonymous.get(script);
  const plain = await anonymous.get(script, { 'accept-encoding': 'identity' });
  expect([packed, plain].map(({ headers }) => headers.get('content-encoding'))).toEqual(['gzip', null]);
  expect([packed.type, packed.text === plain.text]).toEqual(['text/javascript', true]);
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

/** An app behind one proxy that allows two requests, and takes `?caller=` for who is asking. */
async function limitedClient() {
  const count = createRateLimit(2);
  const app = express().set('trust proxy', 1);
  app.use(async (request, response) => {
    await count(request.query.caller ? ({ id: request.query.caller } as Caller) : null, request, response);
    response.end();
  });
  const server = app.use(answerProblems((await testContext()).context)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  cleanUpLater(() => server.close().closeAllConnections());
  return apiClient(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
}

test('a caller past the limit gets 429 and a time to wait, and others are not held up', async () => {
  const client = await limitedClient();
  const answers = [];
  for (const caller of ['a', 'a', 'a', 'b', '']) answers.push(await client.get(`/?caller=${caller}`));
  expect(answers.map(({ status }) => status)).toEqual([200, 200, 429, 200, 200]);
  expect(answers[2]!.type).toBe('application/problem+json');
  expect(Number(answers[2]!.headers.get('retry-after'))).toBeGreaterThan(0);
});

test.each([
  ['ports', ['192.0.2.1:1', '192.0.2.1:2', '192.0.2.1', '192.0.2.2']],
  ['IPv6 addresses in one subnet', ['2001:db8::1', '[2001:db8::2]:80', '2001:db8::3', '2001:db8:1::1']],
])('different %s count as one client', async (_what, addresses) => {
  const client = await limitedClient();
  const statuses = [];
  for (const address of addresses)
    statuses.push((await client.get('/', { 'x-forwarded-for': address })).status);
  expect(statuses).toEqual([200, 200, 429, 200]);
});
