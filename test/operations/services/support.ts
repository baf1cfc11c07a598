import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Context } from '../../../server/operations/context.js';
import { loadMonitors } from '../../../server/store/services/services.js';
import { cleanUpLater } from '../../support/cleanup.js';

export const SERVICES = '/api/v1/services';

export function service(key: string, monitor: object = {}, fields: object = {}): any {
  return {
    key,
    sla: { target: 99.9 },
    monitors: [{ key: 'home', url: 'http://127.0.0.1:9/', ...monitor }],
    ...fields,
  };
}

export function monitorRows({ db }: Context, key: string) {
  return db.monitor.findMany({ where: { service: { key } }, orderBy: { id: 'asc' } });
}

/** A service's first monitor as the prober gets it. */
export async function wholeMonitor(context: Context, key: string) {
  const [{ id }] = await monitorRows(context, key);
  return (await loadMonitors(context.db, context.secretBox, [id]))[0].monitor;
}

/** An API that offers JSON and XML by Accept. Under /private it wants a token. */
export async function startShop(token = 'shop-token-1234') {
  const requests: { url: string; headers: IncomingHttpHeaders }[] = [];
  const server = createServer(({ url = '', headers }, response) => {
    requests.push({ url, headers });
    const send = (status: number, type: string, body: string) =>
      response.writeHead(status, { 'content-type': type, vary: 'Accept' }).end(body);
    if (url.startsWith('/private') && headers.authorization !== `Bearer ${token}`)
      return send(401, 'text/plain', 'Sign in');
    if (/[.?]/.test(url)) return send(404, 'text/plain', `No page at ${url}`);
    if (headers.accept === 'application/xml') return send(200, 'application/xml', '<stock>3</stock>');
    if (['application/json', '*/*'].includes(headers.accept!))
      return send(200, 'application/json', '{"stock":3}');
    send(406, 'text/plain', 'Not offered');
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  cleanUpLater(async () => server.close().closeAllConnections());
  return { origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, token, requests };
}
