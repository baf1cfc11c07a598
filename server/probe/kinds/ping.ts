// Node has no socket for ICMP, so this runs the system's ping.
import { execFile } from 'node:child_process';
import { isIPv4 } from 'node:net';
import { toMs } from '../../model/base/duration.js';
import { codeOf } from '../../model/base/errors.js';
import { SECOND_MS } from '../../model/base/time.js';
import { admitAddresses } from '../../net/connect.js';
import { endpointOf } from '../../net/endpoint.js';
import { Connection } from '../../net/connection.js';
import { Failure } from '../../net/failure.js';
import { type Prober, timedOutcome } from '../outcome.js';

/** With a deadline, Linux's ping sends again each second until one is answered. The BSDs name it otherwise. */
const DEADLINE_FLAG = process.platform === 'linux' ? '-w' : '-t';
const REFUSAL = /not permitted|permission denied|lacking privilege/i;
const MISSING = 'There is no ping on this machine. Install it, such as by "apt install iputils-ping".';
const NOT_ALLOWED =
  'Nines is not allowed to ping. Give ping the capability cap_net_raw, or add the group of Nines to the sysctl ' +
  'net.ipv4.ping_group_range.';

interface Run {
  error: Error | null;
  output: string;
}

function runPing(address: string, connection: Connection): Promise<Run> {
  // The check's own deadline comes first. This one ends a ping that outlives Nines.
  const seconds = Math.ceil(connection.timeLeftMs / SECOND_MS) + 1;
  const flags = ['-n', '-c', '1', DEADLINE_FLAG, String(seconds), address];
  // It needs none of the secrets in Nines's environment, and must speak English.
  const env = { PATH: process.env.PATH, LC_ALL: 'C' };
  return new Promise((resolve) => {
    const child = execFile('ping', flags, { env }, (error, stdout, stderr) =>
      resolve({ error, output: stderr + stdout }),
    );
    const stop = (): unknown => child.pid !== undefined && child.kill('SIGKILL');
    connection.hold({ destroy: stop });
    // Where this machine's own firewall refuses, ping says so and goes on waiting.
    child.stderr?.on('data', (text: string) => REFUSAL.test(text) && stop());
  });
}

/** Exit statuses differ between the pings. Only what shows that the host was tried counts against it. */
function failureOf(error: Error, output: string, peer: string): Failure {
  const code = codeOf(error);
  if (code === 'ENOENT') return new Failure('local', MISSING);
  if (code === 'EACCES' || code === 'EPERM' || REFUSAL.test(output)) return new Failure('local', NOT_ALLOWED);
  const [unreachable] =
    /([a-z]+ )+unreachable|no route to host|time to live exceeded|packet filtered/i.exec(output) ?? [];
  if (unreachable) return new Failure('connection', `Could not reach ${peer}: ${unreachable}.`);
  if (/\b100(\.0)?% packet loss/.test(output))
    return new Failure('timeout', `${peer} did not answer the ping.`);
  return new Failure('local', `Nines could not run ping: ${output.trim().split('\n')[0] || error.message}`);
}

export const prober: Prober = (monitor, { network }) => {
  const { host, isAddress } = endpointOf(new URL(monitor.url!));
  const connection = new Connection(network, toMs(monitor.timeout));
  connection.isConnectionless = true;
  return timedOutcome(monitor, connection, async () => {
    const { allowed } = await admitAddresses({ host, isAddress, port: 0, label: host }, connection);
    // Many machines that can look up an IPv6 address have no route to it.
    const address = allowed.find(isIPv4) ?? allowed[0]!;
    const { error, output } = await runPing(address, connection);
    if (error) throw failureOf(error, output, host);
    const roundTripMs = Number(/time[=<]([\d.]+) ?ms/.exec(output)?.[1]);
    // Starting a program takes longer than most round trips, and is no fault of the host.
    if (roundTripMs >= 0) connection.recount(roundTripMs);
    return `${address} answered the ping.`;
  });
};
