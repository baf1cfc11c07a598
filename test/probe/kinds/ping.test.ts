import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { scratchFolder } from '../../support/files.js';
import { check } from '../targets.js';

const canPing = spawnSync('ping', ['-n', '-c', '1', '127.0.0.1'], { timeout: 5000 }).status === 0;
const url = 'ping://127.0.0.1';

afterEach(() => void vi.unstubAllEnvs());

/** Loopback always answers, so a script has to say what ping says when a host does not. */
function replacePing(script?: string) {
  const folder = scratchFolder();
  if (script) writeFileSync(join(folder, 'ping'), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  vi.stubEnv('PATH', folder);
}

test.runIf(canPing)('the system’s ping reaches loopback, by address and by name', async () => {
  for (const host of ['127.0.0.7', 'localhost'])
    expect((await check({ url: `ping://${host}` })).status).toBe('up');
});

test('the response time is the round trip, without the time that ping takes to start', async () => {
  replacePing('/bin/sleep 0.3; echo "64 bytes from 127.0.0.1: icmp_seq=1 ttl=64 time=20.0 ms"');
  expect((await check({ url, slowerThan: '250ms' })).status).toBe('up');
  expect((await check({ url, slowerThan: '10ms' })).reason).toBe('slow');
});

test.each([
  [undefined, 'local', 'iputils-ping'],
  ['echo "ping: socket: Operation not permitted" >&2; exit 2', 'local', 'ping_group_range'],
  ['echo "ping: permission denied (are you root?)" >&2; exit 1', 'local', 'cap_net_raw'],
  ['echo "ping: sendmsg: Operation not permitted" >&2; exec /bin/sleep 20', 'local', 'not allowed'],
  ['echo "ping: invalid option" >&2; exit 1', 'local', 'invalid option'],
  [
    'echo "From 127.0.0.1 icmp_seq=1 Destination Host Unreachable"; exit 1',
    'connection',
    ': Destination Host',
  ],
  ['echo "1 packets transmitted, 0 received, 100% packet loss"; exit 1', 'timeout', 'did not answer'],
])('a ping that does %j is %s', async (script, reason, said) => {
  replacePing(script);
  expect(await check({ url })).toMatchObject({ reason, message: expect.stringContaining(said) });
});

test('a silent host times out, and a denied one is not pinged', async () => {
  replacePing('exec /bin/sleep 20');
  expect((await check({ url, timeout: '50ms' })).message).toBe(
    'After 50ms, still waiting for an answer from 127.0.0.1.',
  );
  expect((await check({ url }, { network: { deny: ['127.0.0.0/8'] } })).reason).toBe('blocked');
});
