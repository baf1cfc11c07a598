import type { z } from 'zod';
import { fieldName, type FieldPath, InputError, type Problem } from './errors.js';
import { valueAt } from './json-walk.js';
import { markedIn } from './marks.js';
import { isOneTypoApart } from './typos.js';

export const MAX_PROBLEMS = 20;
const MAX_SHOWN_CHARACTERS = 60;
/** A value under one of these may be a secret, even one that stands where no mark is. An error never repeats it. */
const UNSHOWN_FIELDS = new Set(['auth', 'headers', 'body', 'tls', 'password', 'secret', 'token', 'url']);

const TYPE_HINTS: Record<string, string> = {
  string: 'Give text, in quotes if it looks like a number.',
  number: 'Give a number, with a decimal point and no quotes or percent sign.',
  int: 'Give a whole number.',
  boolean: 'Give true or false.',
  array: 'Give a list, such as [a, b].',
  object: 'Give named fields, such as { name: value }.',
  record: 'Give named fields, such as { name: value }.',
};
const COUNTED: Record<string, string> = { string: 'character', array: 'item' };

function limit(amount: number | bigint, origin: string): string {
  const noun = COUNTED[origin];
  return noun ? `${amount} ${noun}${amount === 1 ? '' : 's'}` : String(amount);
}

/** The mend for a field whose schema gives none of its own. */
const defaultHint: z.core.$ZodErrorMap = (issue) => {
  switch (issue.code) {
    case 'invalid_type':
      return issue.input === undefined ? 'It is required.' : TYPE_HINTS[issue.expected];
    case 'invalid_value':
      return `Use one of: ${issue.values.join(', ')}.`;
    case 'too_small':
      return `Give ${issue.inclusive ? 'at least' : 'more than'} ${limit(issue.minimum, issue.origin)}.`;
    case 'too_big':
      return `Give ${issue.inclusive ? 'at most' : 'less than'} ${limit(issue.maximum, issue.origin)}.`;
    case 'unrecognized_keys': {
      const known = Object.keys((issue.inst as Partial<z.ZodObject> | undefined)?.shape ?? {});
      return known.length > 0 ? `Remove it, or use one of: ${known.join(', ')}.` : 'Remove it.';
    }
    default:
      return undefined;
  }
};

function describeValue(input: unknown, path: FieldPath): string {
  const value = valueAt(input, path);
  if (value === undefined) return 'is missing';
  if (value === null || value === '') return 'is empty';
  if (typeof value === 'object' || path.some((step) => UNSHOWN_FIELDS.has(String(step)))) return '';
  const text = typeof value === 'string' ? JSON.stringify(value) : String(value);
  return `is ${text.length > MAX_SHOWN_CHARACTERS ? `${text.slice(0, MAX_SHOWN_CHARACTERS)}…` : text}`;
}

/** Of a union's alternatives, the one that the writer most likely meant: of the right type, and least wrong. */
function closestAlternative(alternatives: z.core.$ZodIssue[][]): z.core.$ZodIssue[] | undefined {
  const hasWrongType = (issues: z.core.$ZodIssue[]): boolean =>
    issues.some((issue) => issue.code === 'invalid_type' && issue.path.length === 0);
  return alternatives.filter((issues) => !hasWrongType(issues)).sort((a, b) => a.length - b.length)[0];
}

/** Where the name is one typo away from a known one, names that in place of the whole list. */
function suggestField(name: string, hint: string): string {
  const known = /use one of: (.+)\.$/.exec(hint)?.[1]?.split(', ') ?? [];
  const meant = known.find((field) => isOneTypoApart(name, field));
  return meant ? `Did you mean "${meant}"?` : hint;
}

function toProblems(issue: z.core.$ZodIssue, input: unknown, parent: FieldPath = []): Problem[] {
  const path = [...parent, ...(issue.path as FieldPath)];
  if (issue.code === 'unrecognized_keys') {
    return issue.keys.map((key) => ({
      path: [...path, key],
      found: 'is not a known field',
      hint: suggestField(key, issue.message),
    }));
  }
  const inner = issue.code === 'invalid_union' ? closestAlternative(issue.errors) : undefined;
  if (inner) return inner.flatMap((one) => toProblems(one, input, path));
  return [{ path, found: describeValue(input, path), hint: issue.message }];
}

function withoutSecrets(problems: Problem[], schema: z.ZodType, input: unknown): Problem[] {
  const secrets = markedIn(schema, input).filter(
    ({ value, marks }) => marks.secret && marks.secret !== 'variables' && value !== '',
  );
  const names = new Set(secrets.map(({ path }) => fieldName(path)));
  return problems.map((one) => (names.has(fieldName(one.path)) ? { ...one, found: '' } : one));
}

/** The same problems, for an input that holds the checked one at `parent`. */
export function problemsUnder(parent: FieldPath, problems: Problem[]): Problem[] {
  return problems.map((problem) => ({ ...problem, path: [...parent, ...problem.path] }));
}

export type Validated<Value> = { ok: true; value: Value } | { ok: false; problems: Problem[] };

/** Checks any input, from a file, a request or a form, and words its problems alike. */
export function validate<Schema extends z.ZodType>(
  schema: Schema,
  input: unknown,
  maxProblems: number = MAX_PROBLEMS,
): Validated<z.output<Schema>> {
  const result = schema.safeParse(input, { error: defaultHint });
  if (result.success) return { ok: true, value: result.data };
  const problems = result.error.issues.slice(0, maxProblems).flatMap((issue) => toProblems(issue, input));
  return { ok: false, problems: withoutSecrets(problems.slice(0, maxProblems), schema, input) };
}

/** Like `validate`, but throws an `InputError`. */
export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = validate(schema, input);
  if (!result.ok) throw InputError.from(result.problems);
  return result.value;
}
