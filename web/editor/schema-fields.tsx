// Draws the fields of a schema from their types and marks, so that a spec needs no form of its own.
import { Fragment, type ReactNode } from 'react';
import { z } from 'zod';
import { describeField } from '../../server/model/base/marks.js';
import { MASK } from '../../server/model/secrets/secret-url.js';
import { FieldError } from '../ui/index.js';
import {
  CheckInput,
  ChoiceInput,
  DurationInput,
  ListInput,
  LongTextInput,
  NumberInput,
  SecretInput,
  TextInput,
} from './controls.js';
import type { Binding } from './form.js';
import { Rows } from './layout.js';

const URL_KEPT_HINT = 'The asterisks stand for a stored secret. Leave them to keep it.';

/** The schema says what type a part has, which the compiler cannot follow. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type AnyBinding = Binding<any>;

/** Draws one field in place of the usual control. */
export type CustomFields = Record<string, (part: AnyBinding) => ReactNode>;

/** What a form starts with: defaults, and empty texts where one is required. */
export function blankOf(schema: z.ZodType): unknown {
  const unset = schema.safeParse(undefined);
  if (unset.success) return unset.data;
  const { inner } = describeField(schema);
  if (inner instanceof z.ZodLiteral) return inner.value;
  if (inner instanceof z.ZodEnum) return inner.options[0];
  if (inner instanceof z.ZodBoolean) return false;
  if (inner instanceof z.ZodArray) return [];
  if (!(inner instanceof z.ZodObject)) return inner.type === 'string' ? '' : undefined;
  const fields = Object.entries<z.ZodType>(inner.shape).map(([name, one]) => [name, blankOf(one)]);
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
}

/** "tokenUrl" is "Token URL". */
function labelFor(name: string): string {
  return name
    .replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
    .replace(/\burl\b/, 'URL')
    .replace(/^./, (one) => one.toUpperCase());
}

interface FieldProps {
  schema: z.ZodType;
  part: AnyBinding;
  custom?: CustomFields;
}

export function SchemaField({ schema, part, custom }: FieldProps): ReactNode {
  const { inner, marks } = describeField(schema);
  const unset = schema.safeParse(undefined);
  const { label = labelFor(String(part.path.at(-1))), hint, units, secret } = marks;
  const placeholder = marks.placeholder ?? (unset.data === undefined ? undefined : String(unset.data));
  const named = { part, label, hint };
  const optional = unset.success && (unset.data === undefined || !units);
  const props = { ...named, placeholder, optional };
  if (inner instanceof z.ZodLiteral) return null;
  if (inner instanceof z.ZodObject) return <SchemaFields schema={inner} part={part} custom={custom} />;
  if (inner instanceof z.ZodBoolean) {
    return <CheckInput {...named} part={{ ...part, value: part.value ?? unset.data }} />;
  }
  if (inner instanceof z.ZodEnum) {
    const unsetChoice = unset.success && unset.data === undefined ? [['', 'Not set']] : [];
    const options = Object.fromEntries([...unsetChoice, ...inner.options.map((one) => [one, String(one)])]);
    const set = (choice: string): void => part.set(choice || undefined);
    return (
      <ChoiceInput {...named} part={{ ...part, value: part.value ?? unset.data, set }} options={options} />
    );
  }
  if (inner instanceof z.ZodArray) {
    const element = inner.element as z.ZodType;
    if (!(describeField(element).inner instanceof z.ZodObject)) return <ListInput {...props} />;
    return (
      <Rows<unknown> part={part} noun={label.toLowerCase()} create={() => blankOf(element)}>
        {(item) => <SchemaField schema={element} part={item} custom={custom} />}
      </Rows>
    );
  }
  if (inner instanceof z.ZodNumber) return <NumberInput {...props} />;
  if (units) return <DurationInput {...named} optional={optional} units={units} />;
  if (marks.multiline) return <LongTextInput {...props} />;
  if (secret === 'all') return <SecretInput {...props} />;
  if (secret !== 'url' && secret !== 'whole-url') return <TextInput {...props} />;
  const isKept = String(part.value).includes(MASK);
  return <TextInput {...props} inputMode="url" spellCheck={false} hint={isKept ? URL_KEPT_HINT : hint} />;
}

/** Fields that take a row to themselves. */
function isWide(schema: z.ZodType): boolean {
  const { inner, marks } = describeField(schema);
  return Boolean(marks.multiline) || ['object', 'array', 'record', 'boolean'].includes(inner.type);
}

/** The fields of an object, in the schema's order, less those in `omit`. Short ones share a row. */
export function SchemaFields({
  schema,
  part,
  custom,
  omit = [],
}: FieldProps & { omit?: string[] }): ReactNode {
  const { shape } = describeField(schema).inner as z.ZodObject<Record<string, z.ZodType>>;
  const rows: { isShared: boolean; fields: ReactNode[] }[] = [];
  for (const [name, one] of Object.entries(shape)) {
    if (omit.includes(name) || describeField(one).inner instanceof z.ZodLiteral) continue;
    const isShared = !custom?.[name] && !isWide(one);
    if (!isShared || !rows.at(-1)?.isShared) rows.push({ isShared, fields: [] });
    const drawn = custom?.[name] ? (
      <Fragment key={name}>{custom[name](part.at(name))}</Fragment>
    ) : (
      <SchemaField key={name} schema={one} part={part.at(name)} custom={custom} />
    );
    rows.at(-1)!.fields.push(drawn);
  }
  return (
    <>
      {rows.map(({ isShared, fields }, index) =>
        isShared ? (
          <div key={index} className="field-row">
            {fields}
          </div>
        ) : (
          fields
        ),
      )}
      <FieldError>{part.error}</FieldError>
    </>
  );
}
