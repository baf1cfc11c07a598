import type { Socket } from 'node:net';
import { isDenied } from '../address-rules.js';
import { blocked, connect } from '../connect.js';
import type { Endpoint } from '../endpoint.js';
import type { Connection } from '../connection.js';
import { Failure, ProxyRefusal } from '../failure.js';
import { resolveName } from '../resolve.js';
import { secure } from '../secure.js';
import { trustAbroad } from '../trust.js';
import type { Proxy } from './choose.js';

/** Behind a proxy, the resolver often never answers for outside names. */
const LOOKUP_PATIENCE_MS = 1000;

async function addressesIfKnown(name: string, connection: Connection): Promise<string[]> {
  let timer: NodeJS.Timeout | undefined;
  const patienceMs = Math.min(LOOKUP_PATIENCE_MS, connection.timeLeftMs / 4);
  const none = new Promise<string[]>((resolve) => (timer = setTimeout(resolve, patienceMs, [])));
  const addresses = await Promise.race([resolveName(name, connection).catch(() => []), none]);
  clearTimeout(timer);
  return addresses;
}

function addressesOrFailure(name: string, connection: Connection): Promise<string[]> {
  return resolveName(name, connection).catch((error) => {
    const hint = 'A name that only the proxy knows needs network.proxy.';
    throw error instanceof Failure ? new Failure(error.reason, `${error.message} ${hint}`) : error;
  });
}

/** The proxy picks the address, so every one has to be allowed. Only `network.proxy` gets a name that has none. */
async function judgeTarget(target: Endpoint, connection: Connection): Promise<void> {
  let addresses = [target.host];
  if (!target.isAddress) {
    connection.enter('dnsMs');
    addresses = await (connection.network.ownProxy ? addressesOrFailure : addressesIfKnown)(
      target.host,
      connection,
    );
  }
  const denied = addresses.find((address) => isDenied(address, connection.network));
  if (denied) throw blocked(target, denied);
}

export async function connectToProxy(proxy: Proxy, connection: Connection): Promise<Socket> {
  const socket = await connect(proxy.endpoint, connection);
  if (proxy.protocol !== 'https') return socket;
  // The proxy's certificate is not the service's, so its expiry is not reported.
  const { expiry } = connection;
  const trust = trustAbroad(connection.network.ownProxy?.tls);
  const secured = await secure(socket, proxy.endpoint.host, trust, connection, ['http/1.1']).finally(
    () => (connection.expiry = expiry),
  );
  connection.enter('connectMs');
  return secured;
}

/** A connection to the proxy, for this target. What goes wrong is the proxy's fault until `turnToTarget`. */
export async function reachProxy(proxy: Proxy, target: Endpoint, connection: Connection): Promise<Socket> {
  connection.peer = target.label;
  await judgeTarget(target, connection);
  connection.awaitsProxy = true;
  return connectToProxy(proxy, connection);
}

/** From here on, silence is the target's: a proxy waits for a dead host as long as Nines would. */
export function turnToTarget(target: Endpoint, connection: Connection): void {
  connection.awaitsProxy = false;
  connection.peer = target.label;
}

export function refusal({ endpoint }: Proxy, target: Endpoint, cause: string): Failure {
  return new ProxyRefusal(`The proxy ${endpoint.label} does not let Nines reach ${target.label}: ${cause}.`);
}

export function unreachable({ endpoint }: Proxy, target: Endpoint, cause: string): Failure {
  return new Failure('connection', `The proxy ${endpoint.label} cannot reach ${target.label}: ${cause}.`);
}
