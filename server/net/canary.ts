import type { NetworkRules } from '../model/monitor/network.js';
import { connect, endpointOf } from './connect.js';
import { Connection } from './connection.js';

const CANARY_TIMEOUT_MS = 3000;

const inFlight = new WeakMap<NetworkRules, Promise<boolean>>();

async function cannotConnect(canary: string, network: NetworkRules): Promise<boolean> {
  const connection = new Connection(network, CANARY_TIMEOUT_MS);
  try {
    await connect(endpointOf(new URL(canary)), connection);
    return false;
  } catch (error) {
    // A canary that may not be tried says nothing about the uplink.
    return connection.explain(error).reason !== 'blocked';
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
