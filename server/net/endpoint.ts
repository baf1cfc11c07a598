import { isIP } from 'node:net';

const DEFAULT_PORTS: Record<string, number> = {
  'http:': 80,
  'https:': 443,
  'socks5:': 1080,
  'socks5h:': 1080,
  'postgres:': 5432,
  'postgresql:': 5432,
};

export interface Endpoint {
  /** A name, or an address with no brackets. */
  host: string;
  port: number;
  isAddress: boolean;
  label: string;
}

export function endpointOf(url: URL): Endpoint {
  // Under a scheme that the URL standard does not know, a host keeps its case, its Unicode and forms like 127.1.
  const asHttp = `http://${url.hostname}`;
  const hostname =
    url.protocol.startsWith('http') || !URL.canParse(asHttp) ? url.hostname : new URL(asHttp).hostname;
  const host = hostname.replace(/^\[|\]$/g, '');
  const port = Number(url.port || (DEFAULT_PORTS[url.protocol] ?? 0));
  return { host, port, isAddress: isIP(host) !== 0, label: `${hostname}:${port}` };
}
