import { z } from 'zod';
import { field } from '../base/marks.js';

const MAX_URL_CHARACTERS = 4000;
const SSL_MODES = ['disable', 'prefer', 'require', 'verify-full'];

export type MonitorKind = 'http' | 'tcp' | 'postgres' | 'heartbeat';

const KIND_BY_SCHEME = new Map<string, MonitorKind>([
  ['http', 'http'],
  ['https', 'http'],
  ['tcp', 'tcp'],
  ['postgres', 'postgres'],
  ['postgresql', 'postgres'],
]);

/** A monitor's kind follows from its URL's scheme. One with no URL is a heartbeat. */
export function kindOf({ url }: { url?: string }): MonitorKind {
  if (url === undefined) return 'heartbeat';
  return KIND_BY_SCHEME.get(url.slice(0, url.indexOf(':')).toLowerCase()) ?? 'http';
}

function tcpHint({ port, username, password, pathname, search }: URL): string | null {
  const hasExtras = username || password || search || pathname.length > 1;
  return !port || hasExtras ? 'Give a host and a port only, such as "tcp://db.example.com:6379".' : null;
}

function postgresHint({ searchParams }: URL): string | null {
  const isKnown = [...searchParams].every(([name, value]) => name === 'sslmode' && SSL_MODES.includes(value));
  return isKnown ? null : `The only parameter is sslmode, which is one of: ${SSL_MODES.join(', ')}.`;
}

function urlHint(text: string): string | null {
  const scheme = /^([a-z]+):\/\//i.exec(text)?.[1]?.toLowerCase() ?? '';
  const kind = KIND_BY_SCHEME.get(scheme);
  if (!kind) return 'Start it with https://, http://, tcp:// or postgres://.';
  if (/[\p{Cc}\p{Cs}]/u.test(text)) return 'Remove the line break or control character from it.';
  const url = URL.canParse(text) ? new URL(text) : null;
  if (!url?.hostname || url.port === '0') {
    return 'Check its host and port. In a password, write / as %2F, ? as %3F and # as %23.';
  }
  if (kind === 'tcp') return tcpHint(url);
  return kind === 'postgres' ? postgresHint(url) : null;
}

export const monitorUrlSchema = field(z.string(), { secret: 'url' })
  .max(MAX_URL_CHARACTERS)
  .superRefine((text, context) => {
    const message = urlHint(text);
    // The monitor's own rules parse the URL, so they must not run after this failed.
    if (message) context.addIssue({ code: 'custom', message, continue: false });
  });
