import { decompress, init } from '@bokuweb/zstd-wasm';
import { messageOf } from '../../model/base/errors.js';

/** The library believes the size that the first frame declares, whatever the limit. This empty one declares none. */
const UNSIZED_FRAME = Buffer.from('28b52ffd0000010000', 'hex');
const FAULTS: Record<string, ZstdFault> = { '-70': 'too large', '-22': 'its checksum is wrong' };

type ZstdFault = 'too large' | 'its checksum is wrong' | 'its data is damaged';

export interface ZstdJob {
  frames: Uint8Array;
  maxBytes: number;
}

export type ZstdResult = Uint8Array | ZstdFault;

let ready: Promise<void> | undefined;

/** It blocks its thread, for a time that grows with `maxBytes`. */
export async function decodeFrames({ frames, maxBytes }: ZstdJob): Promise<ZstdResult> {
  await (ready ??= init());
  try {
    return decompress(Buffer.concat([UNSIZED_FRAME, frames]), { defaultHeapSize: maxBytes });
  } catch (error) {
    const code = /with code (-\d+)/.exec(messageOf(error))?.[1];
    if (!code) throw error;
    return FAULTS[code] ?? 'its data is damaged';
  }
}
