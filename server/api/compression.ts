import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import type { Response } from 'express';

/** Anything smaller fits into one packet anyway. */
const MIN_BYTES = 1400;
const TEXT_TYPE = /^text\/|json|xml/;

/** Notes on the answer that it depends on this. Browsers offer Brotli only over HTTPS, so gzip is the one coding. */
export function takesGzip(response: Response): boolean {
  return response.vary('Accept-Encoding').req.acceptsEncodings('gzip', 'identity') === 'gzip';
}

/** An answer that may not be stored stays plain: its ETag names those very bytes, or its size could betray a secret. */
export async function compressed(response: Response, type: string, bytes: Buffer): Promise<Buffer> {
  const isFit =
    bytes.length >= MIN_BYTES && TEXT_TYPE.test(type) && response.get('Cache-Control') !== 'no-store';
  if (!isFit || !takesGzip(response)) return bytes;
  const packed = await promisify(gzip)(bytes);
  response.set('Content-Encoding', 'gzip');
  return packed;
}
