import { importLate } from '../../runtime/import-late.js';
import type { Assertion, Comparison } from '../../model/monitor/assertion.js';

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const INTEGER = /^[+-]?\d+$/;
const MAX_NUMBER_CHARACTERS = 400;

export const loadRegex = importLate(() => import('./regex.js'));

function textOf(value: unknown): string {
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

export function numberOf(value: unknown): number {
  if (typeof value === 'number') return value;
  const text = typeof value === 'string' ? value.trim() : '';
  return text.length <= MAX_NUMBER_CHARACTERS && NUMBER.test(text) ? Number(text) : NaN;
}

function equals(actual: unknown, expected: unknown): boolean {
  if (numberOf(actual) !== numberOf(expected)) return textOf(actual) === textOf(expected);
  // Two long identifiers can round to the same number.
  const texts = [actual, expected].filter((value) => typeof value === 'string').map((text) => text.trim());
  return (
    texts.length < 2 || !texts.every((text) => INTEGER.test(text)) || BigInt(texts[0]!) === BigInt(texts[1]!)
  );
}

/** A list contains its items: ["administrator"] does not contain "admin". */
function contains(actual: unknown, part: unknown): boolean {
  if (!Array.isArray(actual)) return textOf(actual).includes(textOf(part));
  return actual.some((item) => (typeof item === 'object' ? contains(item, part) : equals(item, part)));
}

/** As in Perl and Python, "^ok$" matches an "ok" that ends with a line break. */
async function matches(actual: unknown, pattern: unknown): Promise<boolean> {
  const [regex, text] = [(await loadRegex()).compileRegex(String(pattern)), textOf(actual)];
  return regex.test(text) || (text.endsWith('\n') && regex.test(text.replace(/\r?\n$/, '')));
}

interface Comparer {
  /** Follows "Expected the body to". */
  words: string;
  holds(actual: unknown, expected: unknown): boolean | Promise<boolean>;
}

const COMPARERS: Record<Comparison, Comparer> = {
  equals: { words: 'equal', holds: equals },
  contains: { words: 'contain', holds: contains },
  notContains: { words: 'not contain', holds: (actual, part) => !contains(actual, part) },
  matches: { words: 'match', holds: matches },
  atLeast: { words: 'be at least', holds: (actual, least) => numberOf(actual) >= Number(least) },
  atMost: { words: 'be at most', holds: (actual, most) => numberOf(actual) <= Number(most) },
  exists: { words: 'exist', holds: (_, wanted) => wanted === true },
};

function comparisonOf(assertion: Assertion): Comparison {
  return (Object.keys(COMPARERS) as Comparison[]).find((name) => assertion[name] !== undefined)!;
}

/** `actual` is undefined where the subject matched nothing. */
export async function holds(assertion: Assertion, actual: unknown): Promise<boolean> {
  if (actual === undefined) return assertion.exists === false;
  const comparison = comparisonOf(assertion);
  return COMPARERS[comparison].holds(actual, assertion[comparison]);
}

export function describeExpectation(assertion: Assertion, quote: (value: unknown) => string): string {
  if (assertion.exists !== undefined) return assertion.exists ? 'exist' : 'be absent';
  const comparison = comparisonOf(assertion);
  return `${COMPARERS[comparison].words} ${quote(assertion[comparison])}`;
}
