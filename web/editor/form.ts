// A form is one JSON value. Each control holds a `Part` of it, which knows its value, its error and how to change it.
import { useState } from 'react';
import type { z } from 'zod';
import type { ProblemDocument } from '../../server/model/api/problem.js';
import type { FieldPath, Problem } from '../../server/model/base/errors.js';
import { valueAt } from '../../server/model/base/json-walk.js';
import { validate } from '../../server/model/base/validate.js';
import { ApiError } from '../api/index.js';

const MAX_WAITED_FRAMES = 120;

export interface Mistake {
  path: FieldPath;
  hint: string;
}

export interface Binding<Value> {
  path: FieldPath;
  value: Value;
  set(value: Value): void;
  /** What is wrong with this very part. */
  error: string | undefined;
  /** What is wrong with it or with anything in it. */
  mistakes: Mistake[];
  at<Name extends keyof NonNullable<Value> & (string | number)>(
    name: Name,
  ): Binding<NonNullable<Value>[Name]>;
}

export interface Form<Value> {
  root: Binding<Value>;
  /** Whether the part at `path`, by default the whole, is fit to send. If not, its errors show from now on. */
  check(path?: FieldPath): boolean;
  /** Shows the server's errors beside their fields, until those are edited. */
  refuse(mistakes: Mistake[]): void;
  reset(value: Value): void;
}

function isWithin(path: FieldPath, parent: FieldPath): boolean {
  return parent.every((step, index) => path[index] === step);
}

/** Setting a field to undefined removes it. */
function withValue(parent: unknown, [step, ...rest]: FieldPath, value: unknown): unknown {
  if (step === undefined) return value;
  const child = withValue(valueAt(parent, [step]), rest, value);
  if (Array.isArray(parent)) return parent.map((item, index) => (index === step ? child : item));
  const fields = Object.entries({ ...(parent as object), [step]: child });
  return Object.fromEntries(fields.filter(([, field]) => field !== undefined));
}

function toMistake({ path, found, hint }: Problem): Mistake {
  return { path, hint: found === 'is missing' || found === 'is empty' ? 'Fill this in.' : hint };
}

export function mistakesOf(error: unknown): Mistake[] {
  const errors = error instanceof ApiError ? (error.problem as Partial<ProblemDocument>).errors : undefined;
  return (errors ?? []).map(({ path, detail }) => ({ path, hint: detail }));
}

/** An error can take some renders to show, as its tab and its monitor may have to open first. */
function focusFirstError(framesLeft = MAX_WAITED_FRAMES): void {
  requestAnimationFrame(() => {
    const error = document.querySelector('.card .field-error');
    if (!error) return framesLeft > 0 && focusFirstError(framesLeft - 1);
    error.closest('details')?.setAttribute('open', '');
    error.scrollIntoView({ block: 'center' });
    error.parentElement
      ?.querySelector<HTMLElement>('input, select, textarea')
      ?.focus({ preventScroll: true });
  });
}

export function useForm<Value>(schema: z.ZodType, initial: Value | (() => Value)): Form<Value> {
  const [value, setValue] = useState(initial);
  const [checkedPaths, setCheckedPaths] = useState<FieldPath[]>([]);
  const [refusals, setRefusals] = useState<Mistake[]>([]);

  function mistakesWithin(parents: FieldPath[]): Mistake[] {
    const result = parents.length > 0 ? validate(schema, value) : null;
    const problems = result?.ok === false ? result.problems : [];
    return problems.filter(({ path }) => parents.some((parent) => isWithin(path, parent))).map(toMistake);
  }
  const shown = [...mistakesWithin(checkedPaths), ...refusals];

  function partAt<Inner>(path: FieldPath): Binding<Inner> {
    const mistakes = shown.filter((mistake) => isWithin(mistake.path, path));
    return {
      path,
      value: valueAt(value, path) as Inner,
      error: mistakes.find((mistake) => mistake.path.length === path.length)?.hint,
      mistakes,
      at: (name) => partAt([...path, name]),
      set(inner) {
        setValue((whole) => withValue(whole, path, inner) as Value);
        setRefusals((all) => all.filter((one) => !isWithin(one.path, path) && !isWithin(path, one.path)));
      },
    };
  }

  return {
    root: partAt([]),
    check(path = []) {
      const isSound = mistakesWithin([path]).length === 0;
      setRefusals([]);
      setCheckedPaths((paths) => (isSound ? paths : [...paths, path]));
      if (!isSound) focusFirstError();
      return isSound;
    },
    refuse(mistakes) {
      setRefusals(mistakes);
      if (mistakes.length > 0) focusFirstError();
    },
    reset(next) {
      setValue(next);
      setCheckedPaths([]);
      setRefusals([]);
    },
  };
}
