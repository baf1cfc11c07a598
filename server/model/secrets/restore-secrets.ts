// A masked value that comes back from a client stands for the stored one, as long as it goes to the same places.
// Otherwise anyone who may edit a monitor could have its secrets sent to a server of their own.
import type { z } from 'zod';
import { isSameJson } from '../base/differences.js';
import { type FieldPath, InputError, type Problem } from '../base/errors.js';
import { valueAt } from '../base/json-walk.js';
import { type Marked, markedIn } from '../base/marks.js';
import { destinationOfLink } from './secret-link.js';
import { destinationOf, MASK, unmaskUrl } from './secret-url.js';
import { isMasked, isSecretText, isUrl, type Secret, type SecretText, withValues } from './secrets.js';

const HINTS = {
  moved: 'Enter this again: a stored secret is never sent to another address than the one it was saved for.',
  missing: 'Enter the value itself. No secret is stored here that the asterisks could stand for.',
  unreadable: 'Enter this again: it was stored under another secret key, and cannot be read.',
};

/** What is stored. `whole` is null if the present key cannot open it. */
export interface Stored<Settings> {
  masked: Settings;
  whole: Settings | null;
}

type Restored = { value: string } | { refused: keyof typeof HINTS };

/** The marked parts of some settings, less what is in their separate lists. */
function ownParts(schema: z.ZodType, settings: unknown): Marked[] {
  const all = markedIn(schema, settings);
  const lists = all.filter(({ marks }) => marks.separate).map(({ path }) => path);
  const isIn = (path: FieldPath, list: FieldPath): boolean =>
    path.length > list.length && list.every((step, index) => path[index] === step);
  return all.filter(({ path }) => !lists.some((list) => isIn(path, list)));
}

function isDestination(part: Marked): boolean {
  // Behind a shared proxy, the Host header decides who gets the request.
  const isHost = part.marks.secret === 'header' && /^host$/i.test(String(part.path.at(-1)));
  return part.marks.destination ?? (isHost || isUrl(part));
}

/** Who receives the secrets, by field. A field that is as it was shown counts as what is stored. */
function destinations(schema: z.ZodType, settings: unknown, stored?: Stored<unknown>): object {
  const entries = ownParts(schema, settings).map((part) => {
    const { path, value, marks } = part;
    const name = path.join('/').toLowerCase();
    if (marks.sharesSecrets) return [name, sharedDestinations(part)];
    if (!isDestination(part)) return [name, null];
    const isKept = stored && value === valueAt(stored.masked, path);
    const text = String(isKept ? valueAt(stored.whole, path) : value);
    if (marks.secret === 'link') return [name, destinationOfLink(text)];
    return [name, (text.includes('://') && destinationOf(text)) || text];
  });
  return Object.fromEntries(entries.filter(([, destination]) => destination !== null));
}

function elementOf(list: Marked): z.ZodType {
  return (list.inner as z.ZodArray<z.ZodType>).element;
}

/** Those of all entries, in whatever order they stand. Null if they have none of their own. */
function sharedDestinations(list: Marked): string[] | null {
  const all = (list.value as unknown[]).map((entry) => JSON.stringify(destinations(elementOf(list), entry)));
  const distinct = [...new Set(all)].filter((one) => one !== '{}').sort();
  return distinct.length > 0 ? distinct : null;
}

function lookUp(text: SecretText, stored: Stored<unknown> | undefined, hasMoved: boolean): Restored {
  if (!stored) return { refused: 'missing' };
  if (!stored.whole) return { refused: 'unreadable' };
  if (hasMoved) return { refused: 'moved' };
  const whole = valueAt(stored.whole, text.path);
  if (typeof whole !== 'string') return { refused: 'missing' };
  if (text.value === valueAt(stored.masked, text.path)) return { value: whole };
  if (text.marks.secret !== 'url' || !URL.canParse(text.value)) return { refused: 'missing' };
  const value = unmaskUrl(text.value, whole);
  if (destinationOf(value) !== destinationOf(whole)) return { refused: 'moved' };
  return value.includes(MASK) ? { refused: 'missing' } : { value };
}

/** Which stored entry this was: the one with its key, or with its address as shown, or in its place. */
function storedIndexOf(schema: z.ZodType, entries: unknown[], index: number, stored: unknown[]): number {
  const nameOf = (entry: unknown): unknown =>
    valueAt(entry, ['key']) ??
    ownParts(schema, entry)
      .filter(isDestination)
      .map(({ value }) => value);
  const name = nameOf(entries[index]);
  const alike = stored.flatMap((entry, place) => (isSameJson(nameOf(entry), name) ? place : []));
  if (alike.length === 1) return alike[0]!;
  // Once one of several that look alike is removed, a place could lead to its secret.
  const isUnsure = alike.length > 1 && entries.length < stored.length;
  return typeof name === 'string' || isUnsure ? -1 : index;
}

/** The same for entries that may all have one address: the one that is unchanged, or has its name, or its address. */
function storedStepOf(entries: unknown[], index: number, stored: unknown[]): number {
  const entry = entries[index];
  if (isSameJson(entry, stored[index])) return index;
  for (const path of [[], ['name'], ['url']]) {
    const value = valueAt(entry, path);
    const alike = stored.filter((one) => value !== undefined && isSameJson(valueAt(one, path), value));
    if (alike.length === 1) return stored.indexOf(alike[0]);
  }
  return entries.length === stored.length ? index : -1;
}

function* restoreAll(
  schema: z.ZodType,
  settings: unknown,
  stored: Stored<unknown> | undefined,
  outer: { path: FieldPath; hasMoved: boolean },
): Generator<Restored & { path: FieldPath }> {
  const hasMoved =
    outer.hasMoved ||
    (!!stored?.whole &&
      !isSameJson(destinations(schema, settings, stored), destinations(schema, stored.whole)));
  for (const part of ownParts(schema, settings)) {
    const path = [...outer.path, ...part.path];
    if (isSecretText(part) && isMasked(part)) yield { path, ...lookUp(part, stored, hasMoved) };
    if (!Array.isArray(part.value)) continue;
    const element = elementOf(part);
    const shown = (valueAt(stored?.masked, part.path) ?? []) as unknown[];
    for (const [index, entry] of part.value.entries()) {
      const place = part.marks.sharesSecrets
        ? storedStepOf(part.value, index, shown)
        : storedIndexOf(element, part.value, index, shown);
      const whole = stored?.whole ? valueAt(stored.whole, [...part.path, place]) : null;
      const twin = place in shown ? { masked: shown[place], whole } : undefined;
      yield* restoreAll(element, entry, twin, { path: [...path, index], hasMoved });
    }
  }
}

/** Puts back the stored secrets that masks stand for. Throws `InputError` for those that must be entered again. */
export function restoreSecrets<Settings>(
  schema: z.ZodType,
  settings: Settings,
  stored: Stored<unknown> | undefined,
): Settings {
  const values: Secret[] = [];
  const problems: Problem[] = [];
  for (const one of restoreAll(schema, settings, stored, { path: [], hasMoved: false })) {
    if ('value' in one) values.push(one);
    else problems.push({ path: one.path, found: '', hint: HINTS[one.refused] });
  }
  if (problems.length > 0) throw InputError.from(problems);
  return withValues(settings, values);
}
