import { createHash } from 'node:crypto';
import { createSigner, httpbis } from 'http-message-signatures';
import type { z } from 'zod';
import type { Instant } from '../../model/base/time.js';
import type { hmac } from '../../model/monitor/auth/hmac.js';
import { type Header, headerOf, type Request } from '../../net/http/request.js';
import { type AuthScheme, withHeaders } from './scheme.js';

/** The address as the server puts it together: from `Host`, and with no credentials or fragment. */
function targetUriOf(request: Request): string {
  const { protocol, host, pathname, search } = request.url;
  return `${protocol}//${headerOf(request, 'host') ?? host}${pathname}${search}`;
}

/** `Signature` and `Signature-Input` over these components of a request. */
export async function signatureOf(
  request: Request,
  components: string[],
  { keyId, secret = '', secretBase64 }: z.output<typeof hmac.schema>,
  created: Instant,
): Promise<Header[]> {
  const bytes = secretBase64 === undefined ? Buffer.from(secret) : Buffer.from(secretBase64, 'base64');
  const covered = request.headers.filter(([name]) => components.includes(name.toLowerCase()));
  const { headers } = await httpbis.signMessage(
    {
      key: createSigner(bytes, 'hmac-sha256', keyId),
      name: 'sig1',
      fields: components,
      params: ['created', 'keyid'],
      paramValues: { created: new Date(created) },
    },
    { method: request.method, url: targetUriOf(request), headers: Object.fromEntries(covered) },
  );
  return ['Signature-Input', 'Signature'].map((name) => [name, headers[name]!]);
}

export const scheme: AuthScheme<typeof hmac> = {
  async authorize(request, key, { now }) {
    const components = ['@method', '@target-uri'];
    if (request.body) {
      const digest = createHash('sha256').update(request.body).digest('base64');
      request = withHeaders(request, ['Content-Digest', `sha-256=:${digest}:`]);
      components.push('content-digest');
    }
    return withHeaders(request, ...(await signatureOf(request, components, key, now())));
  },
};
