import type { FieldPath } from './errors.js';

type Change = (text: string, path: FieldPath) => unknown;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A copy of parsed JSON or YAML in which `change` has replaced each text. */
export function mapTexts(value: unknown, change: Change, path: FieldPath = []): unknown {
  if (typeof value === 'string') return change(value, path);
  if (Array.isArray(value)) return value.map((item, index) => mapTexts(item, change, [...path, index]));
  if (value === null || typeof value !== 'object' || value instanceof Date) return value;
  return Object.fromEntries(
    Object.entries(value).map(([name, field]) => [name, mapTexts(field, change, [...path, name])]),
  );
}

export function valueAt(root: unknown, path: FieldPath): unknown {
  return path.reduce((parent, step) => (parent as Record<string, unknown> | null | undefined)?.[step], root);
}
