import type { Socket } from 'node:net';
import type { TLSSocket } from 'node:tls';
import { codeOf } from '../../model/base/errors.js';
import { importLate } from '../../runtime/import-late.js';
import { endpointOf } from '../endpoint.js';
import type { Connection } from '../connection.js';
import { Failure } from '../failure.js';
import { openSocket } from '../open-socket.js';
import { proxyFor } from '../proxy/choose.js';
import { secure } from '../secure.js';
import type { Answer } from './answer.js';
import { SpeaksHttp2 } from './http1-head.js';
import { exchangeHttp1 } from './http1.js';
import { headerOf, mergeHeaders, type Request } from './request.js';

const NO_COMMON_PROTOCOL = 'ERR_SSL_TLSV1_ALERT_NO_APPLICATION_PROTOCOL';

const loadHttp2 = importLate(() => import('./http2.js'));
const loadForwarding = importLate(() => import('../proxy/forward.js'));

/** A monitor that sets `Host` means that site, so the certificate has to be for it too. */
function serverNameOf(request: Request): string {
  const host = headerOf(request, 'host') ?? '';
  if (host === request.url.host || !URL.canParse(`https://${host}`)) return request.endpoint.host;
  return endpointOf(new URL(`https://${host}`)).host;
}

/** A value that came from an earlier answer must not be able to add lines to a request. */
function refuseBadHeaders({ headers }: Request): void {
  const bad = headers.find(([name, value]) => /[^!-9;-~]/.test(name) || /[^\t -~\x80-\xff]/.test(value));
  if (bad) throw new Failure('local', `The header ${bad[0]} has a character that HTTP cannot carry.`);
}

function withLocation(request: Request, location: string | undefined): Request {
  if (location === undefined) return request;
  return { ...request, headers: mergeHeaders(request.headers, [['X-Nines-Location', location]]) };
}

async function open(request: Request, protocol: string, connection: Connection): Promise<Socket> {
  const { endpoint, trust } = request;
  const socket = await openSocket(endpoint, connection);
  return trust ? secure(socket, serverNameOf(request), trust, connection, [protocol]) : socket;
}

async function sendByHttp2(request: Request, connection: Connection): Promise<Answer> {
  const { exchangeHttp2 } = await loadHttp2();
  const socket = await open(request, 'h2', connection).catch((error) =>
    codeOf(error) === NO_COMMON_PROTOCOL ? null : Promise.reject(error),
  );
  if (!socket || (request.trust && (socket as TLSSocket).alpnProtocol !== 'h2'))
    throw new Failure('tls', `${connection.peer} does not offer HTTP/2 in the TLS handshake.`);
  connection.enter('firstByteMs');
  return exchangeHttp2(request, socket);
}

async function sendByHttp1(request: Request, connection: Connection): Promise<Answer> {
  const { url, trust } = request;
  try {
    const socket = await open(request, 'http/1.1', connection);
    connection.enter('firstByteMs');
    return await exchangeHttp1(request, url.pathname + url.search, socket, connection);
  } catch (error) {
    // Either way the server has not read the request, so it is not repeated by sending it again.
    const wantsHttp2 = codeOf(error) === NO_COMMON_PROTOCOL || error instanceof SpeaksHttp2;
    if (trust && wantsHttp2) return sendByHttp2(request, connection);
    throw error;
  }
}

/**
 * Sends a request on a new connection, and gives the answer as soon as its headers are there.
 * A status that `isWanted` is taken for the target's own where it might also be a proxy's.
 */
export async function send(
  given: Request,
  connection: Connection,
  isWanted: (status: number) => boolean = () => false,
): Promise<Answer> {
  const request = withLocation(given, connection.network.location);
  refuseBadHeaders(request);
  const proxy = request.trust || request.http ? undefined : proxyFor(request.endpoint, connection.network);
  const answer =
    proxy && proxy.protocol !== 'socks5'
      ? await (await loadForwarding()).forward(request, proxy, connection, isWanted)
      : await (request.http ? sendByHttp2 : sendByHttp1)(request, connection);
  connection.enter('bodyMs');
  return answer;
}
