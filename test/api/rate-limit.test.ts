import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import express from 'express';
import { expect, test } from 'vitest';
import type { Caller } from '../../server/accounts/caller.js';
import { answerProblems } from '../../server/api/problems.js';
import { createRateLimit } from '../../server/api/rate-limit.js';
import { apiClient } from '../support/api.js';
import { cleanUpLater } from '../support/cleanup.js';
import { testContext } from '../support/database.js';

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
