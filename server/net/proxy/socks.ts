import type { Socket } from 'node:net';
import { setImmediate } from 'node:timers/promises';
import { SocksClient } from 'socks';
import { messageOf } from '../../model/base/errors.js';
import { SECOND_MS } from '../../model/base/time.js';
import type { Endpoint } from '../endpoint.js';
import type { Connection } from '../connection.js';
import type { Proxy } from './choose.js';
import { refusal, turnToTarget, unreachable } from './reach.js';

/** The replies that are about the target. OpenSSH's proxy just hangs up. */
const TARGET_FAULT = / - (Failure|\w+Unreachable|ConnectionRefused|TTLExpired)$|^Socket closed/;

/** In the next turn of the loop the library sets the socket flowing, which would lose what the target has said. */
async function takenBack(socket: Socket): Promise<Socket> {
  const early: Buffer[] = [];
  const keep = (bytes: Buffer): number => early.push(bytes);
  socket.on('data', keep);
  await setImmediate();
  // Neither flowing nor paused, as a new socket is.
  Object.assign(socket.off('data', keep), { readableFlowing: null });
  if (early.length > 0 && !socket.readableEnded) socket.unshift(Buffer.concat(early));
  return socket;
}

export async function socksTunnel(
  socket: Socket,
  proxy: Proxy,
  target: Endpoint,
  connection: Connection,
): Promise<Socket> {
  const { endpoint, login } = proxy;
  // A proxy greets at once, whatever becomes of the target.
  socket.once('data', () => turnToTarget(target, connection));
  try {
    await SocksClient.createConnection({
      command: 'connect',
      existing_socket: socket,
      proxy: {
        type: 5,
        host: endpoint.host,
        port: endpoint.port,
        userId: login?.username,
        password: login?.password,
      },
      destination: { host: target.host, port: target.port },
      // The connection's own deadline comes first.
      timeout: connection.timeLeftMs + SECOND_MS,
    });
  } catch (error) {
    const isTargets = !connection.awaitsProxy && TARGET_FAULT.test(messageOf(error));
    if (connection.hasExpired) throw error;
    throw (isTargets ? unreachable : refusal)(proxy, target, messageOf(error));
  }
  return takenBack(socket);
}
