import { connect, endpointOf } from '../connect.js';
import type { Connection } from '../connection.js';
import { Failure } from '../failure.js';
import { secure } from '../secure.js';
import type { Answer } from './answer.js';
import { exchangeHttp1 } from './http1.js';
import { headerOf, type Request } from './request.js';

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

/** Sends a request on a new connection, and gives the answer as soon as its headers are there. */
export async function send(request: Request, connection: Connection): Promise<Answer> {
  refuseBadHeaders(request);
  const { url, trust } = request;
  let socket = await connect(request.endpoint, connection);
  if (trust) socket = await secure(socket, serverNameOf(request), trust, connection, ['http/1.1']);
  connection.enter('firstByteMs');
  const answer = await exchangeHttp1(request, url.pathname + url.search, socket, connection);
  connection.enter('bodyMs');
  return answer;
}
