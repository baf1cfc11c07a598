import type { NetworkRules } from '../model/monitor/network.js';
import { endpointOf } from './endpoint.js';
import { Connection } from './connection.js';
import { ProxyRefusal } from './failure.js';
import { buildRequest } from './http/request.js';
import { send } from './http/send.js';
import { openSocket } from './open-socket.js';
import { proxyFor } from './proxy/choose.js';

const CANARY_TIMEOUT_MS = 3000;

const inFlight = new WeakMap<NetworkRules, Promise<boolean>>();

function reach(url: URL, connection: Connection): Promise<unknown> {
  const target = endpointOf(url);
  // Few proxies tunnel to port 80.
  if (url.protocol === 'http:' && proxyFor(target, connection.network))
    return send(buildRequest({ method: 'HEAD', url, headers: [] }), connection);
  return openSocket(target, connection);
}

async function cannotConnect(canary: string, network: NetworkRules): Promise<boolean> {
  const connection = new Connection(network, CANARY_TIMEOUT_MS);
  try {
    await connection.within(reach(new URL(canary), connection));
    return false;
  } catch (error) {
    // A canary that may not be tried says nothing about the uplink.
    return connection.explain(error).reason !== 'blocked' && !(error instanceof ProxyRefusal);
  } finally {
    connection.close();
    inFlight.delete(network);
  }
}

/** A lost uplink fails every check at once, so those that ask together share one connection. */
export async function canaryFails(network: NetworkRules): Promise<boolean> {
  if (network.canary === undefined) return false;
  if (!inFlight.has(network)) inFlight.set(network, cannotConnect(network.canary, network));
  return inFlight.get(network)!;
}
