import { closeSync, openSync, readSync } from 'node:fs';
import { codeOf, InputError, messageOf } from '../model/base/errors.js';

const CHUNK_BYTES = 1 << 16;
const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file. Check the path.',
  EISDIR: 'it is a folder. Name a file in it.',
  EACCES: 'this user may not read it. Check its permissions.',
};

/** Reads by chunks rather than trusting the size, as pipes and devices report none. */
function readUpTo(path: string, maxBytes: number): Buffer {
  const descriptor = openSync(path, 'r');
  try {
    const chunks: Buffer[] = [];
    for (let totalBytes = 0; totalBytes <= maxBytes;) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const bytes = readSync(descriptor, chunk);
      if (bytes === 0) break;
      chunks.push(chunk.subarray(0, bytes));
      totalBytes += bytes;
    }
    return Buffer.concat(chunks);
  } finally {
    closeSync(descriptor);
  }
}

/** The bytes of a file that a user named, or an `InputError` that says why not. */
export function readUserFile(path: string, maxMegabytes: number): Buffer {
  const maxBytes = maxMegabytes * 1e6;
  let bytes: Buffer;
  try {
    bytes = readUpTo(path, maxBytes);
  } catch (error) {
    throw new InputError(`${path}: ${CAUSES[codeOf(error) ?? ''] ?? messageOf(error)}`);
  }
  if (bytes.length > maxBytes) {
    throw new InputError(`${path}: it is larger than the limit of ${maxMegabytes} MB. Split or shorten it.`);
  }
  return bytes;
}
