import type { Monitor } from '../../model/monitor/monitor.js';
import { buildRequest, type Header, type Request } from '../../net/http/request.js';
import { trustFor } from '../../net/secure.js';
import { basicToken } from '../../net/login.js';
import { loginOf } from '../credentials.js';

type Settings = Pick<Monitor, 'method' | 'headers' | 'body' | 'auth' | 'tls'>;

/** The request that a monitor's settings describe. `variantHeaders` take the place of its own. */
export function requestFor(settings: Settings, url: URL, variantHeaders: Header[] = []): Request {
  const login = loginOf(settings, url);
  const credentials = login
    ? `Basic ${basicToken(login)}`
    : settings.auth?.bearer && `Bearer ${settings.auth.bearer}`;
  const authorization: Header[] = credentials ? [['Authorization', credentials]] : [];
  const headers = [...authorization, ...Object.entries(settings.headers ?? {}), ...variantHeaders];
  const body = settings.body === undefined ? undefined : Buffer.from(settings.body);
  return buildRequest({ method: settings.method ?? 'GET', url, headers, body }, () => trustFor(settings.tls));
}
