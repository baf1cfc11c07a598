import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { cleanUpLater } from './cleanup.js';

/** A proxy in front of a database. `goSilent` leaves the present connections open but dead, as a failover can. */
export async function openLine(databaseUrl: string) {
  const url = new URL(databaseUrl);
  const target = { host: url.hostname, port: Number(url.port) };
  const sockets: Socket[] = [];
  const server = createServer({ allowHalfOpen: true }, (near) => {
    const far = connect({ ...target, allowHalfOpen: true });
    for (const socket of [near, far]) sockets.push(socket.setNoDelay().on('error', () => {}));
    near.pipe(far).pipe(near);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  cleanUpLater(() => (server.close(), sockets.forEach((socket) => socket.destroy())));
  url.port = String((server.address() as AddressInfo).port);
  return { url: url.href, goSilent: () => sockets.forEach((socket) => socket.unpipe().pause()) };
}
