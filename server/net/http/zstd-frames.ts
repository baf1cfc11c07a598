// Collects a zstd body (RFC 8878) block by block, since the decoder takes its input only in one piece.
import type { ByteReader } from '../byte-reader.js';
import { CodingError, type Leniency } from './inflate.js';

const MAGIC = 0xfd2fb528;
const SKIPPABLE_MAGIC = 0x184d2a5;
const MAX_BLOCK_BYTES = 128 * 1024;
const MAX_SKIPPED_BYTES = 1024 * 1024;
const DESCRIPTOR = { checksum: 0x04, singleSegment: 0x20 };
const BLOCK = { repeated: 1, compressed: 2 };
const EMPTY_LAST_BLOCK = Buffer.from([1, 0, 0]);

export interface Piece {
  bytes: Buffer;
  /** What it can come to when it is decoded. */
  atMostBytes: number;
}

async function takeAll(input: ByteReader, count: number): Promise<Buffer> {
  const bytes = await input.take(count);
  if (bytes.length < count) throw new CodingError('it ends too soon');
  return bytes;
}

function headerLengthAfter(descriptor: number): number {
  const isSingle = (descriptor & DESCRIPTOR.singleSegment) !== 0;
  const sizeBytes = [isSingle ? 1 : 0, 2, 4, 8][descriptor >> 6]!;
  return (isSingle ? 0 : 1) + [0, 1, 2, 4][descriptor & 3]! + sizeBytes;
}

async function* frame(input: ByteReader, leniency: Leniency): AsyncGenerator<Piece> {
  const descriptor = await takeAll(input, 1);
  yield { bytes: descriptor, atMostBytes: 0 };
  yield { bytes: await takeAll(input, headerLengthAfter(descriptor[0]!)), atMostBytes: 0 };
  for (let isLast = false; !isLast;) {
    const isCut = (await input.peek(1)).length === 0;
    if (isCut) leniency.stopsShort();
    const header = isCut ? EMPTY_LAST_BLOCK : await takeAll(input, 3);
    const fields = header.readUIntLE(0, 3);
    const [type, size] = [(fields >> 1) & 3, fields >> 3];
    isLast = (fields & 1) === 1;
    const bytes = Buffer.concat([header, await takeAll(input, type === BLOCK.repeated ? 1 : size)]);
    yield { bytes, atMostBytes: type === BLOCK.compressed ? MAX_BLOCK_BYTES : size };
  }
  if (!(descriptor[0]! & DESCRIPTOR.checksum)) return;
  const checksum = await input.take(4);
  if (checksum.length === 4) return yield { bytes: checksum, atMostBytes: 0 };
  leniency.forgive('zstd without its last bytes');
  // The piece is the very buffer that was collected, so the decoder will look for no checksum.
  descriptor[0]! &= ~DESCRIPTOR.checksum;
}

export async function* piecesOf(input: ByteReader, leniency: Leniency): AsyncGenerator<Piece> {
  while ((await input.peek(1)).length > 0) {
    const magic = await takeAll(input, 4);
    if (magic.readUInt32LE() === MAGIC) {
      yield { bytes: magic, atMostBytes: 0 };
      yield* frame(input, leniency);
    } else if (magic.readUInt32LE() >>> 4 === SKIPPABLE_MAGIC) {
      const size = await takeAll(input, 4);
      if (size.readUInt32LE() > MAX_SKIPPED_BYTES) throw new CodingError('a skippable frame is over 1 MiB');
      yield {
        bytes: Buffer.concat([magic, size, await takeAll(input, size.readUInt32LE())]),
        atMostBytes: 0,
      };
    } else {
      throw new CodingError('a frame does not start as zstd does');
    }
  }
}
