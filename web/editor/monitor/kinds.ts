import { kindOf, type MonitorKind } from '../../../server/model/monitor/monitor-url.js';
import type { Monitor } from '../../../server/model/monitor/monitor.js';

interface Kind {
  label: string;
  /** Where its name gives none. */
  key: string;
  hint: string;
  start: Pick<Monitor, 'url' | 'heartbeat'>;
}

export const KINDS: Record<MonitorKind, Kind> = {
  http: {
    label: 'Website or API',
    key: 'web',
    hint: 'Such as https://shop.example.com/api/products',
    start: { url: '' },
  },
  tcp: {
    label: 'TCP port',
    key: 'port',
    hint: 'Up when it connects. Such as tcp://cache.example.com:6379',
    start: { url: 'tcp://' },
  },
  postgres: {
    label: 'Postgres database',
    key: 'database',
    hint: 'Up when it answers a query. Such as postgres://db.example.com:5432/shop',
    start: { url: 'postgres://' },
  },
  heartbeat: {
    label: 'Scheduled job',
    key: 'job',
    hint: 'The job calls a secret URL each time it has run, and is down when the call is late.',
    start: { heartbeat: { every: '1h', grace: '5m' } },
  },
};

export function blankMonitor(kind: MonitorKind, key: string = KINDS[kind].key): Monitor {
  return { key, interval: '1m', timeout: '10s', ...KINDS[kind].start };
}

/** The monitor at another address, less the fields that the form would no longer show. */
export function withUrl(monitor: Monitor, url: string): Monitor {
  const kind = kindOf({ url });
  if (kind === 'http') return { ...monitor, url };
  const { key, name, interval, timeout, paused, slowerThan, auth, tls } = monitor;
  const access = kind === 'postgres' && { auth: auth?.basic ? auth : undefined, tls };
  return { key, name, interval, timeout, paused, slowerThan, url, ...access };
}

/** People leave out the scheme, as their browser lets them. */
export function completeUrl(typed: string): string {
  const text = typed.trim();
  if (text === '' || text.includes('://')) return text;
  return /^(localhost|\d+(\.\d+){3})(:(?!443\b)|\/|$)/i.test(text) ? `http://${text}` : `https://${text}`;
}
