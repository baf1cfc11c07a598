import { request } from 'node:http';
import type { Socket } from 'node:net';
import { importLate } from '../../runtime/import-late.js';
import type { Endpoint } from '../endpoint.js';
import type { Connection } from '../connection.js';
import type { Header } from '../http/request.js';
import { basicToken } from '../login.js';
import type { Proxy } from './choose.js';
import { awaitAnswer } from './doubt.js';
import { reachProxy, refusal, turnToTarget, unreachable } from './reach.js';

const loadSocks = importLate(() => import('./socks.js'));

export function proxyHeaders({ login }: Proxy): Header[] {
  return login ? [['Proxy-Authorization', `Basic ${basicToken(login)}`]] : [];
}

/** Proxies say 5xx of a target that they cannot reach, and a few say 404 of a name that they cannot find. */
export function failureFor(status: number, proxy: Proxy, target: Endpoint): Error {
  const isTargets = status === 404 || (status >= 500 && ![501, 505, 511].includes(status));
  const hint = status === 407 ? '. Check the username and password in its address' : '';
  return (isTargets ? unreachable : refusal)(proxy, target, `it answered ${status}${hint}`);
}

function askToConnect(socket: Socket, proxy: Proxy, target: Endpoint): Promise<number> {
  return new Promise((resolve, reject) => {
    const headers = Object.fromEntries([['Host', target.label], ...proxyHeaders(proxy)]);
    request({
      method: 'CONNECT',
      path: target.label,
      headers,
      createConnection: () => socket,
      insecureHTTPParser: true,
    })
      .on('connect', ({ statusCode = 0 }, _, early) => {
        if (early.length > 0) socket.unshift(early);
        resolve(statusCode);
      })
      .on('error', reject)
      .end();
  });
}

async function connectTunnel(
  socket: Socket,
  proxy: Proxy,
  target: Endpoint,
  connection: Connection,
): Promise<Socket> {
  turnToTarget(target, connection);
  const status = await awaitAnswer(askToConnect(socket, proxy, target), proxy, connection);
  if (status < 200 || status >= 300) throw failureFor(status, proxy, target);
  return socket;
}

/** A socket that leads through the proxy to the target. */
export async function tunnel(proxy: Proxy, target: Endpoint, connection: Connection): Promise<Socket> {
  const open = proxy.protocol === 'socks5' ? (await loadSocks()).socksTunnel : connectTunnel;
  return open(await reachProxy(proxy, target, connection), proxy, target, connection);
}
