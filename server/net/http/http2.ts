import {
  type ClientHttp2Session,
  type ClientHttp2Stream,
  connect,
  type OutgoingHttpHeaders,
} from 'node:http2';
import type { Socket } from 'node:net';
import { codeOf } from '../../model/base/errors.js';
import { ByteReader, readerOf } from '../byte-reader.js';
import { ProtocolError } from '../failure.js';
import { type Answer, type Head, headOf } from './answer.js';
import { MAX_HEAD_BYTES } from './http1-head.js';
import type { Request } from './request.js';

/** With HTTP/2's own 64 KB, a large body from far away would take a round trip for each of them. */
const WINDOW_BYTES = 4 * 1024 * 1024;
const MAX_HEADERS = 10_000;
/** These belong to HTTP/1's connections, and HTTP/2 forbids them. */
const CONNECTION_HEADERS =
  /^(connection|keep-alive|proxy-connection|upgrade|http2-settings|transfer-encoding)$/;

function headersOf({ method, url, headers }: Request): OutgoingHttpHeaders {
  const fields = headers
    .map(([name, value]) => [name.toLowerCase().replace(/^host$/, ':authority'), value] as const)
    .filter(([name, value]) => !CONNECTION_HEADERS.test(name) && (name !== 'te' || value === 'trailers'));
  return { ':method': method, ':path': url.pathname + url.search, ...Object.fromEntries(fields) };
}

function headIn(status: number, raw: string[]): Head {
  const fields = raw.flatMap((name, index): [string, string][] =>
    index % 2 === 0 && !name.startsWith(':') ? [[name, raw[index + 1]!]] : [],
  );
  return headOf(status, fields);
}

function sessionOver(socket: Socket, origin: string): ClientHttp2Session {
  const session = connect(origin, {
    createConnection: () => socket,
    maxHeaderListPairs: MAX_HEADERS,
    settings: { enablePush: false, initialWindowSize: WINDOW_BYTES, maxHeaderListSize: MAX_HEAD_BYTES },
  });
  return session.once('connect', () => session.destroyed || session.setLocalWindowSize(WINDOW_BYTES));
}

/** Node ends a body that was cut like one that is whole. Only a whole one ends while its stream is still open. */
function bodyOf(stream: ClientHttp2Stream): ByteReader {
  let isWhole = false;
  const push = stream.push.bind(stream);
  stream.push = (piece: Buffer | null): boolean => {
    if (piece === null && !stream.closed && !stream.destroyed) isWhole = true;
    return push(piece);
  };
  const input = readerOf(stream);
  return new ByteReader(async () => {
    const piece = await input.next().catch((error) => (isWhole ? null : Promise.reject(error)));
    if (piece || isWhole) return piece;
    throw new Error('the server broke off the stream');
  });
}

/** One request in a session of its own, which ends with the socket. */
export function exchangeHttp2(request: Request, socket: Socket): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const fail = (error: Error): void =>
      reject(codeOf(error) === 'ERR_HTTP2_ERROR' ? new ProtocolError('its answer is not HTTP/2') : error);
    socket.on('error', fail);
    const session = sessionOver(socket, request.url.origin).on('error', fail);
    const stream = session.request(headersOf(request), { endStream: request.body === undefined });
    const body = bodyOf(stream);
    stream.on('error', fail).on('close', () => fail(new Error('the server broke off the stream')));
    // Node's types leave out the third argument, which alone has every value of every header.
    stream.on('response', (headers, _, raw: string[] = []) => {
      const answer: Answer = {
        ...headIn(headers[':status']!, raw),
        body,
        destroy: () => void socket.destroy(),
      };
      stream.on('trailers', (trailers) => (answer.trailers = trailers));
      resolve(answer);
    });
    if (request.body) stream.end(request.body);
  });
}
