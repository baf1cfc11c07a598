import { promisify } from 'node:util';
import { Server, ServerCredentials, ServerInterceptingCall, status } from '@grpc/grpc-js';
import { HealthImplementation } from 'grpc-health-check';
import { expect, test } from 'vitest';
import { makeCertificate } from '../../support/certificates.js';
import { cleanUpLater } from '../../support/cleanup.js';
import { check, closedAddress, http2Target, httpTarget, never, reply, replyJson } from '../targets.js';

const STATES = {
  '': 'SERVING',
  'shop.Orders': 'SERVING',
  'shop.Stock': 'NOT_SERVING',
  'shop.Mail': 'UNKNOWN',
} as const;

/** With `token`, it refuses calls that lack it. */
async function grpcServer({
  credentials = ServerCredentials.createInsecure(),
  hasHealth = true,
  token = '',
} = {}) {
  const guard = (_method, call) =>
    new ServerInterceptingCall(call, {
      start: (next) =>
        next({
          onReceiveMetadata(metadata, pass) {
            const [given] = metadata.get('authorization');
            if (!token || given === `Bearer ${token}`) pass(metadata);
            else call.sendStatus({ code: status.UNAUTHENTICATED, details: `${given} is not good` });
          },
        }),
    });
  const server = new Server({ interceptors: [guard] });
  if (hasHealth) new HealthImplementation({ ...STATES }).addToServer(server);
  const port = await promisify(server.bindAsync).call(server, '127.0.0.1:0', credentials);
  cleanUpLater(() => server.forceShutdown());
  return `127.0.0.1:${port}`;
}

const verdictOf = ({ reason, message }) => `${reason ?? 'up'}: ${message}`;

test('only SERVING is up, for the server or for the service that the path names', async () => {
  const address = await grpcServer();
  const verdicts = {
    '': /^up/,
    '/shop.Orders': /^up/,
    '/shop.Stock': /^health: .*NOT_SERVING/,
    '/shop.Mail': /^health: .*UNKNOWN/,
    '/shop.Nothing': /^health: .*knows no service/,
  };
  for (const [path, verdict] of Object.entries(verdicts))
    expect(verdictOf(await check({ url: `grpc://${address}${path}` }))).toMatch(verdict);
  const bare = await grpcServer({ hasHealth: false });
  expect(verdictOf(await check({ url: `grpc://${bare}` }))).toMatch(/^health: .*no health service/);
});

test('a token goes as metadata, is masked where the server repeats it, and is fetched again once it is refused', async () => {
  const [first, second] = [
    await grpcServer({ token: 'token-no-1' }),
    await grpcServer({ token: 'token-no-2' }),
  ];
  const refused = await check({ url: `grpc://${first}`, auth: { bearer: 'wrong-token' } });
  expect(verdictOf(refused)).toMatch(/^health: .*UNAUTHENTICATED.*Bearer \*+ is not good/);

  let issued = 0;
  const { url: tokenUrl } = await httpTarget((request, response) =>
    replyJson({ access_token: `token-no-${++issued}`, token_type: 'Bearer', expires_in: 3600 })(
      request,
      response,
    ),
  );
  const auth = { oauth2: { tokenUrl, clientId: 'nines', clientSecret: 'sesame' } };
  for (const address of [first, first, second])
    expect((await check({ url: `grpc://${address}`, auth })).status).toBe('up');
  expect(issued).toBe(2);
});

test('grpcs verifies the certificate, and watches its expiry', async () => {
  const root = makeCertificate();
  const { cert, key } = makeCertificate({ issuer: root, days: 5 });
  const pair = { cert_chain: Buffer.from(cert), private_key: Buffer.from(key) };
  const url = `grpcs://${await grpcServer({ credentials: ServerCredentials.createSsl(null, [pair]) })}`;
  expect((await check({ url })).reason).toBe('tls');
  expect(await check({ url, tls: { ca: root.cert } })).toMatchObject({
    status: 'up',
    findings: [{ code: 'certificate-expiring' }],
  });
});

test('what is not a health check fails soon, with its reason', async () => {
  const at = async (answer) => (await http2Target(answer)).url.replace('http', 'grpc');
  const endless = (_, response) => {
    const pour = () => response.write(Buffer.alloc(16_000), (error) => error || pour());
    pour();
  };
  const serving = Buffer.from([0, 0, 0, 0, 2, 8, 1]);
  const reasons = [
    [await at(reply('text/html', 'Bad gateway', {}, 502)), 'health'],
    [await at(reply('application/grpc', serving)), 'health'],
    [await at(endless), 'health'],
    [`grpc://${await closedAddress()}`, 'refused'],
  ];
  for (const [url, reason] of reasons) expect((await check({ url })).reason).toBe(reason);
  expect((await check({ url: await at(never), timeout: '50ms' })).reason).toBe('timeout');
  expect((await check({ url: await at(never) }, { network: { deny: ['127.0.0.1'] } })).reason).toBe(
    'blocked',
  );
});
