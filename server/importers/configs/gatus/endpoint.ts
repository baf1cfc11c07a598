// What one endpoint of Gatus asks, and of whom.
import { type Draft, NO_ALERTS, NO_MAINTENANCE, SIGNS_IN } from '../draft.js';
import { type Fields, Unfit } from '../fields.js';
import { authorityOf, dnsUrl, portUrl, setRequest, webSocketPortUrl } from '../requests.js';
import { pemFile } from '../variables.js';
import { applyConditions, type Protocol } from './conditions.js';

function readTls(draft: Draft, endpoint: Fields): void {
  const client = endpoint.part('client');
  const cert = pemFile(draft, client.part('tls').text('certificate-file'));
  const key = pemFile(draft, client.part('tls').text('private-key-file'));
  const verify = (client.flag('insecure') ?? endpoint.flag('insecure')) ? false : undefined;
  if (cert || key || verify === false) draft.set({ tls: { cert, key, verify } });
}

function readHttp(draft: Draft, endpoint: Fields): void {
  const client = endpoint.part('client');
  if (client.has('identity-aware-proxy'))
    throw new Unfit('It signs in through Google’s Identity-Aware Proxy, which Nines cannot.');
  const [body, isGraphql] = [endpoint.text('body'), endpoint.flag('graphql')];
  setRequest(draft, {
    method: endpoint.text('method'),
    headers: endpoint.record('headers'),
    body: isGraphql ? JSON.stringify({ query: body ?? '' }) : body,
    contentType: isGraphql ? 'application/json' : undefined,
  });
  const filled = /\[(ENDPOINT_\w+|LOCAL_ADDRESS|RANDOM_STRING_\d+)\]/.exec(body ?? '');
  if (filled) draft.note('change', `${filled[0]} in the body is sent as it stands.`);
  readTls(draft, endpoint);
  draft.set({ proxy: client.text('proxy-url') });
  if (!client.has('oauth2')) return;
  const oauth2 = client.part('oauth2');
  draft.set({
    auth: {
      oauth2: {
        tokenUrl: oauth2.needed('token-url'),
        clientId: oauth2.needed('client-id'),
        clientSecret: oauth2.needed('client-secret'),
        scope: oauth2.texts('scopes').join(' ') || undefined,
      },
    },
  });
}

function readOther(draft: Draft, endpoint: Fields, scheme: string, url: string): void {
  const signsIn = url.includes('@') || ['headers', 'body'].some((name) => endpoint.has(name));
  if (scheme === 'icmp') return draft.set({ url: `ping://${authorityOf(url)}` });
  if (scheme === 'grpc' || scheme === 'grpcs') {
    setRequest(draft, { headers: endpoint.record('headers') });
    return scheme === 'grpcs' ? readTls(draft, endpoint) : undefined;
  }
  if (signsIn || endpoint.part('ssh').has('username') || endpoint.part('client').has('tls'))
    throw new Unfit(`It signs in or sends data over ${scheme}://, ${SIGNS_IN}`);
  if (scheme === 'tcp') return;
  if (scheme === 'ssh') return draft.reduceToPort(portUrl(url, 22), 'the SSH banner');
  if (scheme === 'ws' || scheme === 'wss') return draft.reduceToPort(webSocketPortUrl(url), 'the WebSocket');
  if (scheme === 'tls' || scheme === 'starttls')
    return draft.reduceToPort(portUrl(url, 443), 'the TLS handshake');
  throw new Unfit(`Nines has no check for ${scheme}://.`);
}

function readAddress(draft: Draft, endpoint: Fields): Protocol {
  const url = endpoint.needed('url');
  if (endpoint.has('dns')) {
    const dns = endpoint.part('dns');
    draft.set({ url: dnsUrl(url, dns.needed('query-name'), dns.needed('query-type')) });
    return 'dns';
  }
  draft.set({ url });
  const scheme = /^(\w+):\/\//.exec(url)?.[1]?.toLowerCase() ?? 'http';
  const isHttp = scheme === 'http' || scheme === 'https';
  if (isHttp) readHttp(draft, endpoint);
  else readOther(draft, endpoint, scheme, url);
  return isHttp ? 'http' : 'other';
}

export function readEndpoint(draft: Draft, endpoint: Fields): Protocol {
  const client = endpoint.part('client');
  if (client.has('tunnel'))
    throw new Unfit('It goes through an SSH tunnel. Run a Nines agent in that network.');
  const protocol = readAddress(draft, endpoint);
  applyConditions(draft, endpoint.texts('conditions'), protocol, !client.flag('ignore-redirect'));
  return protocol;
}

/** What endpoints, external endpoints and suites have in common. */
export function readCommon(draft: Draft, entry: Fields): void {
  draft.group = entry.text('group');
  if (entry.flag('enabled') === false) draft.set({ paused: true });
  if (entry.list('alerts').length > 0) draft.note('setting', NO_ALERTS);
  if (entry.list('maintenance-windows').length > 0) draft.note('setting', NO_MAINTENANCE);
  entry.ignore('name', 'ui');
}
