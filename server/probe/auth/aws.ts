import { createHash } from 'node:crypto';
import aws4 from 'aws4';
import type { aws } from '../../model/monitor/auth/aws.js';
import type { Header } from '../../net/http/request.js';
import { type AuthScheme, withHeaders } from './scheme.js';

/** A proxy or a CDN may change the others on the way. */
const SIGNED_HEADERS = /^(host|content-type|content-md5|x-amz-.+)$/i;
const WANTS_BODY_HASH = /^(s3(-.+)?|aoss|glacier)$/;

/** What URLs leave as it is, but signers and servers read in different ways, is sent percent-encoded. */
function unambiguous(given: URL): URL {
  const encode = (text: string): string =>
    text.replace(/[^\w;,/?:@&=+$.!~*'()%-]|%(?![\da-f]{2})/gi, encodeURIComponent);
  const url = new URL(given);
  url.pathname = encode(url.pathname);
  url.search = encode(url.search).replaceAll('+', '%20');
  return url;
}

export const scheme: AuthScheme<typeof aws> = {
  async authorize(given, { region, service, ...credentials }, { now }) {
    const datetime = new Date(now()).toISOString().replace(/[:-]|\.\d+/g, '');
    const added: Header[] = [['X-Amz-Date', datetime]];
    if (credentials.sessionToken) added.push(['X-Amz-Security-Token', credentials.sessionToken]);
    if (WANTS_BODY_HASH.test(service)) {
      const hash = createHash('sha256').update(given.body ?? '');
      added.push(['X-Amz-Content-Sha256', hash.digest('hex')]);
    }
    const request = withHeaders({ ...given, url: unambiguous(given.url) }, ...added);
    const { method, url, body } = request;
    const signed = request.headers.filter(([name]) => SIGNED_HEADERS.test(name));
    const headers = Object.fromEntries(signed.map(([name, value]) => [name.toLowerCase(), value]));
    // Left to itself, aws4 gives a body a Content-Type, and reads the machine's clock.
    const signer = new aws4.RequestSigner(
      { method, path: url.pathname + url.search, headers, body, region, service, doNotModifyHeaders: true },
      credentials,
    );
    signer.datetime = datetime;
    return withHeaders(request, ['Authorization', signer.authHeader()]);
  },
};
