import { once } from 'node:events';
import { type IncomingMessage, type OutgoingHttpHeaders, request } from 'node:http';

export const ADMIN_TOKEN = 'an-admin-token-for-tests';
export const AS_ADMIN = { authorization: `Bearer ${ADMIN_TOKEN}` };

/** Sends only the headers that it is given. `fetch` adds an Accept of its own, and forbids others. */
export async function rawRequest(url: string, headers: OutgoingHttpHeaders, method = 'GET', body?: string) {
  const outgoing = request(url, { method, headers, agent: false }).end(body);
  const [response] = (await once(outgoing, 'response')) as [IncomingMessage];
  const text = Buffer.concat(await response.toArray()).toString();
  const type = response.headers['content-type']?.split(';')[0];
  return { status: response.statusCode, type, headers: response.headers, text };
}
