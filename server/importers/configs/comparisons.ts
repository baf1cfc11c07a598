// Other programs' comparisons, as assertions.
import type { Assertion } from '../../model/monitor/assertion.js';
import type { Draft } from './draft.js';
import { hasVariable } from './variables.js';

export type Operator = '==' | '!=' | '<' | '<=' | '>' | '>=';

const NUMBER = /^-?(0|[1-9]\d{0,14})(\.\d+)?$/;
const STEP = /\.?(?:\[(\d+)\]|`([^`]+)`|([\p{L}\d_@:$-]+))/guy;

export function escapePattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

/** A JSONPath for names and indexes such as `data[0].state`. Null for anything more. */
export function toJsonPath(path: string): string | null {
  const steps = [...path.matchAll(STEP)];
  if (steps.map(([whole]) => whole).join('') !== path) return null;
  const written = steps.map(([, index, quoted, name = quoted]) => {
    if (name === undefined) return `[${Number(index)}]`;
    return /^[A-Za-z_]\w*$/.test(name) ? `.${name}` : `[${JSON.stringify(name)}]`;
  });
  return `$${written.join('')}`;
}

/** The number or switch that a text spells exactly, or else the text. */
export function scalarOf(text: string): string | number | boolean {
  if (text === 'true' || text === 'false') return text === 'true';
  return NUMBER.test(text) && String(Number(text)) === text ? Number(text) : text;
}

/** For a comparison that assertions lack. A filter keeps the root's members only if `test` holds. */
export function holding(test: string): Assertion {
  return { jsonPath: `$[?${test}]`, exists: true };
}

function bound(draft: Draft, operator: Operator, limit: number, written: string): Assertion {
  const field = operator.startsWith('<') ? 'atMost' : 'atLeast';
  if (operator.endsWith('=')) return { [field]: limit };
  const whole = field === 'atMost' ? Math.ceil(limit) - 1 : Math.floor(limit) + 1;
  const kept = Number.isInteger(limit) ? whole : limit;
  const caveat = kept === limit ? 'which lets that very number pass' : 'which is the same for whole numbers';
  draft.note('change', `${written} became ${field}: ${kept}, ${caveat}.`);
  return { [field]: kept };
}

export interface Comparison {
  /** Undefined for the body's text. */
  jsonPath: string | undefined;
  operator: Operator;
  value: string;
  /** As the source has it, for remarks. */
  written: string;
}

/** Null if no assertion says the same. */
export function compare(draft: Draft, { jsonPath, operator, value, written }: Comparison): Assertion | null {
  if (operator === '==') return { jsonPath, equals: scalarOf(value) };
  if (operator !== '!=')
    return NUMBER.test(value) ? { jsonPath, ...bound(draft, operator, Number(value), written) } : null;
  if (value === '') return { jsonPath, matches: '\\S' };
  if (jsonPath === undefined || hasVariable(value)) return null;
  const spellings = new Set([value === 'null' ? null : scalarOf(value), value]);
  return holding([...spellings].map((one) => `${jsonPath} != ${JSON.stringify(one)}`).join(' && '));
}
