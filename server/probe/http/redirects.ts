import type { Answer } from '../../net/http/answer.js';
import type { Monitor } from '../../model/monitor/monitor.js';
import { Failure } from '../../net/failure.js';
import type { Connection } from '../../net/connection.js';
import { basicToken, loginIn } from '../../net/login.js';
import { trustAbroad } from '../../net/trust.js';
import { buildRequest, headerOf, type Request } from '../../net/http/request.js';
import { send } from '../../net/http/send.js';
import type { Authorizer } from '../auth/registry.js';
import { Cookies } from './cookies.js';
import { isWanted } from './judge-head.js';

const MAX_REDIRECTS = 10;
/** Who asks, what is asked for, and what the body is. Every other header stays within its origin. */
const TRAVELLING_HEADERS = /^(user-agent|accept|accept-language|content-type)$/i;
const BODY_HEADERS = /^content-/i;
const REDIRECT_STATUSES = [301, 302, 303, 307, 308];

/** The last request that was sent, and its answer if one came. */
export interface Exchange {
  request: Request;
  response?: Answer;
  /** Signing in failed, so the target heard nothing of it. */
  isUnsent?: boolean;
  /** A journey brings its own. Otherwise they begin with the first redirect. */
  cookies?: Cookies;
}

/** A status that is listed by number, rather than in a range, is the answer that the monitor wants. */
function isFollowed({ statusCode, headers }: Answer, { status, redirects = true }: Monitor): boolean {
  if (!redirects || !REDIRECT_STATUSES.includes(statusCode) || !headers.location) return false;
  return !status?.some((entry) => Number(entry) === statusCode);
}

function targetOf(response: Answer, from: URL): URL {
  // Node reads headers as Latin-1, while browsers send the bytes of a Location on as they are.
  const location = response.headers.location!.replace(
    /[\x80-\xff]/g,
    (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  const url = URL.canParse(location, from.href) ? new URL(location, from) : null;
  if (url?.protocol === 'http:' || url?.protocol === 'https:') return url;
  throw new Failure('redirect', `It redirects to "${location}", which is not an http or https address.`);
}

/** As in browsers, what was dropped on leaving an origin does not come back on a return to it. */
function nextRequest(request: Request, response: Answer, monitor: Monitor): Request {
  const url = targetOf(response, request.url);
  const { statusCode } = response;
  const turnsIntoGet =
    statusCode === 303 ? request.method !== 'HEAD' : statusCode < 303 && request.method === 'POST';
  const staysHome = url.origin === request.url.origin;
  const headers = request.headers.filter(
    ([name]) => (staysHome || TRAVELLING_HEADERS.test(name)) && !(turnsIntoGet && BODY_HEADERS.test(name)),
  );
  const login = headerOf({ headers }, 'authorization') ? undefined : loginIn(url);
  if (login) headers.push(['Authorization', `Basic ${basicToken(login)}`]);
  const { method, body } = turnsIntoGet ? { method: 'GET', body: undefined } : request;
  // Another site need not speak HTTP/2.
  const http = staysHome ? request.http : undefined;
  return buildRequest({ method, url, headers, body, http }, () =>
    staysHome ? request.trust! : trustAbroad(monitor.tls),
  );
}

async function sendHop(
  exchange: Exchange,
  request: Request,
  monitor: Monitor,
  connection: Connection,
  authorizer?: Authorizer,
): Promise<Answer> {
  exchange.request = request;
  exchange.response = undefined;
  if (authorizer) {
    exchange.isUnsent = true;
    exchange.request = await authorizer.authorize(request, connection);
    exchange.isUnsent = false;
  }
  return (exchange.response = await send(exchange.request, connection, (status) =>
    isWanted(status, monitor),
  ));
}

/**
 * Sends `exchange.request` and follows redirects. `exchange` always holds the latest hop, for evidence.
 * Each hop is authorized anew, until one leaves the origin.
 */
export async function follow(
  exchange: Exchange,
  monitor: Monitor,
  connection: Connection,
  authorizer?: Authorizer,
): Promise<Answer> {
  let { request } = exchange;
  let hasRetried = false;
  for (let redirects = 0; ; redirects++) {
    const hop = exchange.cookies?.addTo(request) ?? request;
    let response = await sendHop(exchange, hop, monitor, connection, authorizer);
    if (response.statusCode === 401 && !hasRetried && authorizer?.shouldRetry(exchange.request)) {
      hasRetried = true;
      response.destroy();
      response = await sendHop(exchange, hop, monitor, connection, authorizer);
    }
    const isLast = !isFollowed(response, monitor);
    if (!isLast) {
      response.destroy();
      exchange.cookies ??= new Cookies();
    }
    if (exchange.cookies) await exchange.cookies.keep(response, request);
    if (isLast) return response;
    if (redirects === MAX_REDIRECTS) {
      throw new Failure('redirect', `It redirects more than ${MAX_REDIRECTS} times. Look for a loop.`);
    }
    request = nextRequest(request, response, monitor);
    if (request.url.origin !== hop.url.origin) authorizer = undefined;
  }
}
