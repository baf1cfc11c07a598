// Which proxy, if any, a connection goes through.
import type { NetworkRules } from '../../model/monitor/network.js';
import { memoByObject, memoByText } from '../../runtime/memo.js';
import { isInRange } from '../address-rules.js';
import { type Endpoint, endpointOf } from '../endpoint.js';
import { type Login, loginIn } from '../login.js';
import type { TlsSettings } from '../trust.js';

const REMEMBERED_PROXIES = 1000;

/** The network as one monitor sees it. */
export interface MonitorNetwork extends NetworkRules {
  /** Present if `proxy` is the monitor's own, and so was not chosen by whoever runs Nines. */
  ownProxy?: { tls?: TlsSettings };
  /** Each HTTP request names it, so that a target's logs can tell the locations apart. */
  location?: string;
}

export interface Proxy {
  protocol: 'http' | 'https' | 'socks5';
  endpoint: Endpoint;
  login?: Login;
}

export function networkFor(
  { proxy, tls }: { proxy?: string | false; tls?: TlsSettings },
  network: NetworkRules,
): MonitorNetwork {
  if (proxy === undefined) return network;
  if (proxy === false) return { ...network, proxy: undefined };
  return { ...network, proxy, noProxy: undefined, ownProxy: { tls } };
}

const proxyAt = memoByText(REMEMBERED_PROXIES, (text): Proxy => {
  const url = new URL(text);
  const protocol = url.protocol === 'http:' ? 'http' : url.protocol === 'https:' ? 'https' : 'socks5';
  return { protocol, endpoint: endpointOf(url), login: loginIn(url) };
});

/** As in curl, a name covers its subdomains, and a range covers only targets that are given as an address. */
function matcherFor(entry: string): (target: Endpoint) => boolean {
  if (entry === '*') return () => true;
  if (entry.includes('/')) return ({ host, isAddress }) => isAddress && isInRange(host, entry);
  const isBareIpv6 = /^[^[]*:.*:/.test(entry);
  const listed = endpointOf(new URL(`tcp://${isBareIpv6 ? `[${entry}]` : entry.replace(/^\*?\./, '')}`));
  const suffix = `.${listed.host.replace(/\.$/, '')}`;
  return ({ host, port }) =>
    (listed.port === 0 || listed.port === port) && `.${host.replace(/\.$/, '')}`.endsWith(suffix);
}

const matchersFor = memoByObject((entries: string[]) => entries.map(matcherFor));

export function proxyFor(target: Endpoint, { proxy, noProxy }: NetworkRules): Proxy | undefined {
  if (proxy === undefined || (noProxy && matchersFor(noProxy).some((matches) => matches(target))))
    return undefined;
  return proxyAt(proxy);
}
