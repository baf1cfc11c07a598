import type { Type } from 'protobufjs';
import type { z } from 'zod';
import { importLate } from '../../../runtime/import-late.js';
import type { Format, Item } from '../format.js';
import { type Described, messageName, PROTO_PACKAGE, protoFile } from '../proto-file.js';
import { type Shape, shapeOf } from '../shape.js';

const loadProtobuf = importLate(() => import('protobufjs'));
const messageTypes = new WeakMap<z.ZodType, Type>();

async function messageTypeOf(described: Described): Promise<Type> {
  if (!messageTypes.has(described.schema)) {
    const { default: protobufjs } = await loadProtobuf();
    const { root } = protobufjs.parse(protoFile([described]), { keepCase: true });
    messageTypes.set(described.schema, root.lookupType(`${PROTO_PACKAGE}.${messageName(described)}`));
  }
  return messageTypes.get(described.schema)!;
}

/** Null becomes an absent field, and what has no fixed outline becomes JSON text. */
function encodable(value: unknown, shape: Shape, isInList = false): unknown {
  if (value === null || value === undefined) return undefined;
  if (shape.kind === 'json' || (shape.kind === 'list' && isInList)) return JSON.stringify(value);
  if (shape.kind === 'list')
    return (value as unknown[]).flatMap((item) => encodable(item, shape.item, true) ?? []);
  if (shape.kind === 'text') return (value as string).replace(/\p{Cs}/gu, '\ufffd');
  if (shape.kind !== 'object') return value;
  const fields = Object.entries(shape.fields);
  return Object.fromEntries(fields.map(([name, field]) => [name, encodable((value as Item)[name], field)]));
}

export const protobuf: Format = {
  name: 'protobuf',
  suffix: '.bin',
  types: ['application/x-protobuf', 'application/protobuf'],
  async render({ body, schema, resource }) {
    const type = await messageTypeOf({ schema, resource: resource! });
    return type.encode(encodable(body, shapeOf(schema)) as Item).finish();
  },
};
