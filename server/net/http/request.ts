import { VERSION } from '../../runtime/version.js';
import { type Endpoint, endpointOf } from '../endpoint.js';
import { type Trust, trustFor } from '../trust.js';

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
  /** 2 insists on HTTP/2. Otherwise it is HTTP/1.1, unless the server refuses that in the TLS handshake. */
  http?: 2;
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

export function buildRequest(
  parts: Omit<Request, 'endpoint' | 'trust'>,
  trust: () => Trust = trustFor,
): Request {
  const { method, url, body, http } = parts;
  const hasLength = body !== undefined || METHODS_WITH_BODY.includes(method);
  const length: Header[] = hasLength ? [['Content-Length', String(body?.length ?? 0)]] : [];
  const headers = mergeHeaders([['Host', url.host]], DEFAULT_HEADERS, parts.headers, length);
  return {
    method,
    url,
    endpoint: endpointOf(url),
    headers,
    body,
    http,
    trust: url.protocol === 'https:' ? trust() : undefined,
  };
}
