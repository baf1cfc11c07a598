import type { Monitor } from '../../model/monitor/monitor.js';
import { buildRequest, type Header, type Request } from '../../net/http/request.js';
import { trustFor } from '../../net/trust.js';
import { basicToken, loginIn } from '../../net/login.js';

type Settings = Pick<Monitor, 'method' | 'headers' | 'body' | 'tls' | 'http'>;

/** The request that a monitor's settings describe, before `auth` is applied. `variantHeaders` take the place of its own. */
export function requestFor(settings: Settings, url: URL, variantHeaders: Header[] = []): Request {
  const login = loginIn(url);
  const authorization: Header[] = login ? [['Authorization', `Basic ${basicToken(login)}`]] : [];
  const headers = [...authorization, ...Object.entries(settings.headers ?? {}), ...variantHeaders];
  const body = settings.body === undefined ? undefined : Buffer.from(settings.body);
  return buildRequest({ method: settings.method ?? 'GET', url, headers, body, http: settings.http }, () =>
    trustFor(settings.tls),
  );
}
