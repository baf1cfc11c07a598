import protobufjs, { type Message, type Root } from 'protobufjs';
import { messageOf } from '../../model/base/errors.js';
import { Failure } from '../../net/failure.js';
import { memoByText } from '../../runtime/memo.js';
import { plainIntegers } from '../content/numbers.js';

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

/** A decoder skips a declared field of the wrong wire type, so another message would pass as an empty one. */
function requireDeclaredTypes(value: unknown): void {
  if (typeof value !== 'object' || value === null || value instanceof Uint8Array) return;
  const { $type, $unknowns = [] } = value as Partial<Message>;
  for (const skipped of $unknowns) {
    const field = $type?.fieldsById[protobufjs.Reader.create(skipped).uint32() >>> 3];
    // An enum's value that the schema does not know yet is skipped too, and is no fault.
    if (field && !(field.resolvedType instanceof protobufjs.Enum)) {
      throw new Error(`its field ${field.name} is no ${field.type}`);
    }
  }
  Object.values(value).forEach(requireDeclaredTypes);
}

export function decodeMessage(bytes: Buffer, proto: string, message: string): unknown {
  const type = compileProto(proto).lookupType(message);
  try {
    const decoded = type.decode(Object.assign(protobufjs.Reader.create(bytes), { discardUnknown: false }));
    requireDeclaredTypes(decoded);
    const options = { defaults: true, longs: BigInt, enums: String, bytes: String, json: true };
    return JSON.parse(JSON.stringify(type.toObject(decoded, options), plainIntegers));
  } catch (error) {
    throw new Failure('malformed', `The body is not a ${message}: ${messageOf(error)}.`);
  }
}
