// Reads what an earlier version stored. It passed the rules of its day, so today's are not asked: a stricter
// one must not lock anybody out, and a mask would fail some. What it lacks is the fields that came since.
import { z } from 'zod';
import { describeField } from './marks.js';

type Fields = Record<string, unknown>;
type Upgrade = (value: unknown) => void;

const upgrades = new WeakMap<z.ZodType, Upgrade>();

function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null;
}

function objectUpgrade(schema: z.ZodObject): Upgrade {
  const fields = Object.entries<z.ZodType>(schema.shape).map(([name, field]) => ({
    name,
    field,
    hasDefault: field.safeParse(undefined).data !== undefined,
  }));
  const nested = ['object', 'array', 'record', 'union'];
  const open = fields.filter(
    ({ field, hasDefault }) => hasDefault || nested.includes(describeField(field).inner.type),
  );
  return (value) => {
    for (const { name, field, hasDefault } of open) {
      const given = (value as Fields)[name];
      if (given !== undefined) upgrade(field, given);
      else if (hasDefault) (value as Fields)[name] = structuredClone(field.parse(undefined));
    }
  };
}

/** Tells the alternatives of a union apart by the fields and tags that each requires. */
function matcherFor(option: z.ZodType): (value: unknown) => boolean {
  const { inner } = describeField(option);
  if (!(inner instanceof z.ZodObject)) return (value) => inner instanceof z.ZodArray && Array.isArray(value);
  const required = Object.entries<z.ZodType>(inner.shape).filter(
    ([, field]) => !field.safeParse(undefined).success,
  );
  return (value) =>
    required.every(([name, field]) => {
      const given = (value as Fields)[name];
      return field instanceof z.ZodLiteral ? given === field.value : given !== undefined;
    });
}

function upgradeFor(schema: z.ZodType): Upgrade {
  if (schema instanceof z.ZodObject) return objectUpgrade(schema);
  if (schema instanceof z.ZodUnion) {
    const options = (schema.options as z.ZodType[]).map((option) => ({
      option,
      matches: matcherFor(option),
    }));
    return (value) => {
      const chosen = options.find(({ matches }) => matches(value));
      if (chosen) upgrade(chosen.option, value);
    };
  }
  const entry =
    schema instanceof z.ZodArray ? schema.element : schema instanceof z.ZodRecord && schema.valueType;
  if (!entry) return () => {};
  return (value) => Object.values(value as Fields).forEach((one) => upgrade(entry as z.ZodType, one));
}

function upgrade(schema: z.ZodType, value: unknown): void {
  if (!isFields(value)) return;
  let known = upgrades.get(schema);
  if (!known) upgrades.set(schema, (known = upgradeFor(describeField(schema).inner)));
  known(value);
}

/** Stored JSON as `schema` describes it today. Defaults are filled in place, so pass a value that was just read. */
export function parseStored<Schema extends z.ZodType>(schema: Schema, stored: unknown): z.output<Schema> {
  upgrade(schema, stored);
  return stored as z.output<Schema>;
}
