// What is wrong with a journey's steps, as far as can be told before it runs.
import type { FieldPath } from '../../base/errors.js';
import { mapTexts } from '../../base/json-walk.js';
import { exchangeBreaches } from '../exchange.js';
import type { Breach } from '../kinds/spec.js';
import { hasAuthorization, inherit, type Journey } from './inherit.js';
import { fill, namesIn } from '../../base/placeholders.js';
import type { Step } from './step.js';

/** With the limit on a saved value, it bounds the size of a request. */
const MAX_PLACEHOLDERS = 200;
const FILLED_FIELDS =
  /^(url|body|headers\/.+|auth\/(bearer|basic\/\w+|aws\/\w*(Key|KeyId|Token))|(as\/\d+\/)?expect\/\d+\/(equals|contains|notContains))$/;

/** Whether a `{{name}}` in this field of a step is replaced. */
export function isFilled(path: FieldPath): boolean {
  return FILLED_FIELDS.test(path.join('/'));
}

function urlHint(template: string, base: string): string | null {
  const [one, other] = ['1', 'b'].map((value) => {
    const text = fill(template, () => value);
    return URL.canParse(text, base) ? new URL(text, base) : undefined;
  });
  if (one?.origin !== other?.origin || /^\s*[^/?#]*\{\{[^/?#]*:/.test(template))
    return 'A saved value cannot choose the scheme, host or port. Write those out.';
  const isHttp = one && ['http:', 'https:'].includes(one.protocol) && one.port !== '0';
  return isHttp ? null : 'Give a path, such as /basket, or an https:// or http:// address.';
}

function placeholderBreaches({ name: _, ...step }: Step, saved: Set<string>): Breach[] {
  const breaches: Breach[] = [];
  let count = 0;
  mapTexts(step, (text, path) => {
    const names = namesIn(text);
    const unknown = names.find((name) => !saved.has(name));
    count += names.length;
    if (unknown !== undefined) {
      const known = saved.size > 0 ? `, or use one of: ${[...saved].join(', ')}` : '';
      breaches.push([path, `No earlier step saves {{${unknown}}}. Save it first${known}.`]);
    } else if (names.length > 0 && !isFilled(path)) {
      const places = 'url, headers, body, a token or password, equals, contains and notContains';
      breaches.push([path, `A saved value can stand only in ${places}.`]);
    }
    return text;
  });
  if (count > MAX_PLACEHOLDERS)
    breaches.push([[], `Use at most ${MAX_PLACEHOLDERS} saved values in a step.`]);
  return breaches;
}

function* saveBreaches({ save = {} }: Step, { as, languages, method }: Journey): Generator<Breach> {
  const sources = Object.values(save);
  if (sources.length > 0 && (as?.length || 1) * (languages?.length || 1) > 1)
    yield [['save'], 'A step that saves has one answer. Give it at most one type and one language.'];
  if (method === 'HEAD' && sources.some(({ header }) => header === undefined))
    yield [['save'], 'An answer to HEAD has no body. Use GET, or save only headers.'];
}

function* breachesOf(monitor: Journey, step: Step, saved: Set<string>): Generator<Breach> {
  yield* placeholderBreaches(step, saved);
  const hint = urlHint(step.url ?? '', monitor.url);
  if (hint) return yield [['url'], hint];
  if (step.auth && hasAuthorization(step))
    yield [['auth'], 'There is an Authorization header too. Keep one of the two.'];
  const whole = inherit(monitor, step);
  yield* exchangeBreaches(whole);
  yield* saveBreaches(step, whole);
}

export function* stepBreaches(monitor: Journey, steps: Step[]): Generator<Breach> {
  const saved = new Set<string>();
  for (const [index, step] of steps.entries()) {
    for (const [path, hint] of breachesOf(monitor, step, saved)) yield [['steps', index, ...path], hint];
    for (const name of Object.keys(step.save ?? {})) saved.add(name);
  }
}
