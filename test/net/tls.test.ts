import { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import type { Server } from 'node:https';
import { connect, type TLSSocket } from 'node:tls';
import { expect, test } from 'vitest';
import { monitorSchema } from '../../server/model/monitor/monitor.js';
import { monitorProblems } from '../../server/probe/problems.js';
import { makeCertificate } from '../support/certificates.js';
import { runNines } from '../support/cli.js';
import { scratchFile } from '../support/files.js';
import { check, codesOf, httpTarget, redirectTo, replyJson, tcpTarget } from '../probe/targets.js';

const ok = replyJson({});
const root = makeCertificate({ name: 'root', days: 400 });
const expired = makeCertificate({ issuer: root, days: 0 });
const leaf = makeCertificate({ issuer: root });
const stranger = makeCertificate({ issuer: root, names: 'DNS:shop.test' });
const tls = { ca: root.cert };
const expiryOf = ({ cert }: { cert: string }) => Date.parse(new X509Certificate(cert).validTo);

test('a private authority is trusted only when it is named', async () => {
  const { url } = await httpTarget(ok, { tls: leaf });
  expect(await check({ url, tls })).toMatchObject({
    status: 'up',
    findings: [],
    certificateExpiresAt: expiryOf(leaf),
  });
  expect(await check({ url })).toMatchObject({ reason: 'tls', message: expect.stringContaining('tls.ca') });
  expect((await check({ url, tls: { verify: false } })).status).toBe('up');
});

test('a swapped certificate shows at the next check, and nothing is sent past it', async () => {
  const { url, server, requests } = await httpTarget(ok, { tls: leaf });
  expect((await check({ url, tls })).status).toBe('up');
  (server as Server).setSecureContext(stranger);
  expect(await check({ url, tls })).toMatchObject({
    reason: 'tls',
    message: expect.stringContaining('shop.test'),
  });
  expect(requests).toHaveLength(1);
});

test.each([
  { ecdhCurve: 'P-256' },
  { ecdhCurve: 'P-384' },
  { ecdhCurve: 'P-256', maxVersion: 'TLSv1.2' as const },
])('a server limited to %j is up', async (limits) => {
  const { url } = await httpTarget(ok, { tls: { ...leaf, ...limits } });
  expect((await check({ url, tls })).status).toBe('up');
});

test('a handshake goes on with a server that predates secure renegotiation, where Node’s own stops', async () => {
  // A TLS 1.2 ServerHello with no extensions, and then the alert "access denied".
  const said = Buffer.from(`160303002a020000260303${'07'.repeat(32)}00c02b0015030300020231`, 'hex');
  const { address, port } = await tcpTarget((socket) => socket.once('data', () => socket.write(said)));
  const [error] = await once(connect({ host: '127.0.0.1', port }), 'error');
  expect(error.code).toBe('ERR_SSL_UNSAFE_LEGACY_RENEGOTIATION_DISABLED');
  expect((await check({ url: `https://${address}`, tls })).message).toContain('access denied');
});

test('no session is resumed', async () => {
  const { url } = await httpTarget(
    (request, response) => response.end(`${(request.socket as TLSSocket).isSessionReused()}`),
    { tls: leaf },
  );
  for (let round = 0; round < 2; round++)
    expect((await check({ url, tls, expect: [{ equals: false }] })).status).toBe('up');
});

test('a monitor’s Host header is the name that the certificate must have', async () => {
  const { url, requests } = await httpTarget(ok, { tls: stranger });
  expect((await check({ url, tls, headers: { Host: 'shop.test' } })).status).toBe('up');
  expect(requests[0]!.socket).toHaveProperty('servername', 'shop.test');
});

test('an intermediate that expires soon is found, on an earlier hop and without verifying', async () => {
  const middle = makeCertificate({ name: 'middle', issuer: root, days: 13, authority: true });
  const { cert, key } = makeCertificate({ issuer: middle });
  const last = await httpTarget(ok, { tls: leaf });
  const { url } = await httpTarget(redirectTo(last.url), { tls: { cert: cert + middle.cert, key } });
  for (const settings of [tls, { verify: false }]) {
    expect(await check({ url, tls: settings })).toMatchObject({
      status: 'up',
      certificateExpiresAt: expiryOf(middle),
      findings: [{ code: 'certificate-expiring', message: expect.stringContaining('"middle"') }],
    });
  }
});

test('a spare certificate that no client needs neither warns nor hides the date that counts', async () => {
  const middle = makeCertificate({ name: 'middle', issuer: root, days: 300, authority: true });
  const { cert, key } = makeCertificate({ issuer: middle });
  const crossSigned = makeCertificate({
    name: 'root',
    key: root.key,
    issuer: makeCertificate({ name: 'older' }),
    days: 2,
    authority: true,
  });
  const superseded = makeCertificate({
    name: 'middle',
    key: middle.key,
    issuer: root,
    days: 0,
    authority: true,
  });
  await expect.poll(Date.now, { timeout: 3000 }).toBeGreaterThan(expiryOf(superseded) + 1000);
  for (const chain of [cert + middle.cert + crossSigned.cert, cert + superseded.cert + middle.cert]) {
    const { url } = await httpTarget(ok, { tls: { cert: chain, key } });
    expect(await check({ url, tls })).toMatchObject({
      status: 'up',
      findings: [],
      certificateExpiresAt: expiryOf({ cert }),
    });
  }
});

test('tls.ca may hold an intermediate or the server’s own certificate, but not a sibling', async () => {
  const middle = makeCertificate({ name: 'middle', issuer: root, authority: true });
  const { cert, key } = makeCertificate({ issuer: middle });
  const { url } = await httpTarget(ok, { tls: { cert: cert + middle.cert, key } });
  const checks = [middle.cert, cert, leaf.cert].map(async (ca) => (await check({ url, tls: { ca } })).reason);
  expect(await Promise.all(checks)).toEqual([null, null, 'tls']);
});

test.each(['SSL_CERT_FILE', 'NODE_EXTRA_CA_CERTS'])(
  'the machine’s authorities in %s are trusted',
  async (name) => {
    const { url } = await httpTarget(ok, { tls: leaf });
    const env = { [name]: scratchFile('bundle.pem', `# Our own\r\n${root.cert.replaceAll('\n', '\r\n')}`) };
    expect((await runNines(['check', url, '--as', 'json'], { env })).code).toBe(0);
  },
);

test('HTTP/1.1 is offered by ALPN, and h2 is not', async () => {
  const { url, requests } = await httpTarget(ok, { tls: { ...leaf, ALPNProtocols: ['h2', 'http/1.1'] } });
  await check({ url, tls });
  expect(requests[0]!.socket).toHaveProperty('alpnProtocol', 'http/1.1');
});

test('a client certificate is shown to the monitor’s own origin only', async () => {
  const demanding = { ...leaf, ca: root.cert, requestCert: true };
  const { url } = await httpTarget(ok, { tls: demanding });
  const elsewhere = await httpTarget(redirectTo(url), { tls: demanding });
  expect((await check({ url, tls: { ...tls, ...stranger } })).status).toBe('up');
  expect((await check({ url, tls })).reason).toBe('tls');
  expect((await check({ url: elsewhere.url, tls: { ...tls, ...stranger } })).reason).toBe('tls');
});

test('a handshake that fails is tls, and one that hangs is a timeout', async () => {
  const plain = await httpTarget(ok);
  const [rude, silent] = [await tcpTarget((socket) => socket.destroy()), await tcpTarget()];
  expect((await check({ url: `https://127.0.0.1:${plain.port}` })).reason).toBe('tls');
  expect((await check({ url: `https://${rude.address}` })).reason).toMatch(/tls|connection/);
  expect((await check({ url: `https://${silent.address}`, timeout: '100ms' })).reason).toBe('timeout');
});

test('an expired certificate is down, and still tells its date', async () => {
  await expect.poll(Date.now, { timeout: 3000 }).toBeGreaterThan(expiryOf(expired) + 1000);
  const result = await check({ url: (await httpTarget(ok, { tls: expired })).url, tls });
  expect([result.reason, result.certificateExpiresAt, codesOf(result)]).toEqual([
    'tls',
    expiryOf(expired),
    ['certificate-expiring'],
  ]);
});

test('files that are not what they should be are refused before any check', async () => {
  const pathsFor = async (settings: object) => {
    const monitor = monitorSchema.parse({ key: 'it', url: 'https://shop.test', tls: settings });
    return (await monitorProblems(monitor)).map(({ path }) => path.join('.'));
  };
  expect(await pathsFor({ ...tls, ...leaf })).toEqual([]);
  expect(await pathsFor({ ca: 'ca.pem', cert: leaf.key, key: leaf.cert })).toEqual([
    'tls.ca',
    'tls.cert',
    'tls.key',
  ]);
  expect(await pathsFor({ cert: leaf.cert, key: stranger.key })).toEqual(['tls.key']);
});
