import type { Socket } from 'node:net';
import { readerOf } from '../byte-reader.js';
import type { Connection } from '../connection.js';
import type { Answer } from './answer.js';
import { bodyOf } from './http1-body.js';
import { readHead } from './http1-head.js';
import type { Request } from './request.js';

/** `target` is what the request's first line asks for. */
export async function exchangeHttp1(
  { method, headers, body }: Pick<Request, 'method' | 'headers' | 'body'>,
  target: string,
  socket: Socket,
  connection: Connection,
): Promise<Answer> {
  const lines = headers.map(([name, value]) => `${name}: ${value}\r\n`).join('');
  const start = Buffer.from(`${method} ${target} HTTP/1.1\r\n${lines}\r\n`, 'latin1');
  const input = readerOf(socket);
  // In one piece, as small devices read a request only once.
  socket.write(body ? Buffer.concat([start, body]) : start);
  const head = await readHead(input, connection);
  return { ...head, body: bodyOf(head, method, input, connection), destroy: () => void socket.destroy() };
}
