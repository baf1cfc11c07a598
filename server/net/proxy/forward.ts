// Asks an HTTP proxy for an http:// address. Its own refusals then come back looking like the target's answers.
import type { Endpoint } from '../endpoint.js';
import type { Connection } from '../connection.js';
import type { Answer } from '../http/answer.js';
import { exchangeHttp1 } from '../http/http1.js';
import { mergeHeaders, type Request } from '../http/request.js';
import type { Proxy } from './choose.js';
import { awaitAnswer, succeeds } from './doubt.js';
import { reachProxy, turnToTarget } from './reach.js';
import { failureFor, proxyHeaders, tunnel } from './tunnel.js';

/** How Squid, Tinyproxy and proxies that follow RFC 9209 sign an error of their own. */
function isSignedByProxy({ headers }: Answer): boolean {
  const status = String(headers['proxy-status'] ?? '')
    .split(',')
    .at(-1)!;
  return (
    'x-squid-error' in headers || /;\s*error=/.test(status) || /^tinyproxy/i.test(String(headers.server))
  );
}

/** A proxy adds `Via` to what it passes on. Without that, a 403 is the target's if the proxy would tunnel there. */
async function seemsProxys(
  answer: Answer,
  proxy: Proxy,
  target: Endpoint,
  connection: Connection,
): Promise<boolean> {
  const { statusCode, headers } = answer;
  if ('via' in headers) return false;
  if (statusCode === 403) return !(await succeeds(connection, (trial) => tunnel(proxy, target, trial)));
  return statusCode === 502 || statusCode === 504 || statusCode >= 590;
}

export async function forward(
  request: Request,
  proxy: Proxy,
  connection: Connection,
  isWanted: (status: number) => boolean,
): Promise<Answer> {
  const { url, endpoint: target } = request;
  const socket = await reachProxy(proxy, target, connection);
  turnToTarget(target, connection);
  connection.enter('firstByteMs');
  const headers = mergeHeaders(request.headers, proxyHeaders(proxy));
  const address = url.origin + url.pathname + url.search;
  const answer = await awaitAnswer(
    exchangeHttp1({ ...request, headers }, address, socket, connection),
    proxy,
    connection,
  );
  const status = answer.statusCode;
  const isProxys =
    status === 407 ||
    (status >= 400 && isSignedByProxy(answer)) ||
    (!isWanted(status) && (await seemsProxys(answer, proxy, target, connection)));
  if (!isProxys) return answer;
  // The target was never connected to, which the canary has to know.
  connection.enter('connectMs');
  throw failureFor(status, proxy, target);
}
