import type { Socket } from 'node:net';
import { toMs } from '../../model/base/duration.js';
import type { Monitor } from '../../model/monitor/monitor.js';
import type { NetworkRules } from '../../model/monitor/network.js';
import type { Failure } from '../../net/failure.js';
import { connect, endpointOf } from '../../net/connect.js';
import { Line } from '../../net/connection.js';
import { type Outcome, plainOutcome, type Prober, slowness } from '../outcome.js';

/** Connects to a monitor's URL. `converse` throws, or gives the message of a passing check. */
export async function overTcp(
  monitor: Monitor,
  network: NetworkRules,
  converse: (socket: Socket, line: Line) => Promise<string>,
): Promise<Outcome[]> {
  const endpoint = endpointOf(new URL(monitor.url!));
  const line = new Line(network, toMs(monitor.timeout));
  let message = '';
  let failure: Failure | null = null;
  try {
    message = await line.within(converse(await connect(endpoint, line), line));
  } catch (error) {
    failure = line.explain(error);
  }
  line.close();
  failure ??= slowness(monitor, line);
  return [plainOutcome(failure?.reason ?? null, failure?.message ?? message, line)];
}

export const probeTcp: Prober = (monitor, { network }) => overTcp(monitor, network, async () => 'Connected.');
