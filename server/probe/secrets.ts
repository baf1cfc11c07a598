// Finds the secrets in settings, so that they can be taken out of what the other side says.
import { unescape } from 'node:querystring';
import type { z } from 'zod';
import type { Secrecy } from '../model/base/marks.js';
import { isLonePlaceholder } from '../model/base/placeholders.js';
import { type Monitor, monitorSchema } from '../model/monitor/monitor.js';
import { absoluteForms } from '../model/secrets/secret-link.js';
import { isSecretName, keysInPath, maskUrl } from '../model/secrets/secret-url.js';
import { PLAIN_HEADERS, secretTexts } from '../model/secrets/secrets.js';
import { basicToken, type Login, loginIn } from '../net/login.js';
import { memoByObject } from '../runtime/memo.js';

/** Values such as "1" or "true" in a header of no secret name would mask half of every message. */
const MIN_GUESSED_CHARACTERS = 6;
const BODY_FIELDS = [
  /"([\w-]{1,60})"\s{0,9}:\s{0,9}"((?:[^"\\]|\\.){1,4000})"/g,
  /(?:^|&)([\w%.[\]-]{1,60})=([^&]+)/g,
  /<(?:\w{1,30}:)?([\w-]{1,60})(?: [^<>]{0,500})?>([^<]+)</g,
];

export function secretsInLogin(login: Login | undefined): string[] {
  // With no password, the username is how some APIs take a token.
  return login ? [login.password || login.username, basicToken(login)] : [];
}

export function* secretsInUrl(text: string): Generator<string> {
  if (!URL.canParse(text)) return;
  const url = new URL(text);
  yield* [...secretsInLogin(loginIn(url)), url.password];
  yield* keysInPath(url.pathname);
  const shown = new URL(maskUrl(url.href));
  const shownValues = new Set(shown.searchParams.values());
  for (const pair of url.search.slice(1).split('&')) {
    const [[, value = ''] = []] = new URLSearchParams(pair);
    if (!shownValues.has(value)) yield* [value, pair.slice(pair.indexOf('=') + 1)];
  }
}

function* inHeader(value: string, name: string): Generator<string> {
  if (PLAIN_HEADERS.test(name) || isLonePlaceholder(value)) return;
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

export function* secretsInBody(body: string): Generator<string> {
  for (const pattern of BODY_FIELDS) {
    for (const [, name = '', value = ''] of body.matchAll(pattern)) {
      if (isSecretName(name))
        yield* [value, unescape(value.replaceAll('+', ' ')), value.replace(/\\(.)/g, '$1')];
    }
  }
}

function* inWholeUrl(text: string): Generator<string> {
  yield* secretsInUrl(text);
  const { pathname, search } = new URL(text);
  yield* [pathname + search, pathname].filter(({ length }) => length > MIN_GUESSED_CHARACTERS);
}

/** The parts of a marked text that the other side might repeat. */
const REPEATABLE: Record<Secrecy, (text: string, name: string) => Iterable<string>> = {
  // A private key is never sent, and its file can be too long to search for.
  all: (text) => (text.includes('PRIVATE KEY') ? [] : [text.trim()]),
  'whole-url': inWholeUrl,
  url: secretsInUrl,
  link: (text) => absoluteForms(text).flatMap(({ href }) => [...secretsInUrl(href)]),
  header: inHeader,
  body: secretsInBody,
  pem: () => [],
  variables: () => [],
};

/** What to `redact` from anything that was said in answer to these settings. */
export function secretsIn(schema: z.ZodType, settings: unknown): string[] {
  return secretTexts(schema, settings)
    .flatMap(({ path, value, marks }) => [...REPEATABLE[marks.secret](value, String(path.at(-1)))])
    .filter((secret) => secret !== '');
}

const ownSecrets = memoByObject((monitor: Partial<Monitor>) => secretsIn(monitorSchema, monitor));

export function secretsOf(monitor: Partial<Monitor>, hidden: Iterable<string> = []): string[] {
  return [...ownSecrets(monitor), ...hidden].filter((secret) => secret !== '');
}
