import type { Socket } from 'node:net';
import { importLate } from '../runtime/import-late.js';
import { connect } from './connect.js';
import type { Endpoint } from './endpoint.js';
import type { Connection } from './connection.js';
import { proxyFor } from './proxy/choose.js';

const loadTunnel = importLate(() => import('./proxy/tunnel.js'));

/** A new connection under the address rules, through the network's proxy if it has one for this target. */
export async function openSocket(target: Endpoint, connection: Connection): Promise<Socket> {
  const proxy = proxyFor(target, connection.network);
  return proxy ? (await loadTunnel()).tunnel(proxy, target, connection) : connect(target, connection);
}
