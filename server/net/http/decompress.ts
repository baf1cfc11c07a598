import { pipeline, type Transform } from 'node:stream';
import { createBrotliDecompress, createGunzip, createInflate, createInflateRaw } from 'node:zlib';
import { codeOf, messageOf } from '../../model/base/errors.js';
import { Failure } from '../failure.js';

const MAX_CODINGS = 3;
const OPTIONS = { chunkSize: 64 * 1024 };
/** Misconfigured servers name these, and mean no coding at all. */
const NO_CODING = /^(|identity|none|binary|utf-?8)$/;

type Chunks = AsyncIterable<Buffer>;

/** "deflate" should be wrapped in zlib's header, whose first byte names method 8. Some servers leave it out. */
const DECODERS = new Map<string, (firstByte: number) => Transform>([
  ['gzip', () => createGunzip(OPTIONS)],
  ['x-gzip', () => createGunzip(OPTIONS)],
  ['deflate', (firstByte) => ((firstByte & 0x8f) === 8 ? createInflate(OPTIONS) : createInflateRaw(OPTIONS))],
  ['br', () => createBrotliDecompress(OPTIONS)],
]);

export function codingsOf(contentEncoding: string | undefined): string[] {
  if (contentEncoding === undefined) return [];
  const codings = contentEncoding.split(',').map((coding) => coding.trim().toLowerCase());
  return codings.filter((coding) => !NO_CODING.test(coding));
}

export function canDecode(codings: string[]): boolean {
  return codings.length <= MAX_CODINGS && codings.every((coding) => DECODERS.has(coding));
}

async function* decode(source: Chunks, coding: string): Chunks {
  const chunks = source[Symbol.asyncIterator]();
  const first = await chunks.next();
  if (first.done) return;
  const decoder = DECODERS.get(coding)!(first.value[0] ?? 0);
  decoder.write(first.value);
  try {
    // Errors reach the reader through the decoder, so the callback has nothing to do.
    yield* pipeline({ [Symbol.asyncIterator]: () => chunks }, decoder, () => {});
  } catch (error) {
    const isZlibs = /^(Z_|ERR__|ERR_BROTLI)/.test(codeOf(error) ?? '');
    throw isZlibs ? new Failure('malformed', `The body is not valid ${coding}: ${messageOf(error)}.`) : error;
  }
}

/** Decodes as it is read, off the main thread, so a reader that stops early never pays for the rest. */
export function decompressed(source: Chunks, codings: string[]): Chunks {
  return codings.reduceRight(decode, source);
}
