// How a JSON Schema differs from a released one in ways that would break a program. Additions are no break.

type Schema = Record<string, any>;

/** A request must still be accepted. An answer must still hold what it held. */
export type Direction = 'request' | 'answer';

export interface Comparison {
  direction: Direction;
  /** The documents that `$ref` points into. */
  documents: { released: Schema; current: Schema };
}

const UPPER_LIMITS = ['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems'];
const LOWER_LIMITS = ['minimum', 'exclusiveMinimum', 'minLength', 'minItems'];

/** Follows references, and gives a union as its members, each of one type and at most one value. */
function alternativesOf(schema: Schema, document: Schema): Schema[] {
  const spread = (members: Schema[]) => members.flatMap((member) => alternativesOf(member, document));
  const { $ref, anyOf, oneOf, allOf, enum: values, ...rest } = schema;
  if ($ref) {
    const steps: string[] = $ref.split('/').slice(1);
    return spread([steps.reduce((parent, step) => parent[step], document)]);
  }
  if (allOf?.length === 1) return spread(allOf);
  if (anyOf ?? oneOf) return spread(anyOf ?? oneOf);
  if (values) return spread(values.map((value: unknown) => ({ ...rest, const: value })));
  return Array.isArray(rest.type) ? rest.type.map((type) => ({ ...rest, type })) : [schema];
}

function covers(current: Schema, released: Schema): boolean {
  const isSameType = [undefined, released.type].includes(current.type);
  const isWiderNumber = released.type === 'integer' && current.type === 'number';
  return (isSameType || isWiderNumber) && [undefined, released.const].includes(current.const);
}

function demandsOn(path: string, released: Schema, current: Schema): string[] {
  const limits = [
    ...UPPER_LIMITS.filter((limit) => current[limit] < released[limit]),
    ...LOWER_LIMITS.filter((limit) => current[limit] > released[limit]),
  ];
  return [
    ...limits.map((limit) => `${path} has a tighter ${limit}`),
    ...requiredOnlyIn(current, released).map((name) => `${path}.${name} has become required`),
  ];
}

function requiredOnlyIn(one: Schema, other: Schema): string[] {
  return (one.required ?? []).filter((name: string) => !other.required?.includes(name));
}

/** One line for each break, such as `body.sla.target has gone`. */
export function schemaBreaks(
  root: string,
  schemas: { released: Schema; current: Schema },
  { direction, documents }: Comparison,
): string[] {
  /** The released schemas above the one in hand, so that a recursive one ends. */
  const ancestors = new Set<Schema>();

  function inMembers(path: string, released: Schema, current: Schema): string[] {
    const fields = Object.entries<Schema>(released.properties ?? {}).flatMap(([name, field]) =>
      current.properties?.[name]
        ? compare(`${path}.${name}`, field, current.properties[name])
        : `${path}.${name} has gone`,
    );
    const entries = ['items', 'additionalProperties'].flatMap((part) =>
      released[part] && current[part] ? compare(`${path}[]`, released[part], current[part]) : [],
    );
    const rules =
      direction === 'request'
        ? demandsOn(path, released, current)
        : requiredOnlyIn(released, current).map((name) => `${path}.${name} may be missing`);
    return [...fields, ...entries, ...rules];
  }

  function compare(path: string, released: Schema, current: Schema): string[] {
    if (ancestors.has(released)) return [];
    ancestors.add(released);
    const before = alternativesOf(released, documents.released);
    const after = alternativesOf(current, documents.current);
    const breaks = before.flatMap((old) => {
      const attempts = after.filter((one) => covers(one, old)).map((one) => inMembers(path, old, one));
      return (
        attempts.toSorted((a, b) => a.length - b.length)[0] ?? `${path} has lost ${old.const ?? old.type}`
      );
    });
    ancestors.delete(released);
    const isNull = ({ type }: Schema) => type === 'null';
    const isNewlyNull = direction === 'answer' && after.some(isNull) && !before.some(isNull);
    return isNewlyNull ? [...breaks, `${path} may be null`] : breaks;
  }

  return compare(root, schemas.released, schemas.current);
}

/** Parameters, as the fields of one object. */
function parametersOf({ parameters }: Schema): Schema {
  // The release called If-Match optional even where it answered 428 without it.
  const needed = parameters.filter((one: Schema) => one.required && one.name !== 'If-Match');
  return {
    properties: Object.fromEntries(parameters.map(({ name, schema }: Schema) => [name, schema])),
    required: needed.map(({ name }: Schema) => name),
  };
}

const ROLES = ['public', 'viewer', 'editor', 'admin'];

function operationBreaks(released: Schema, current: Schema, documents: Comparison['documents']): string[] {
  const inContent = (name: string, direction: Direction, before?: Schema, after?: Schema) =>
    Object.entries<Schema>(before?.content ?? {}).flatMap(([type, { schema = {} }]) => {
      if (!after?.content?.[type]) return `${name} has lost ${type}`;
      const schemas = { released: schema, current: after.content[type].schema ?? {} };
      return 'schema' in before!.content[type] ? schemaBreaks(name, schemas, { direction, documents }) : [];
    });
  const parameters = { released: parametersOf(released), current: parametersOf(current) };
  return [
    ...(ROLES.indexOf(current['x-access']) > ROLES.indexOf(released['x-access'])
      ? ['needs a higher role']
      : []),
    ...(current.operationId === released.operationId ? [] : ['has another operationId']),
    ...(current.requestBody?.required && !released.requestBody?.required ? ['needs a body'] : []),
    ...schemaBreaks('parameters', parameters, { direction: 'request', documents }),
    ...inContent('body', 'request', released.requestBody, current.requestBody),
    ...Object.entries<Schema>(released.responses).flatMap(([status, answer]) =>
      current.responses[status]
        ? inContent('answer', 'answer', answer, current.responses[status])
        : `has lost the status ${status}`,
    ),
  ];
}

/** What a release's document listed, though the release did not do it. */
const NEVER_SERVED = [
  'get /api/v1/services/{key}/periods/{id}/statement.json: answer has lost application/vnd.api+json',
];

/** One line for each break between two OpenAPI documents. */
export function apiBreaks(released: Schema, current: Schema): string[] {
  return Object.entries<Schema>(released.paths).flatMap(([path, operations]) =>
    Object.entries<Schema>(operations).flatMap(([method, operation]) => {
      const successor = current.paths[path]?.[method];
      const breaks = successor ? operationBreaks(operation, successor, { released, current }) : ['has gone'];
      return breaks.map((one) => `${method} ${path}: ${one}`).filter((one) => !NEVER_SERVED.includes(one));
    }),
  );
}
