// gzip, deflate and Brotli, decoded off the main thread and only as far as they are read.
import type { Transform } from 'node:stream';
import { crc32, createBrotliDecompress, createInflate, createInflateRaw, type Zlib } from 'node:zlib';
import { codeOf, messageOf } from '../../model/base/errors.js';
import type { ByteReader } from '../byte-reader.js';

const OPTIONS = { chunkSize: 64 * 1024 };
const GZIP_START = Buffer.from([0x1f, 0x8b, 8]);
const GZIP_FLAGS = { headerChecksum: 2, extra: 4, name: 8, comment: 16 };
const GZIP_HEADER_BYTES = 10;
const GZIP_TRAILER_BYTES = 8;

/** Bytes that are not what their coding says. */
export class CodingError extends Error {}

/** Thrown by a decoder that cannot give the start of a body that is too large. */
export class TooLarge extends Error {}

/** Hears of what curl and browsers pass over in silence. */
export interface Leniency {
  forgive(slip: string): void;
  /** The compressed data stops before its end, so some of the body may be missing. */
  stopsShort(): void;
}

export type Decoder = (
  input: ByteReader,
  leniency: Leniency,
  maxBytes: number,
) => AsyncGenerator<Buffer, void>;

/** Runs one compressed stream through zlib, and leaves what follows it in `input`. */
async function* through(
  zlib: Transform & Zlib,
  input: ByteReader,
  leniency: Leniency,
): AsyncGenerator<Buffer> {
  let last: Buffer = Buffer.alloc(0);
  let fedBytes = 0;
  async function feed(): Promise<void> {
    while (zlib.bytesWritten === fedBytes && !zlib.destroyed) {
      const piece = await input.next();
      if (!piece) return void zlib.end();
      last = piece;
      fedBytes += piece.length;
      await new Promise((resolve) => zlib.write(piece, resolve));
    }
  }
  feed().catch((error) => zlib.destroy(error));
  try {
    yield* zlib;
    input.unread(last.subarray(last.length - (fedBytes - zlib.bytesWritten)));
  } catch (error) {
    const code = codeOf(error) ?? '';
    if (code !== 'Z_BUF_ERROR')
      throw /^(Z_|ERR__|ERR_BROTLI)/.test(code) ? new CodingError(messageOf(error)) : error;
    leniency.stopsShort();
    for (let rest: Buffer | null; (rest = zlib.read());) yield rest;
  }
}

/** Reads on to the end, so that a line that breaks there is still noticed. */
async function skipRest(input: ByteReader, leniency: Leniency): Promise<void> {
  while (await input.next()) leniency.forgive('stray bytes after the compressed body');
}

async function skipPastZero(input: ByteReader): Promise<void> {
  for (let piece: Buffer | null; (piece = await input.next());) {
    if (piece.includes(0)) return input.unread(piece.subarray(piece.indexOf(0) + 1));
  }
}

async function skipGzipHeader(input: ByteReader): Promise<void> {
  const flags = (await input.take(GZIP_HEADER_BYTES))[3] ?? 0;
  if (flags & GZIP_FLAGS.extra) {
    const [low = 0, high = 0] = await input.take(2);
    await input.take(low + 256 * high);
  }
  if (flags & GZIP_FLAGS.name) await skipPastZero(input);
  if (flags & GZIP_FLAGS.comment) await skipPastZero(input);
  if (flags & GZIP_FLAGS.headerChecksum) await input.take(2);
}

/** "deflate" should be wrapped in zlib's header, which names method 8 and is a multiple of 31. */
async function startsWithZlibHeader(input: ByteReader): Promise<boolean> {
  const [first = 0, second = 0] = await input.peek(2);
  return (first & 0x8f) === 8 && (first * 256 + second) % 31 === 0;
}

async function startsWithGzipHeader(input: ByteReader): Promise<boolean> {
  return (await input.peek(GZIP_START.length)).equals(GZIP_START);
}

export const inflate: Decoder = async function* (input, leniency) {
  const create = (await startsWithZlibHeader(input)) ? createInflate : createInflateRaw;
  yield* through(create(OPTIONS), input, leniency);
  await skipRest(input, leniency);
};

/** Node's own gunzip drops the end of the body when stray bytes follow it, so the wrapping is taken off here. */
export const gunzip: Decoder = async function* (input, leniency, maxBytes) {
  if (await startsWithZlibHeader(input)) {
    leniency.forgive('deflate that is labelled gzip');
    return yield* inflate(input, leniency, maxBytes);
  }
  if (!(await startsWithGzipHeader(input))) throw new CodingError('it does not start as gzip does');
  do {
    await skipGzipHeader(input);
    let checksum = 0;
    for await (const piece of through(createInflateRaw(OPTIONS), input, leniency)) {
      checksum = crc32(piece, checksum);
      yield piece;
    }
    const trailer = await input.take(GZIP_TRAILER_BYTES);
    if (trailer.length < GZIP_TRAILER_BYTES) leniency.forgive('gzip without its last bytes');
    else if (trailer.readUInt32LE() !== checksum) throw new CodingError('its checksum is wrong');
  } while (await startsWithGzipHeader(input));
  await skipRest(input, leniency);
};

export const unbrotli: Decoder = async function* (input, leniency) {
  yield* through(createBrotliDecompress(OPTIONS), input, leniency);
  await skipRest(input, leniency);
};
