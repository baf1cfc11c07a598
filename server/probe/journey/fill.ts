// Puts saved values into a step, each spelled so that it stays one value where it stands.
import { mapTexts } from '../../model/base/json-walk.js';
import { isFilled } from '../../model/monitor/journey/breaches.js';
import { fill, PLACEHOLDER } from '../../model/base/placeholders.js';
import type { Step } from '../../model/monitor/journey/step.js';
import { essenceOf } from '../../model/monitor/media-types.js';
import { Failure } from '../../net/failure.js';

export type Values = Map<string, string>;
type Escape = (value: string, name: string) => string;

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const JSON_TOKENS = new RegExp(`\\\\.|"|${PLACEHOLDER.source}`, 'gs');

const asItIs: Escape = (value) => value;
const inQuotes: Escape = (value) => JSON.stringify(value).slice(1, -1);
const inMarkup: Escape = (value) =>
  value.replace(/[&<>"'\t\n\r]/g, (one) => ENTITIES[one] ?? `&#${one.charCodeAt(0)};`);

/** By way of bytes, since half of a surrogate pair cannot be encoded. */
export function percentEncoded(value: string): string {
  return encodeURIComponent(Buffer.from(value).toString());
}

const inHeader: Escape = (value, name) => {
  if (!/[^\P{Cc}\t]/u.test(value)) return Buffer.from(value).toString('latin1');
  throw new Failure(
    'assertion',
    `{{${name}}} has a line break or control character, which a header cannot carry.`,
  );
};

const inUrl: Escape = (value) => percentEncoded(value);

/** YAML's double quotes take JSON's escapes. */
const BODY_ESCAPES: [type: RegExp, escape: Escape][] = [
  [/^application\/x-www-form-urlencoded$/, inUrl],
  [/[/+](xml|html)$/, inMarkup],
  [/[/+-](yaml|graphql)$/, inQuotes],
  [/\/csv$/, (value) => value.replaceAll('"', '""')],
];

function asJsonValue(value: string): string {
  try {
    JSON.parse(value);
    return value;
  } catch {
    return JSON.stringify(value);
  }
}

/** Outside quotes, a number, a list or an object goes in as it is. */
function fillJson(body: string, values: Values): string {
  let isInString = false;
  return body.replace(JSON_TOKENS, (token, name?: string) => {
    if (token === '"') isInString = !isInString;
    return name === undefined ? token : (isInString ? inQuotes : asJsonValue)(values.get(name)!, name);
  });
}

function fillText(text: string, values: Values, escape: Escape): string {
  return fill(text, (name) => escape(values.get(name)!, name));
}

function fillBody(body: string, values: Values, contentType: string): string {
  const type = essenceOf(contentType);
  // This also takes NDJSON, and AWS's "x-amz-json-1.1".
  if (type.includes('json')) return fillJson(body, values);
  return fillText(body, values, BODY_ESCAPES.find(([pattern]) => pattern.test(type))?.[1] ?? asItIs);
}

/** Only the step's own fields are filled: what it inherits is plain text. */
export function fillStep(step: Step, values: Values, contentType: string): Step {
  return mapTexts(step, (text, path) => {
    if (!isFilled(path)) return text;
    if (path[0] === 'body') return fillBody(text, values, contentType);
    if (path[0] === 'url') return fillText(text, values, inUrl);
    return fillText(text, values, path[0] === 'headers' || path[1] === 'bearer' ? inHeader : asItIs);
  }) as Step;
}
