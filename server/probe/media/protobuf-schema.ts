import protobufjs, { type Root } from 'protobufjs';
import { messageOf } from '../../model/errors.js';
import { Failure } from '../failure.js';
import { memoByText } from '../memo.js';

const REMEMBERED_SCHEMAS = 100;

/** Reads the text of a .proto file. Of its imports, only Google's well-known types are at hand. */
export const compileProto = memoByText(REMEMBERED_SCHEMAS, (proto): Root => {
  const { root, imports = [] } = protobufjs.parse(proto, { keepCase: true });
  for (const file of imports) {
    const wellKnown = protobufjs.common.get(file);
    if (wellKnown?.nested) root.addJSON(wellKnown.nested);
  }
  root.resolveAll();
  return root;
});

/** A 64-bit integer is a number where that is exact, so that filters can compare it, and text beyond. */
function plainIntegers(_: string, value: unknown): unknown {
  if (typeof value !== 'bigint') return value;
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}

export function decodeMessage(bytes: Buffer, proto: string, message: string): unknown {
  const type = compileProto(proto).lookupType(message);
  try {
    const options = { defaults: true, longs: BigInt, enums: String, bytes: String, json: true };
    return JSON.parse(JSON.stringify(type.toObject(type.decode(bytes), options), plainIntegers));
  } catch (error) {
    throw new Failure('malformed', `The body is not a ${message}: ${messageOf(error)}.`);
  }
}
