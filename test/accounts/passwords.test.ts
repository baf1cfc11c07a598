import { scryptSync } from 'node:crypto';
import { beforeAll, beforeEach, expect, test } from 'vitest';
import { InputError } from '../../server/model/base/errors.js';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../server/model/base/time.js';
import { resetPassword } from '../../server/operations/accounts/reset-password.js';
import { deliveriesDone, deliverOutbox } from '../../server/operations/outbox/deliver.js';
import { insertAccount } from '../../server/store/accounts/accounts.js';
import { serveApp, startApi, type TestApi } from '../support/api.js';
import { cleanUpLater } from '../support/cleanup.js';
import { runNines } from '../support/cli.js';
import { testContext } from '../support/database.js';
import { type Mailbox, openMailbox } from '../support/mailbox.js';
import { until } from '../support/server.js';
import { clientFrom, PASSWORD, tokenIn } from './people.js';

const NEW_PASSWORD = 'un mot de passe élégant';
let api: TestApi;
let mailbox: Mailbox;

beforeAll(async () => {
  mailbox = await openMailbox();
  cleanUpLater(() => mailbox.close());
  api = await startApi({ env: { SMTP_URL: mailbox.url, NINES_TRUST_PROXY: '1' } });
});
// Attempts are counted for 15 minutes.
beforeEach(() => api.clock.advance(15 * MINUTE_MS));

const from = (address: string) => ({ 'x-forwarded-for': address });
const signIn = (email: string, password: string, headers = {}) =>
  api.anonymous.post('/api/v1/session', { email, password }, headers);
const askReset = (email: string, headers = {}) =>
  api.anonymous.post('/api/v1/password-resets', { email }, headers);
const useLink = (token: string) =>
  api.anonymous.post('/api/v1/links/password', { token, password: NEW_PASSWORD });

/** Each hash names its own cost, so these accounts can have one that takes no time. */
async function addAccount(email: string) {
  const key = scryptSync(PASSWORD, 'salt', 32, { N: 16, r: 1, p: 1 }).toString('base64');
  const passwordHash = `scrypt$16$1$1$${btoa('salt')}$${key}`;
  await insertAccount(api.context.db, { email, name: email, role: 'viewer', passwordHash, createdAt: 0 });
}

const sessionOf = async (email: string) => clientFrom(api.origin, await signIn(email, PASSWORD));
const signedIn = (email: string) => addAccount(email).then(() => sessionOf(email));

async function mailedToken(event: string, email: string) {
  const mail = await until(`the ${event} mail`, async () => {
    await deliverOutbox(api.context);
    await deliveriesDone(api.context);
    return mailbox.with(event).find(({ deliveredTo }) => deliveredTo.includes(email));
  });
  return tokenIn(mail.text!);
}

test('an invitation arrives by mail, and its link works once', async () => {
  await api.admin.post('/api/v1/people', { email: 'New@Example.com ', role: 'editor' });
  const token = await mailedToken('invitation', 'new@example.com');
  expect((await signIn('new@example.com', NEW_PASSWORD)).status).toBe(401);
  expect((await api.anonymous.post('/api/v1/links/lookup', { token })).body).toEqual({
    purpose: 'invitation',
    email: 'new@example.com',
  });
  const tooShort = await api.anonymous.post('/api/v1/links/password', { token, password: 'elevenchars' });
  expect(tooShort.body.errors).toMatchObject([{ field: 'password' }]);
  expect((await useLink(token)).body.user).toMatchObject({ email: 'new@example.com', role: 'editor' });
  expect((await useLink(token)).status).toBe(404);
  // The same letters, composed as another keyboard would.
  expect((await signIn('NEW@example.com', NEW_PASSWORD.normalize('NFD'))).status).toBe(200);
});

test('a session ends on signing out, and after 30 days', async () => {
  const client = await signedIn('leaving@example.com');
  const other = await sessionOf('leaving@example.com');
  await client.delete('/api/v1/session');
  expect((await client.get('/api/v1/services')).status).toBe(401);
  api.clock.advance(30 * DAY_MS - 1);
  expect((await other.get('/api/v1/services')).status).toBe(200);
  api.clock.advance(1);
  expect((await other.get('/api/v1/services')).status).toBe(401);
});

test('a changed password ends the other sessions, and needs the present one', async () => {
  const client = await signedIn('careful@example.com');
  const other = await sessionOf('careful@example.com');
  const change = (current: string) =>
    client.put('/api/v1/account/password', { password: { current, new: NEW_PASSWORD } });
  expect((await change('a guess')).body.errors).toMatchObject([{ field: 'password.current' }]);
  const changed = clientFrom(api.origin, await change(PASSWORD));
  expect((await changed.get('/api/v1/services')).status).toBe(200);
  expect((await other.get('/api/v1/services')).status).toBe(401);
  expect((await signIn('careful@example.com', PASSWORD)).status).toBe(401);
});

test('a reset link sets a new password within the hour, and ends every session', async () => {
  const client = await signedIn('forgetful@example.com');
  await askReset('viewer@example.com');
  const expired = await mailedToken('reset', 'viewer@example.com');
  api.clock.advance(HOUR_MS);
  expect((await useLink(expired)).status).toBe(404);

  await askReset('forgetful@example.com');
  const token = await mailedToken('reset', 'forgetful@example.com');
  expect((await client.get('/api/v1/services')).status).toBe(200);
  expect((await useLink(token)).status).toBe(200);
  expect((await client.get('/api/v1/services')).status).toBe(401);
});

test('sign-in and reset answer alike whether or not the address has an account', async () => {
  const answersFor = async (email: string) => {
    const answers = [await signIn(email, 'a guess')];
    for (let attempt = 0; attempt < 4; attempt++) answers.push(await askReset(email));
    return answers.map(({ status, text }) => [status, text]);
  };
  const known = await answersFor('editor@example.com');
  expect(known.map(([status]) => status)).toEqual([401, 202, 202, 202, 429]);
  expect(await answersFor('nobody@example.com')).toEqual(known);
  await mailedToken('reset', 'editor@example.com');
  expect(mailbox.mails.flatMap(({ deliveredTo }) => deliveredTo)).not.toContain('nobody@example.com');
});

test('ten wrong passwords stop one client for 15 minutes, on every server, but not the owner elsewhere', async () => {
  const email = 'target@example.com';
  await addAccount(email);
  for (let n = 0; n < 8; n++) await signIn(email, 'a guess', from('192.0.2.1'));
  // Only the last entry is the proxy's own. A client can write what it likes before it.
  const guesses = Array.from({ length: 4 }, (_, n) =>
    signIn(email, `guess ${n}`, from(`198.51.100.${n}, 192.0.2.1`)),
  );
  expect((await Promise.all(guesses)).map(({ status }) => status).sort()).toEqual([401, 401, 429, 429]);

  const { context } = await testContext({ ...api, at: api.context.now(), env: { NINES_TRUST_PROXY: '1' } });
  const second = (await serveApp(context)).anonymous;
  const refused = await second.post('/api/v1/session', { email, password: PASSWORD }, from('192.0.2.1'));
  expect([refused.status, refused.headers.get('retry-after')]).toEqual([429, '900']);
  expect((await signIn(email, PASSWORD, from('192.0.2.2'))).status).toBe(200);
  api.clock.advance(15 * MINUTE_MS);
  expect((await signIn(email, PASSWORD, from('192.0.2.1'))).status).toBe(200);
});

test('with no proxy declared, X-Forwarded-For buys no further attempts', async () => {
  const { anonymous } = await serveApp((await testContext({ ...api, at: api.context.now() })).context);
  const statuses = [];
  for (const n of [1, 2, 3, 4]) {
    statuses.push(
      (await anonymous.post('/api/v1/password-resets', { email: 'x@example.com' }, from(`192.0.2.${n}`)))
        .status,
    );
  }
  expect(statuses).toEqual([202, 202, 202, 429]);
});

test('nines reset-password prints a password that works, and ends the sessions', async () => {
  const client = await signedIn('locked@example.com');
  const env = { DATABASE_URL: api.databaseUrl };
  const done = await runNines(['reset-password', 'Locked@example.com'], { env });
  expect((await signIn('locked@example.com', /^ {2}(\S+)$/m.exec(done.stdout)![1]!)).status).toBe(200);
  expect((await client.get('/api/v1/services')).status).toBe(401);
  await expect(resetPassword(api.context, 'typo@example.com')).rejects.toThrow(
    new InputError('No account has the address typo@example.com. The admins are: admin@example.com.'),
  );
});
