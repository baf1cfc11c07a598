import { TOTP } from 'otpauth';
import { beforeAll, expect, test } from 'vitest';
import { stepOf } from '../../server/accounts/one-time-codes.js';
import { issueLink } from '../../server/operations/accounts/issue-link.js';
import { resetPassword } from '../../server/operations/accounts/reset-password.js';
import { startApi, type TestApi } from '../support/api.js';
import { join, PASSWORD, tokenIn } from './people.js';

const PATH = '/api/v1/account/second-factor';

let api: TestApi;
beforeAll(async () => void (api = await startApi()));

async function joinWithFactor(email: string) {
  const { id, client } = await join(api, email);
  const { secret } = (await client.post(PATH, { password: PASSWORD })).body;
  const code = () => new TOTP({ secret }).generate({ timestamp: api.context.now() });
  expect((await client.put(PATH, { code: 'abcdef' })).status).toBe(422);
  const { recoveryCodes } = (await client.put(PATH, { code: code() })).body;
  api.clock.advance(30_000);
  const signIn = async (given?: string, password = PASSWORD) =>
    (await api.anonymous.post('/api/v1/session', { email, password, code: given })).status;
  return { id, client, secret, code, recoveryCodes, signIn };
}

// Appendix B of RFC 6238, for SHA-1. A code of six digits is the end of one of eight.
test.each([
  [59, 0x1, '94287082'],
  [1111111109, 0x23523ec, '07081804'],
  [1111111111, 0x23523ed, '14050471'],
  [1234567890, 0x273ef07, '89005924'],
  [2000000000, 0x3f940aa, '69279037'],
  [20000000000, 0x27bc86aa, '65353130'],
])('the code of second %i holds for one step more, and not for two', async (seconds, step, code) => {
  const at = (later: number) =>
    stepOf(code.slice(2), 'GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ', (seconds + later) * 1000);
  expect([await at(0), await at(30), await at(60)]).toEqual([step, step, null]);
});

test('a password needs a code, each code works once, and the database holds none of them', async () => {
  const { client, secret, code, recoveryCodes, signIn } = await joinWithFactor('once@example.com');
  expect(await signIn()).toBe(422);
  expect((await Promise.all([signIn(code()), signIn(code())])).sort()).toEqual([200, 422]);
  expect([await signIn(` ${recoveryCodes[0].toUpperCase()}`), await signIn(recoveryCodes[0])]).toEqual([
    200, 422,
  ]);
  expect((await client.get('/api/v1/account')).body.recoveryCodesLeft).toBe(9);
  const stored = JSON.stringify(await api.context.db.secondFactor.findMany());
  for (const text of [secret, recoveryCodes[1].replaceAll('-', '')]) expect(stored).not.toContain(text);

  expect((await client.post(`${PATH}/removal`, { password: PASSWORD, code: code() })).status).toBe(422);
  expect((await client.post(`${PATH}/removal`, { password: PASSWORD, code: recoveryCodes[1] })).status).toBe(
    204,
  );
  expect(await signIn()).toBe(200);
});

test('a reset still asks for the code and bears five guesses, and only an operator can do without', async () => {
  const { id, code, signIn } = await joinWithFactor('reset@example.com');
  const token = tokenIn(await issueLink(api.context, api.context.db, 'reset', id));
  const reset = async (given?: string) =>
    (await api.anonymous.post('/api/v1/links/password', { token, password: PASSWORD, code: given })).status;
  expect((await api.anonymous.post('/api/v1/links/lookup', { token })).body.needsCode).toBe(true);
  expect(await reset()).toBe(422);
  for (let guess = 0; guess < 5; guess++) expect(await reset(`guess ${guess}`)).toBe(422);
  expect([await reset(code()), await signIn(code())]).toEqual([429, 429]);
  api.clock.advance(15 * 60_000);
  expect(await reset(code())).toBe(200);

  const kept = await resetPassword(api.context, 'reset@example.com');
  expect(await signIn(undefined, kept.password)).toBe(422);
  const removed = await resetPassword(api.context, 'reset@example.com', { removeSecondFactor: true });
  expect(await signIn(undefined, removed.password)).toBe(200);
});
