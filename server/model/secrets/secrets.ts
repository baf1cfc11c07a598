// Which parts of the settings are secret, and how they are parted from the rest and joined to it again.
import type { FieldPath } from '../base/errors.js';
import { valueAt } from '../base/json-walk.js';
import type { Assertion } from '../monitor/assertion.js';
import type { Monitor } from '../monitor/monitor.js';
import { isSecretName, MASK, maskUrl, maskWebhookUrl } from './secret-url.js';
import type { ServiceSettings } from '../service/service.js';

export interface Secret {
  path: FieldPath;
  value: string;
}

/** Settings that are fit to show, and the values that were taken out of them. */
interface Parted<Settings> {
  masked: Settings;
  secrets: Secret[];
}

/** Any other header may carry a credential, under a name that nobody can foresee. */
export const PLAIN_HEADERS =
  /^(accept(-.+)?|cache-control|content-(type|language)|host|origin|pragma|user-agent)$/i;
const COMPARED_TEXTS = ['equals', 'contains', 'notContains', 'matches'] as const;
/** A name that is given a value in JSON, a form, YAML or XML. */
const BODY_FIELD = /(?<![\w-])([\w-]{1,60})(?=\\?["']?\s{0,9}[:=>\s])/g;

/** A copy of `settings` with each of `values` put in its place. */
export function withValues<Settings>(settings: Settings, values: Secret[]): Settings {
  if (values.length === 0) return settings;
  const copy = structuredClone(settings);
  for (const { path, value } of values) {
    (valueAt(copy, path.slice(0, -1)) as Record<string, unknown>)[path.at(-1)!] = value;
  }
  return copy;
}

function textsAt(settings: unknown, paths: FieldPath[]): Secret[] {
  return paths.flatMap((path) => {
    const value = valueAt(settings, path);
    return typeof value === 'string' && value !== '' ? [{ path, value }] : [];
  });
}

function comparedPaths(assertions: Assertion[] | undefined, parent: FieldPath): FieldPath[] {
  return (assertions ?? []).flatMap((_, index) =>
    COMPARED_TEXTS.map((field) => [...parent, 'expect', index, field]),
  );
}

/** The texts of a monitor that are secret always, or depending on what they hold. */
export function maskableTexts(monitor: Monitor): Secret[] {
  return textsAt(monitor, [
    ['url'],
    ['auth', 'bearer'],
    ['auth', 'basic', 'username'],
    ['auth', 'basic', 'password'],
    ['tls', 'ca'],
    ['tls', 'cert'],
    ['tls', 'key'],
    ['body'],
    ...Object.keys(monitor.headers ?? {})
      .sort()
      .map((name) => ['headers', name]),
    ...comparedPaths(monitor.expect, []),
    ...(monitor.as ?? []).flatMap((asked, index) =>
      typeof asked === 'string' ? [] : comparedPaths(asked.expect, ['as', index]),
    ),
  ]);
}

function bodyNamesSecret(body: string): boolean {
  for (const [name] of body.matchAll(BODY_FIELD)) if (isSecretName(name)) return true;
  return false;
}

function shownText({ path, value }: Secret, hidden: string[]): string {
  const [field, name] = path;
  if (field === 'url') return maskUrl(value, hidden);
  // One PEM file often holds both a certificate and its key.
  if (field === 'tls') return name === 'key' || value.includes('PRIVATE KEY') ? MASK : value;
  const isSecret =
    (field === 'auth' && path.at(-1) !== 'username') ||
    (field === 'headers' && !PLAIN_HEADERS.test(String(name))) ||
    (field === 'body' && bodyNamesSecret(value)) ||
    hidden.some((text) => value.includes(text));
  return isSecret ? MASK : value;
}

function part<Settings>(
  settings: Settings,
  texts: Secret[],
  show: (text: Secret) => string,
): Parted<Settings> {
  const hidden = texts
    .map((text) => ({ text, shown: show(text) }))
    .filter((one) => one.shown !== one.text.value);
  const masks = hidden.map(({ text, shown }) => ({ path: text.path, value: shown }));
  return { masked: withValues(settings, masks), secrets: hidden.map(({ text }) => text) };
}

/** `hidden` is what `${NAME}` put into the monitor, which is secret wherever it stands. */
export function partMonitor(monitor: Monitor, hidden: string[] = []): Parted<Monitor> {
  const credentials = [monitor.auth?.bearer, monitor.auth?.basic?.password].flatMap((text) => text || []);
  return part(monitor, maskableTexts(monitor), (text) =>
    shownText(text, text.path[0] === 'body' ? [...hidden, ...credentials] : hidden),
  );
}

export function webhookTexts(settings: ServiceSettings): Secret[] {
  const paths = settings.webhooks.flatMap((_, index) => [
    ['webhooks', index, 'url'],
    ['webhooks', index, 'secret'],
  ]);
  return textsAt(settings, paths);
}

export function partServiceSettings(settings: ServiceSettings): Parted<ServiceSettings> {
  return part(settings, webhookTexts(settings), ({ path, value }) =>
    path.at(-1) === 'url' ? maskWebhookUrl(value, Number(path[1])) : MASK,
  );
}

/** Whether this text stands for a secret, or holds a part that does. */
export function isMasked({ path, value }: Secret): boolean {
  return path.at(-1) === 'url' ? value.includes(MASK) : value === MASK;
}
