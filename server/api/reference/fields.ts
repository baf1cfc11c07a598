// A JSON Schema as the rows of a table: one for each field, however deep.
import type { JsonSchema } from './schemas.js';

export interface FieldRow {
  name: string;
  type: string;
  notes: string;
}

function typeOf(schema: JsonSchema): string {
  const alternatives = schema.anyOf ?? schema.oneOf;
  if (alternatives) return [...new Set(alternatives.map(typeOf))].join(' or ');
  if (schema.enum) return schema.enum.map((value) => JSON.stringify(value)).join(', ');
  if (schema.const !== undefined) return JSON.stringify(schema.const);
  if (schema.type === 'array') return `list of ${typeOf((schema.items ?? {}) as JsonSchema)}`;
  return schema.format ?? [schema.type ?? (schema.$ref ? 'object' : 'anything')].flat().join(' or ');
}

export function fieldRow(name: string, schema: JsonSchema, isRequired: boolean): FieldRow {
  const hasPlainDefault = schema.default !== undefined && typeof schema.default !== 'object';
  const notes = [
    isRequired && 'Required.',
    schema.description,
    hasPlainDefault && `The default is ${JSON.stringify(schema.default)}.`,
  ];
  return { name, type: typeOf(schema), notes: notes.filter(Boolean).join(' ') };
}

/** `resolve` follows a `$ref`. A recursive schema is followed once. */
export function fieldRows(
  root: JsonSchema,
  resolve: (ref: string) => JsonSchema,
  marksRequired: boolean,
): FieldRow[] {
  function walk(schema: JsonSchema, path: string, followed: string[]): FieldRow[] {
    const { $ref, items, properties = {}, required = [] } = schema;
    if ($ref) return followed.includes($ref) ? [] : walk(resolve($ref), path, [...followed, $ref]);
    if (items) return walk(items as JsonSchema, `${path}[]`, followed);
    const alternatives = schema.anyOf ?? schema.oneOf;
    if (alternatives) return alternatives.flatMap((one) => walk(one, path, followed));
    return Object.entries(properties as Record<string, JsonSchema>).flatMap(([key, field]) => {
      const name = path ? `${path}.${key}` : key;
      return [fieldRow(name, field, marksRequired && required.includes(key)), ...walk(field, name, followed)];
    });
  }
  // The alternatives of a union often share fields.
  return [...new Map(walk(root, '', []).map((row) => [`${row.name} ${row.type}`, row])).values()];
}
