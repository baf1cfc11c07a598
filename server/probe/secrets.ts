// Finds the secrets in a monitor, so that they can be taken out of what its target says.
import { unescape } from 'node:querystring';
import type { Monitor } from '../model/monitor/monitor.js';
import { isSecretName, keysInPath, maskUrl } from '../model/secrets/secret-url.js';
import { PLAIN_HEADERS } from '../model/secrets/secrets.js';
import { basicToken } from '../net/login.js';
import { loginOf } from './credentials.js';
import { memoByObject } from '../runtime/memo.js';

/** Values such as "1" or "true" in a header of no secret name would mask half of every message. */
const MIN_GUESSED_CHARACTERS = 6;
const BODY_FIELDS = [
  /"([\w-]{1,60})"\s{0,9}:\s{0,9}"((?:[^"\\]|\\.){1,4000})"/g,
  /(?:^|&)([\w%.[\]-]{1,60})=([^&]+)/g,
  /<(?:\w{1,30}:)?([\w-]{1,60})(?: [^<>]{0,500})?>([^<]+)</g,
];

function* inUrl(monitor: Pick<Monitor, 'auth'>, url: URL): Generator<string> {
  const login = loginOf(monitor, url);
  // With no password, the username is how some APIs take a token.
  if (login) yield* [login.password || login.username, basicToken(login), url.password];
  yield* keysInPath(url.pathname);
  const shown = new URL(maskUrl(url.href));
  const shownValues = new Set(shown.searchParams.values());
  for (const pair of url.search.slice(1).split('&')) {
    const [[, value = ''] = []] = new URLSearchParams(pair);
    if (!shownValues.has(value)) yield* [value, pair.slice(pair.indexOf('=') + 1)];
  }
}

function* inHeader(name: string, value: string): Generator<string> {
  if (PLAIN_HEADERS.test(name)) return;
  if (isSecretName(name)) yield value.trim();
  // A target may echo just the token of "Bearer token", or the value of one cookie.
  const parts = /^cookie$/i.test(name)
    ? value.split(';').map((pair) => pair.slice(pair.indexOf('=') + 1))
    : [];
  const [, scheme = '', token = ''] = /^([a-z]+) +(\S+)$/i.exec(value) ?? [];
  const login = /^basic$/i.test(scheme) ? Buffer.from(token, 'base64').toString() : '';
  for (const text of [value, ...parts, token, login.slice(login.indexOf(':') + 1)]) {
    if (text.trim().length >= MIN_GUESSED_CHARACTERS) yield text.trim();
  }
}

function* inBody(body: string): Generator<string> {
  for (const pattern of BODY_FIELDS) {
    for (const [, name = '', value = ''] of body.matchAll(pattern)) {
      if (isSecretName(name))
        yield* [value, unescape(value.replaceAll('+', ' ')), value.replace(/\\(.)/g, '$1')];
    }
  }
}

const ownSecrets = memoByObject((monitor: Pick<Monitor, 'url' | 'auth' | 'headers' | 'body'>) => [
  monitor.auth?.bearer?.trim() ?? '',
  ...(monitor.url !== undefined && URL.canParse(monitor.url) ? inUrl(monitor, new URL(monitor.url)) : []),
  ...Object.entries(monitor.headers ?? {}).flatMap(([name, value]) => [...inHeader(name, value)]),
  ...inBody(monitor.body ?? ''),
]);

export function secretsOf(monitor: Parameters<typeof ownSecrets>[0], hidden: string[] = []): string[] {
  return [...ownSecrets(monitor), ...hidden].filter((secret) => secret !== '');
}
