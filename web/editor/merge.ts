import { isSameJson } from '../../server/model/base/differences.js';
import type { FieldPath } from '../../server/model/base/errors.js';

type Fields = Record<string, unknown>;

const hasFields = (value: unknown): value is Fields => typeof value === 'object' && value !== null;

/** Lists are merged entry by entry only where the same keys stand in the same places. */
function shapeOf(value: unknown): unknown {
  if (!Array.isArray(value)) return hasFields(value) ? 'fields' : NaN;
  return value.map((entry: Fields | null) => entry?.key ?? NaN);
}

/** Carries unsaved edits over to settings that someone else has changed. Where both changed a field, theirs stands. */
export function mergeEdits<Value>(
  base: Value,
  mine: Value,
  theirs: Value,
): { merged: Value; clashes: FieldPath[] } {
  const clashes: FieldPath[] = [];
  function merge(was: unknown, own: unknown, other: unknown, path: FieldPath): unknown {
    if (isSameJson(was, own) || isSameJson(own, other)) return other;
    if (isSameJson(was, other)) return own;
    if (![own, other].every((one) => isSameJson(shapeOf(one), shapeOf(was)))) {
      clashes.push(path);
      return other;
    }
    const inner = (name: string | number): unknown =>
      merge((was as Fields)[name], (own as Fields)[name], (other as Fields)[name], [...path, name]);
    if (Array.isArray(other)) return other.map((_, index) => inner(index));
    return Object.fromEntries(
      Object.keys({ ...(own as Fields), ...(other as Fields) }).map((name) => [name, inner(name)]),
    );
  }
  return { merged: merge(base, mine, theirs, []) as Value, clashes };
}
