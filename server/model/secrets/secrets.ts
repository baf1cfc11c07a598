// Parts the secrets that a schema marks from the rest of the settings, and joins them again.
import type { z } from 'zod';
import type { FieldPath } from '../base/errors.js';
import { valueAt } from '../base/json-walk.js';
import { type Marked, markedIn, type Secrecy } from '../base/marks.js';
import { isLonePlaceholder } from '../base/placeholders.js';
import { maskLink } from './secret-link.js';
import { isSecretName, MASK, maskUrl, maskWholeUrl } from './secret-url.js';

export interface Secret {
  path: FieldPath;
  value: string;
}

export type SecretText = Marked<string> & { marks: { secret: Secrecy } };

/** Any other header may carry a credential, under a name that nobody can foresee. */
export const PLAIN_HEADERS =
  /^(accept(-.+)?|cache-control|content-(type|language)|host|origin|pragma|user-agent)$/i;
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

export function isSecretText(one: Marked): one is SecretText {
  return one.marks.secret !== undefined && typeof one.value === 'string' && one.value !== '';
}

/** The texts that are secret always, or depending on what they hold. */
export function secretTexts(schema: z.ZodType, settings: unknown): SecretText[] {
  return markedIn(schema, settings).filter(isSecretText);
}

export function isUrl({ marks }: Marked): boolean {
  return marks.secret === 'url' || marks.secret === 'whole-url' || marks.secret === 'link';
}

/** Whether this text stands for a secret, or holds a part that does. */
export function isMasked(text: SecretText): boolean {
  return isUrl(text) ? text.value.includes(MASK) : text.value === MASK;
}

function bodyNamesSecret(body: string): boolean {
  for (const [name] of body.matchAll(BODY_FIELD)) if (isSecretName(name)) return true;
  return false;
}

function shownText({ path, value, marks }: SecretText, hidden: string[], credentials: string[]): string {
  const holds = (texts: string[]): boolean => texts.some((text) => value.includes(text));
  const maskedIf = (isSecret: boolean): string => (isSecret ? MASK : value);
  switch (marks.secret) {
    case 'all':
      return MASK;
    case 'whole-url':
      return maskWholeUrl(
        value,
        path.findLast((step) => typeof step === 'number'),
      );
    case 'url':
      return maskUrl(value, hidden);
    case 'link':
      return maskLink(value, hidden);
    case 'header':
      return maskedIf(
        !(PLAIN_HEADERS.test(String(path.at(-1))) || isLonePlaceholder(value)) || holds(hidden),
      );
    case 'body':
      return maskedIf(bodyNamesSecret(value) || holds(hidden) || holds(credentials));
    case 'pem':
      // One PEM file often holds both a certificate and its key.
      return maskedIf(value.includes('PRIVATE KEY'));
    case 'variables':
      return maskedIf(holds(hidden));
  }
}

/**
 * Gives settings that are fit to show, and the values that were taken out of them.
 * `hidden` is what `${NAME}` put into the settings, which is secret wherever it stands.
 */
export function partSecrets<Settings>(
  schema: z.ZodType,
  settings: Settings,
  hidden: string[] = [],
): { masked: Settings; secrets: Secret[] } {
  const texts = secretTexts(schema, settings);
  const credentials = texts.filter(({ marks }) => marks.secret === 'all').map(({ value }) => value);
  const secrets: Secret[] = [];
  const masks: Secret[] = [];
  for (const text of texts) {
    const shown = shownText(text, hidden, credentials);
    if (shown === text.value) continue;
    secrets.push({ path: text.path, value: text.value });
    masks.push({ path: text.path, value: shown });
  }
  return { masked: withValues(settings, masks), secrets };
}
