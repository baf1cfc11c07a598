import { importLate } from '../../runtime/import-late.js';
import type { Assertion, Comparison } from '../../model/monitor/assertion.js';
import { compareNumbers } from './numbers.js';

export const loadRegex = importLate(() => import('./regex.js'));

export function textOf(value: unknown): string {
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

function equals(actual: unknown, expected: unknown): boolean {
  return compareNumbers(actual, expected) === 0 || textOf(actual) === textOf(expected);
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
  atLeast: { words: 'be at least', holds: (actual, least) => compareNumbers(actual, least) >= 0 },
  atMost: { words: 'be at most', holds: (actual, most) => compareNumbers(actual, most) <= 0 },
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
