import { request as httpRequest } from 'node:http';
import type { Socket } from 'node:net';
import { connect, endpointOf } from '../connect.js';
import type { Connection } from '../connection.js';
import { secure } from '../secure.js';
import type { Answer } from './answer.js';
import { headerOf, type Request } from './request.js';

/** Node's own limit of 16 KB is less than real sites send. */
const MAX_HEADER_BYTES = 256 * 1024;

/** A monitor that sets `Host` means that site, so the certificate has to be for it too. */
function serverNameOf(request: Request): string {
  const host = headerOf(request, 'host') ?? '';
  if (host === request.url.host || !URL.canParse(`https://${host}`)) return request.endpoint.host;
  return endpointOf(new URL(`https://${host}`)).host;
}

function exchange({ method, url, headers, body }: Request, socket: Socket): Promise<Answer> {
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
      .on('response', (response) => resolve(response as Answer))
      .on('upgrade', (response) => resolve(response as Answer))
      .on('error', reject)
      .end(body);
  });
}

/** Sends a request on a new connection, and gives the answer as soon as its headers are there. */
export async function send(request: Request, connection: Connection): Promise<Answer> {
  let socket = await connect(request.endpoint, connection);
  if (request.trust) socket = await secure(socket, serverNameOf(request), request.trust, connection);
  connection.enter('firstByteMs');
  const response = await exchange(request, socket);
  connection.enter('bodyMs');
  return response;
}
