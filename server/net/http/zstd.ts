import { messageOf } from '../../model/base/errors.js';
import { MINUTE_MS } from '../../model/base/time.js';
import { SideThread } from '../../runtime/side-thread.js';
import type { ByteReader } from '../byte-reader.js';
import { Failure } from '../failure.js';
import { CodingError, type Leniency, TooLarge } from './inflate.js';
import { decodeFrames, type ZstdJob, type ZstdResult } from './zstd-decode.js';
import { piecesOf } from './zstd-frames.js';

/** Up to this size, decoding takes a few milliseconds and is done on the main thread. */
const QUICK_BYTES = 1_000_000;
/** A piece counts as at least this large, so that a stream of empty blocks ends too. */
const MIN_PIECE_BYTES = 64;

// WebAssembly's memory never shrinks, so large bodies go where it is given back.
const thread = new SideThread<ZstdJob, ZstdResult>({
  path: 'dist/server/net/http/zstd-thread.js',
  limitMs: MINUTE_MS / 2,
  heapMegabytes: 64,
  idleMs: 2 * MINUTE_MS,
});

async function decode(pieces: Buffer[], maxBytes: number): Promise<Exclude<ZstdResult, 'too large'>> {
  const frames = Buffer.concat(pieces);
  let result: ZstdResult = 'too large';
  try {
    if (frames.length <= QUICK_BYTES) result = await decodeFrames({ frames, maxBytes: QUICK_BYTES });
    if (result === 'too large' && maxBytes > QUICK_BYTES) result = await thread.run({ frames, maxBytes });
  } catch (error) {
    throw new Failure('local', `Nines could not decode zstd: ${messageOf(error)}.`);
  }
  if (result === 'too large') throw new TooLarge();
  return result;
}

/** The whole body. One that may have grown past `maxBytes` is tried before its end, in case that never comes. */
export async function decodeZstd(input: ByteReader, leniency: Leniency, maxBytes: number): Promise<Buffer> {
  const pieces: Buffer[] = [];
  let [heldBytes, atMostBytes, nextTryBytes] = [0, 0, Math.max(maxBytes, QUICK_BYTES)];
  for await (const piece of piecesOf(input, leniency)) {
    pieces.push(piece.bytes);
    heldBytes += Math.max(piece.bytes.length, MIN_PIECE_BYTES);
    if (heldBytes > maxBytes + QUICK_BYTES) throw new TooLarge();
    atMostBytes += piece.atMostBytes;
    if (atMostBytes <= nextTryBytes) continue;
    await decode(pieces, maxBytes);
    nextTryBytes *= 2;
  }
  const body = await decode(pieces, maxBytes);
  if (typeof body === 'string') throw new CodingError(body);
  return Buffer.from(body.buffer, body.byteOffset, body.length);
}
