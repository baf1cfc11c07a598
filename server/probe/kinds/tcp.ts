import type { Socket } from 'node:net';
import { toMs } from '../../model/base/duration.js';
import type { Monitor } from '../../model/monitor/monitor.js';
import type { NetworkRules } from '../../model/monitor/network.js';
import type { Failure } from '../../net/failure.js';
import { endpointOf } from '../../net/connect.js';
import { Connection } from '../../net/connection.js';
import { openSocket } from '../../net/open-socket.js';
import { type Outcome, plainOutcome, type Prober, slowness } from '../outcome.js';

/** Connects to a monitor's URL. `converse` throws, or gives the message of a passing check. */
export async function overTcp(
  monitor: Monitor,
  network: NetworkRules,
  converse: (socket: Socket, connection: Connection) => Promise<string>,
): Promise<Outcome[]> {
  const endpoint = endpointOf(new URL(monitor.url!));
  const connection = new Connection(network, toMs(monitor.timeout));
  let message = '';
  let failure: Failure | null = null;
  try {
    const socket = await connection.within(openSocket(endpoint, connection));
    message = await connection.within(converse(socket, connection));
  } catch (error) {
    failure = connection.explain(error);
  }
  connection.close();
  failure ??= slowness(monitor, connection);
  return [plainOutcome(failure?.reason ?? null, failure?.message ?? message, connection)];
}

export const prober: Prober = (monitor, { network }) => overTcp(monitor, network, async () => 'Connected.');
