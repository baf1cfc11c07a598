import { Socket } from 'node:net';
import { codeOf } from '../model/base/errors.js';
import { Failure, shortageFailure } from './failure.js';
import { isDenied } from './address-rules.js';
import type { Connection } from './connection.js';
import type { Endpoint } from './endpoint.js';
import { resolveName } from './resolve.js';

/** RFC 8305's head start for each address over the next. */
const HEAD_START_MS = 250;
const MAX_ADDRESSES = 8;

/** IPv6 and IPv4 by turns. */
function interleaved(addresses: string[]): string[] {
  const ipv6 = addresses.filter((address) => address.includes(':'));
  const ipv4 = addresses.filter((address) => !address.includes(':'));
  return addresses
    .flatMap((_, index) => [ipv6[index] ?? [], ipv4[index] ?? []].flat())
    .slice(0, MAX_ADDRESSES);
}

/** A machine with no IPv6 fails every IPv6 address, which says less about the target than any other error. */
function mostTelling(errors: Error[]): Error {
  const noRoute = ['EADDRNOTAVAIL', 'ENETUNREACH', 'EAFNOSUPPORT'];
  const telling = errors.filter((error) => !noRoute.includes(codeOf(error) ?? ''));
  return telling.find(shortageFailure) ?? telling[0] ?? errors.at(-1)!;
}

/** Node's own fallback gives up an address after its head start, and so fails a distant but healthy host. */
function race(addresses: string[], port: number, connection: Connection): Promise<Socket> {
  return new Promise((resolve, reject) => {
    const sockets: Socket[] = [];
    const errors: Error[] = [];
    let timer: NodeJS.Timeout | undefined;
    let winner: Socket | undefined;

    function onConnect(connected: Socket): void {
      clearTimeout(timer);
      winner = connected;
      for (const socket of sockets) if (socket !== winner) socket.destroy();
      resolve(winner);
    }
    function onError(error: Error): void {
      if (winner) return;
      clearTimeout(timer);
      if (connection.hasExpired || errors.push(error) === addresses.length)
        reject(connection.hasExpired ? error : mostTelling(errors));
      else tryNext();
    }
    function tryNext(): void {
      const host = addresses[sockets.length];
      if (host === undefined) return;
      const socket: Socket = new Socket().on('error', onError).on('connect', () => onConnect(socket));
      sockets.push(connection.hold(socket.connect({ host, port })));
      if (sockets.length < addresses.length) timer = setTimeout(tryNext, HEAD_START_MS);
    }
    tryNext();
  });
}

export function blocked({ host }: Endpoint, address: string): Failure {
  const subject = host === address ? address : `${host} is at ${address}, which`;
  return new Failure(
    'blocked',
    `${subject} is link-local or in network.deny, so Nines does not connect to it.`,
  );
}

/** Looks a target up, and gives the addresses that the address rules allow, with one that they do not. */
export async function admitAddresses(
  endpoint: Endpoint,
  connection: Connection,
): Promise<{ allowed: string[]; denied?: string }> {
  connection.peer = endpoint.label;
  let addresses = [endpoint.host];
  if (!endpoint.isAddress) {
    connection.enter('dnsMs');
    addresses = await resolveName(endpoint.host, connection);
  }
  const allowed = addresses.filter((address) => !isDenied(address, connection.network));
  const denied = addresses.find((address) => !allowed.includes(address));
  if (allowed.length === 0) throw blocked(endpoint, denied!);
  connection.enter('connectMs');
  return { allowed, denied };
}

/** Opens a new connection, to the very address that the address rules allowed. `openSocket` heeds proxies too. */
export async function connect(endpoint: Endpoint, connection: Connection): Promise<Socket> {
  const { allowed, denied } = await admitAddresses(endpoint, connection);
  try {
    return await race(allowed.length > 1 ? interleaved(allowed) : allowed, endpoint.port, connection);
  } catch (error) {
    // The target may well be listening at the address that was not tried.
    throw denied ? blocked(endpoint, denied) : error;
  }
}
