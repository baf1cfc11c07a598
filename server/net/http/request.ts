import { type IncomingMessage, request as httpRequest } from 'node:http';
import type { Socket } from 'node:net';
import { VERSION } from '../../runtime/version.js';
import type { Monitor } from '../../model/monitor/monitor.js';
import { basicToken, loginOf } from '../../probe/credentials.js';
import { connect, type Endpoint, endpointOf } from '../connect.js';
import type { Connection } from '../connection.js';
import { secure, type Trust, trustFor } from '../secure.js';

/** Node's own limit of 16 KB is less than real sites send. */
const MAX_HEADER_BYTES = 256 * 1024;
const METHODS_WITH_BODY = ['POST', 'PUT', 'PATCH'];
const DEFAULT_HEADERS: Header[] = [
  ['User-Agent', `Nines/${VERSION}`],
  ['Accept', '*/*'],
  ['Accept-Encoding', 'gzip, deflate, br'],
  ['Connection', 'close'],
];

export type Header = [name: string, value: string];

/** One request, ready to send as often as needed. */
export interface Request {
  method: string;
  url: URL;
  endpoint: Endpoint;
  headers: Header[];
  body?: Buffer;
  /** Present for https. */
  trust?: Trust;
}

export function headerOf({ headers }: Pick<Request, 'headers'>, lowerCaseName: string): string | undefined {
  return headers.find(([name]) => name.toLowerCase() === lowerCaseName)?.[1];
}

/** Of headers with one name, the last stays. */
export function mergeHeaders(...lists: Header[][]): Header[] {
  return [...new Map(lists.flat().map((header) => [header[0].toLowerCase(), header])).values()];
}

export function buildRequest(parts: Omit<Request, 'endpoint' | 'trust'>, trust: () => Trust): Request {
  const { method, url, body } = parts;
  const hasLength = body !== undefined || METHODS_WITH_BODY.includes(method);
  const length: Header[] = hasLength ? [['Content-Length', String(body?.length ?? 0)]] : [];
  const headers = mergeHeaders([['Host', url.host]], DEFAULT_HEADERS, parts.headers, length);
  return {
    method,
    url,
    endpoint: endpointOf(url),
    headers,
    body,
    trust: url.protocol === 'https:' ? trust() : undefined,
  };
}

type Settings = Pick<Monitor, 'method' | 'headers' | 'body' | 'auth' | 'tls'>;

/** The request that a monitor's settings describe. `variantHeaders` take the place of its own. */
export function requestFor(settings: Settings, url: URL, variantHeaders: Header[] = []): Request {
  const login = loginOf(settings, url);
  const credentials = login
    ? `Basic ${basicToken(login)}`
    : settings.auth?.bearer && `Bearer ${settings.auth.bearer}`;
  const authorization: Header[] = credentials ? [['Authorization', credentials]] : [];
  const headers = [...authorization, ...Object.entries(settings.headers ?? {}), ...variantHeaders];
  const body = settings.body === undefined ? undefined : Buffer.from(settings.body);
  return buildRequest({ method: settings.method ?? 'GET', url, headers, body }, () => trustFor(settings.tls));
}

/** A monitor that sets `Host` means that site, so the certificate has to be for it too. */
function serverNameOf(request: Request): string {
  const host = headerOf(request, 'host') ?? '';
  if (host === request.url.host || !URL.canParse(`https://${host}`)) return request.endpoint.host;
  return endpointOf(new URL(`https://${host}`)).host;
}

function exchange({ method, url, headers, body }: Request, socket: Socket): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    httpRequest({
      method,
      path: url.pathname + url.search,
      // As a list, headers go out as they are, with no work for each.
      headers: headers as unknown as string[],
      createConnection: () => socket,
      maxHeaderSize: MAX_HEADER_BYTES,
      // Browsers forgive slips in headers. Strictness guards shared connections, and this one is never reused.
      insecureHTTPParser: true,
    })
      .on('response', resolve)
      .on('upgrade', resolve)
      .on('error', reject)
      .end(body);
  });
}

/** Sends a request on a new connection, and gives the answer as soon as its headers are there. */
export async function send(request: Request, connection: Connection): Promise<IncomingMessage> {
  let socket = await connect(request.endpoint, connection);
  if (request.trust) socket = await secure(socket, serverNameOf(request), request.trust, connection);
  connection.enter('firstByteMs');
  const response = await exchange(request, socket);
  connection.enter('bodyMs');
  return response;
}
