import type { Answer } from '../../net/http/answer.js';
import type { CookieJar } from 'tough-cookie';
import { importLate } from '../../runtime/import-late.js';
import type { Monitor } from '../../model/monitor/monitor.js';
import { Failure } from '../../net/failure.js';
import type { Connection } from '../../net/connection.js';
import { basicToken, loginIn } from '../../net/login.js';
import { trustAbroad } from '../../net/trust.js';
import { buildRequest, type Header, headerOf, mergeHeaders, type Request } from '../../net/http/request.js';
import { send } from '../../net/http/send.js';
import type { Authorizer } from '../auth/registry.js';
import { isWanted } from './judge-head.js';

const MAX_REDIRECTS = 10;
const MAX_COOKIES_FROM_ONE_HOP = 100;
/** Who asks, what is asked for, and what the body is. Every other header stays within its origin. */
const TRAVELLING_HEADERS = /^(user-agent|accept|accept-language|content-type)$/i;
const BODY_HEADERS = /^content-/i;
const REDIRECT_STATUSES = [301, 302, 303, 307, 308];

const loadCookies = importLate(() => import('tough-cookie'));

/** The last request that was sent, and its answer if one came. */
export interface Exchange {
  request: Request;
  response?: Answer;
  /** Signing in failed, so the target heard nothing of it. */
  isUnsent?: boolean;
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

/** A monitor that sets `Host` means that site, and so its cookies are that site's. */
function cookieUrlOf(request: Request): string {
  const url = new URL(request.url);
  url.host = headerOf(request, 'host') ?? url.host;
  return url.href;
}

async function keepCookies(
  jar: CookieJar | undefined,
  response: Answer,
  request: Request,
): Promise<CookieJar | undefined> {
  for (const cookie of response.headers['set-cookie']?.slice(0, MAX_COOKIES_FROM_ONE_HOP) ?? []) {
    jar ??= new (await loadCookies()).CookieJar(undefined, { looseMode: true });
    jar.setCookieSync(cookie, cookieUrlOf(request), { ignoreError: true });
  }
  return jar;
}

function withCookies(request: Request, jar: CookieJar | undefined): Request {
  const kept = jar?.getCookiesSync(cookieUrlOf(request)) ?? [];
  if (kept.length === 0) return request;
  const own = headerOf(request, 'cookie')?.split(/; */) ?? [];
  const unreplaced = own.filter((pair) => !kept.some(({ key }) => pair.startsWith(`${key}=`)));
  const cookie: Header = ['Cookie', [...unreplaced, ...kept.map((one) => one.cookieString())].join('; ')];
  return { ...request, headers: mergeHeaders(request.headers, [cookie]) };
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
  let jar: CookieJar | undefined;
  let hasRetried = false;
  for (let redirects = 0; ; redirects++) {
    const hop = withCookies(request, jar);
    let response = await sendHop(exchange, hop, monitor, connection, authorizer);
    if (response.statusCode === 401 && !hasRetried && authorizer?.shouldRetry(exchange.request)) {
      hasRetried = true;
      response.destroy();
      response = await sendHop(exchange, hop, monitor, connection, authorizer);
    }
    if (!isFollowed(response, monitor)) return response;
    response.destroy();
    if (redirects === MAX_REDIRECTS) {
      throw new Failure('redirect', `It redirects more than ${MAX_REDIRECTS} times. Look for a loop.`);
    }
    jar = await keepCookies(jar, response, request);
    request = nextRequest(request, response, monitor);
    if (request.url.origin !== hop.url.origin) authorizer = undefined;
  }
}
