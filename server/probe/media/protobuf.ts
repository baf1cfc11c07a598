import { importLate } from '../../runtime/import-late.js';
import { Failure } from '../../net/failure.js';
import type { MediaFormat } from './format.js';

const TYPES = ['application/x-protobuf', 'application/protobuf', 'application/vnd.google.protobuf'];
const MAX_FIELD_NUMBER = 2 ** 29 - 1;
const MAX_VARINT_BYTES = 10;
const WIRE = { varint: 0, fixed64: 1, sized: 2, groupStart: 3, groupEnd: 4, fixed32: 5 };

export const loadSchemas = importLate(() => import('./protobuf-schema.js'));

/** Walks the outermost message. Without a schema, nothing says which of its fields hold messages. */
function assertSoundWire(bytes: Buffer): void {
  let position = 0;
  const openGroups: number[] = [];
  const fail = (fault: string): never => {
    throw new Failure(
      'malformed',
      `The body is not protobuf: ${fault}, at byte ${Math.min(position, bytes.length)}.`,
    );
  };
  const varint = (): number => {
    let value = 0;
    for (let index = 0; index < MAX_VARINT_BYTES; index++) {
      const byte = bytes[position++] ?? fail('it ends within a number');
      value += (byte & 0x7f) * 128 ** index;
      if (byte < 0x80) return value;
    }
    return fail('a number is too long');
  };
  const skip = (count: number): number => (position += count);

  while (position < bytes.length) {
    const tag = varint();
    const [field, wireType] = [Math.floor(tag / 8), tag % 8];
    if (field < 1 || field > MAX_FIELD_NUMBER) fail(`there is no field number ${field}`);
    else if (wireType === WIRE.varint) varint();
    else if (wireType === WIRE.fixed64) skip(8);
    else if (wireType === WIRE.fixed32) skip(4);
    else if (wireType === WIRE.sized) skip(varint());
    else if (wireType === WIRE.groupStart) openGroups.push(field);
    else if (wireType !== WIRE.groupEnd) fail(`there is no wire type ${wireType}`);
    else if (openGroups.pop() !== field) fail('a group ends that did not start');
  }
  if (position > bytes.length || openGroups.length > 0) fail('it ends within a field');
}

export const protobuf: MediaFormat = {
  name: 'protobuf',
  asks: 'application/x-protobuf',
  suffix: '.bin',
  accepts: (type) => TYPES.includes(type),
  quickBytes: 64_000,
  async decode({ bytes }, asked) {
    assertSoundWire(bytes);
    if (!asked?.proto || !asked.message) return {};
    return { data: (await loadSchemas()).decodeMessage(bytes, asked.proto, asked.message) };
  },
};
