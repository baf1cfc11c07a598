// The outline of an answer, taken from its schema. It gives a table its columns even when there are no rows.
import { z } from 'zod';
import { type Content, type Item, pageItems } from './format.js';

export type Shape =
  | { kind: 'object'; fields: Record<string, Shape> }
  | { kind: 'list'; item: Shape }
  | { kind: 'text' | 'number' | 'boolean' }
  /** Anything of no fixed outline, such as a map of headers. */
  | { kind: 'json' };

type JsonSchema = z.core.JSONSchema.JSONSchema;

const SCALARS: Record<string, Shape> = {
  string: { kind: 'text' },
  number: { kind: 'number' },
  integer: { kind: 'number' },
  boolean: { kind: 'boolean' },
};

function outline(schema: JsonSchema): Shape {
  const alternatives = schema.anyOf?.filter(({ type }) => type !== 'null');
  if (alternatives?.length === 1) return outline(alternatives[0]!);
  const type = [schema.type]
    .flat()
    .filter((one) => one !== 'null')
    .join();
  if (type === 'array' && schema.items) return { kind: 'list', item: outline(schema.items as JsonSchema) };
  if (!schema.properties) return SCALARS[type] ?? { kind: 'json' };
  const fields = Object.entries(schema.properties).map(([name, field]) => [
    name,
    outline(field as JsonSchema),
  ]);
  return { kind: 'object', fields: Object.fromEntries(fields) };
}

const shapes = new WeakMap<z.ZodType, Shape>();

export function shapeOf(schema: z.ZodType): Shape {
  if (!shapes.has(schema)) shapes.set(schema, outline(z.toJSONSchema(schema, { unrepresentable: 'any' })));
  return shapes.get(schema)!;
}

/** The shape of one item, whether the schema is that of an item or of a page of them. */
export function itemShape(schema: z.ZodType, plural: string): Shape {
  const shape = shapeOf(schema);
  const list = shape.kind === 'object' && 'next' in shape.fields ? shape.fields[plural] : undefined;
  return list?.kind === 'list' ? list.item : shape;
}

export type Cell = string | number | boolean | null;

function columnPaths(shape: Shape, path: string[] = []): string[][] {
  if (shape.kind !== 'object') return [path];
  return Object.entries(shape.fields).flatMap(([name, field]) => columnPaths(field, [...path, name]));
}

function cellAt(item: Item, path: string[]): Cell {
  const value = path.reduce<unknown>((parent, name) => (parent as Item | null)?.[name], item) ?? null;
  if (value === null || typeof value !== 'object') return value as Cell;
  const isPlainList = Array.isArray(value) && value.every((one) => typeof one !== 'object');
  return isPlainList ? value.join(', ') : JSON.stringify(value);
}

/** One row for each item. A nested field is a column such as `period.start`. */
export function toTable(content: Content): { columns: string[]; rows: Cell[][] } {
  const paths = columnPaths(itemShape(content.schema, content.resource!.plural));
  const items = pageItems(content) ?? [content.body];
  return {
    columns: paths.map((path) => path.join('.')),
    rows: items.map((item) => paths.map((path) => cellAt(item, path))),
  };
}
