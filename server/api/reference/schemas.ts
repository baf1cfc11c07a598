import { z } from 'zod';

export type JsonSchema = z.core.JSONSchema.JSONSchema;
type Direction = 'input' | 'output';

const PREFIX = '#/components/schemas/';

/** Drops what zod adds that a format or a type already says. */
function tidy({ jsonSchema }: { jsonSchema: JsonSchema }): void {
  if (jsonSchema.format) delete jsonSchema.pattern;
  if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
  if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
}

export function toJsonSchema(schema: z.ZodType, io: Direction): JsonSchema {
  const { $schema, ...rest } = z.toJSONSchema(schema, {
    io,
    unrepresentable: 'any',
    override(node) {
      tidy(node);
      // A later release may add to an answer, and a generated client must not refuse it for that.
      if (io === 'output' && node.jsonSchema.additionalProperties === false)
        delete node.jsonSchema.additionalProperties;
    },
  });
  return rest;
}

/** The schemas of an OpenAPI document. One that several routes share is written once, under its first name. */
export class SchemaCatalogue {
  readonly schemas: Record<string, JsonSchema> = {};
  readonly #names = { input: new Map<z.ZodType, string>(), output: new Map<z.ZodType, string>() };

  refer(schema: z.ZodType, io: Direction, name: string): JsonSchema {
    if (!this.#names[io].has(schema)) {
      this.#names[io].set(schema, name);
      this.#add(name, toJsonSchema(schema, io));
    }
    return { $ref: PREFIX + this.#names[io].get(schema) };
  }

  /** A recursive schema refers to its own root and `$defs`. Each of those becomes a schema of the document. */
  #add(name: string, schema: JsonSchema): void {
    const relocate = (key: string, value: unknown): unknown =>
      key === '$ref' ? String(value).replace(/^#(\/\$defs\/)?/, PREFIX + name) : value;
    const { $defs = {}, ...root } = JSON.parse(JSON.stringify(schema, relocate)) as JsonSchema;
    this.schemas[name] = root;
    for (const [part, definition] of Object.entries($defs)) this.schemas[name + part] = definition;
  }
}
