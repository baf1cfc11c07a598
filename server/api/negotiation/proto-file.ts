// Writes the .proto that describes answers. Fields keep their JSON names, so one JSONPath fits both formats.
import type { z } from 'zod';
import type { Resource } from '../route.js';
import { fieldNumber } from './protobuf-fields.js';
import { itemShape, type Shape, shapeOf } from './shape.js';

export const PROTO_PACKAGE = 'nines.v1';

export interface Described {
  schema: z.ZodType;
  resource: Pick<Resource, 'name' | 'plural'>;
}

type Fields = Record<string, Shape>;

/** Every number is a double, so that no later change to a schema can change its encoding. */
const SCALAR_TYPES = { text: 'string', number: 'double', boolean: 'bool', json: 'string', list: 'string' };

const capitalized = (name: string): string => name[0]!.toUpperCase() + name.slice(1);
const fieldsOf = (shape: Shape): Fields => (shape.kind === 'object' ? shape.fields : {});
const isPage = ({ schema, resource }: Described): boolean =>
  itemShape(schema, resource.plural) !== shapeOf(schema);

export function messageName(described: Described): string {
  return capitalized(described.resource.name) + (isPage(described) ? 'List' : '');
}

function declareField(name: string, shape: Shape, itemMessage: string | undefined): string[] {
  const number = fieldNumber(name);
  if (number === undefined) return [];
  const [label, value] = shape.kind === 'list' ? ['repeated', shape.item] : ['optional', shape];
  if (value.kind !== 'object') return [`${label} ${SCALAR_TYPES[value.kind]} ${name} = ${number};`];
  if (itemMessage) return [`${label} ${itemMessage} ${name} = ${number};`];
  const nested = capitalized(name) + (shape.kind === 'list' ? 'Item' : 'Value');
  return [...declareMessage(nested, value.fields), `${label} ${nested} ${name} = ${number};`];
}

/** `known` names the fields whose message is declared elsewhere. */
function declareMessage(name: string, fields: Fields, known: Record<string, string> = {}): string[] {
  const lines = Object.entries(fields).flatMap(([field, shape]) => declareField(field, shape, known[field]));
  return [`message ${name} {`, ...lines.map((line) => `  ${line}`), '}'];
}

/** Where one route gives more of a resource than another, its message has the fields of both. */
export function protoFile(answers: Described[]): string {
  const messages = new Map<string, Fields>();
  const known: Record<string, string> = {};
  const add = (name: string, shape: Shape): unknown =>
    messages.set(name, { ...messages.get(name), ...fieldsOf(shape) });
  for (const answer of answers) {
    const { name, plural } = answer.resource;
    known[name] = known[plural] = capitalized(name);
    add(capitalized(name), itemShape(answer.schema, plural));
    add(messageName(answer), shapeOf(answer.schema));
  }
  const declarations = [...messages].map(([name, fields]) => declareMessage(name, fields, known).join('\n'));
  return `${['syntax = "proto3";', `package ${PROTO_PACKAGE};`, ...declarations].join('\n\n')}\n`;
}
