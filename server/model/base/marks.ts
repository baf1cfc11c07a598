// What a schema says of a field besides its rules: how a form shows it, and whether it is secret.
import { z } from 'zod';
import type { FieldPath } from './errors.js';

/** How much of a text is secret. What `${NAME}` put into a monitor is secret in all of them. */
export type Secrecy =
  /** A password, a token or a key. */
  | 'all'
  /** A URL that is a credential in itself, as a webhook's is. Only its origin shows. */
  | 'whole-url'
  /** A URL's password, and what looks like a key in its path or query. */
  | 'url'
  /** The same for a URL that may be relative, and may hold `{{name}}`. */
  | 'link'
  /** The value of any header but the well-known harmless ones. */
  | 'header'
  /** A request body that names a secret, or repeats one. */
  | 'body'
  /** A PEM file that holds a private key. */
  | 'pem'
  /** Nothing but what a variable put there. */
  | 'variables';

export type DurationUnit = 'ms' | 's' | 'm' | 'h' | 'd';

export interface Marks {
  label?: string;
  hint?: string;
  placeholder?: string;
  multiline?: boolean;
  /** A duration, and the units that a form offers for it. An empty field starts with the first. */
  units?: DurationUnit[];
  /** On a list or an object, this holds for each text in it. */
  secret?: Secrecy;
  /** It decides who receives the secrets beside it. A field that is marked as a URL always does. */
  destination?: boolean;
  /** In nines.yaml it may be the path of a file that holds the text. */
  file?: boolean;
  /** A list whose entries each have secrets and destinations of their own, and may be reordered. */
  separate?: boolean;
  /** A separate list whose entries can send on the secrets around them, so that their destinations count for all. */
  sharesSecrets?: boolean;
}

const registry = z.registry<Marks>();

/** A copy of `schema` with these marks. They outlast `.optional()`, `.max()` and the like. */
export function field<Schema extends z.ZodType>(schema: Schema, marks: Marks): Schema {
  const copy = schema.clone();
  registry.add(copy, marks);
  return copy;
}

/** A field that is stored encrypted, shown masked, and taken out of results and errors. */
export function secret<Schema extends z.ZodType>(schema: Schema, marks: Marks = {}): Schema {
  return field(schema, { secret: 'all', ...marks });
}

export interface Described {
  /** The schema within any `.optional()`, `.default()` or `.transform()`. */
  inner: z.ZodType;
  marks: Marks;
}

const described = new WeakMap<z.ZodType, Described>();

function wrappedBy(schema: z.ZodType): z.ZodType | undefined {
  if (schema instanceof z.ZodLazy) return schema.unwrap() as z.ZodType;
  if (schema instanceof z.ZodPipe) {
    return (schema.in instanceof z.ZodTransform ? schema.out : schema.in) as z.ZodType;
  }
  return (schema.def as { innerType?: z.ZodType }).innerType;
}

export function describeField(schema: z.ZodType): Described {
  let known = described.get(schema);
  if (!known) {
    const wrapped = wrappedBy(schema);
    const { inner, marks } = wrapped ? describeField(wrapped) : { inner: schema, marks: {} };
    described.set(schema, (known = { inner, marks: { ...marks, ...registry.get(schema) } }));
  }
  return known;
}

/** A value that its schema marks as a secret, a destination or a file; or a separate list. */
export interface Marked<Value = unknown> extends Described {
  path: FieldPath;
  value: Value;
}

function partsOf(schema: z.ZodType, value: object): [step: string | number, schema: z.ZodType][] {
  if (Array.isArray(value)) {
    return schema instanceof z.ZodArray ? value.map((_, index) => [index, schema.element as z.ZodType]) : [];
  }
  if (schema instanceof z.ZodObject) return Object.entries(schema.shape);
  if (!(schema instanceof z.ZodRecord)) return [];
  return Object.keys(value).map((name) => [name, schema.valueType as z.ZodType]);
}

function collectUnion(union: z.ZodUnion, { path, value, marks }: Marked, found: Marked[]): void {
  const { discriminator } = union.def as { discriminator?: string };
  let options = union.options as z.ZodType[];
  if (discriminator !== undefined) {
    const type = (value as Record<string, unknown>)[discriminator];
    // A token that was saved for one type must not go to another that has a field of the same name.
    found.push({ path: [...path, discriminator], value: type, inner: union, marks: { destination: true } });
    options = options.filter(
      (one) => !(one instanceof z.ZodObject) || z.safeParse(one.shape[discriminator], type).success,
    );
  }
  const all: Marked[] = [];
  for (const option of options) collect(option, value, path, marks, all);
  found.push(...new Map(all.map((one) => [JSON.stringify(one.path), one])).values());
}

function collect(schema: z.ZodType, value: unknown, path: FieldPath, outer: Marks, found: Marked[]): void {
  if (value === undefined || value === null) return;
  const { inner, marks: own } = describeField(schema);
  const { secret, destination, file } = outer;
  const marks = secret || destination || file ? { secret, destination, file, ...own } : own;
  if (inner instanceof z.ZodUnion) return collectUnion(inner, { path, value, inner, marks }, found);
  if (typeof value !== 'object' || marks.separate) {
    if (marks.secret || marks.destination || marks.file || marks.separate)
      found.push({ path, value, inner, marks });
    if (typeof value !== 'object') return;
  }
  for (const [step, part] of partsOf(inner, value)) {
    const child = (value as Record<string, unknown>)[step];
    if (child !== undefined) collect(part, child, [...path, step], marks, found);
  }
}

/** The marked parts of `value`, in the schema's order. The value need not be valid. */
export function markedIn(schema: z.ZodType, value: unknown): Marked[] {
  const found: Marked[] = [];
  collect(schema, value, [], {}, found);
  return found;
}
