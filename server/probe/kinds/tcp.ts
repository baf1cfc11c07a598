import type { Socket } from 'node:net';
import { toMs } from '../../model/base/duration.js';
import type { Monitor } from '../../model/monitor/monitor.js';
import type { NetworkRules } from '../../model/monitor/network.js';
import { endpointOf } from '../../net/endpoint.js';
import { Connection } from '../../net/connection.js';
import { openSocket } from '../../net/open-socket.js';
import { type Outcome, type Prober, timedOutcome } from '../outcome.js';

/** Connects to a monitor's URL. `converse` throws, or gives the message of a passing check. */
export function overTcp(
  monitor: Monitor,
  network: NetworkRules,
  converse: (socket: Socket, connection: Connection) => Promise<string>,
): Promise<Outcome[]> {
  const endpoint = endpointOf(new URL(monitor.url!));
  const connection = new Connection(network, toMs(monitor.timeout));
  return timedOutcome(monitor, connection, async () =>
    converse(await openSocket(endpoint, connection), connection),
  );
}

export const prober: Prober = (monitor, { network }) => overTcp(monitor, network, async () => 'Connected.');
