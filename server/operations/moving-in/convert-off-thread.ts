import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { ConvertOptions } from '../../importers/configs/convert.js';
import { codeOf, InputError } from '../../model/base/errors.js';
import { SECOND_MS } from '../../model/base/time.js';
import { SideThread } from '../../runtime/side-thread.js';
import type { Answer, Converted, Job } from './converter-thread.js';

const MAX_SECONDS = 60;
const MAX_HEAP_MEGABYTES = 1024;

const LIMITS_BY_CODE: Record<string, string> = {
  ABORT_ERR: `${MAX_SECONDS} seconds`,
  ERR_WORKER_OUT_OF_MEMORY: `${MAX_HEAP_MEGABYTES} MB of memory`,
};

const thread = new SideThread<Job, Answer>({
  path: 'dist/server/operations/moving-in/converter-thread.js',
  limitMs: MAX_SECONDS * SECOND_MS,
  heapMegabytes: MAX_HEAP_MEGABYTES,
  idleMs: 10 * SECOND_MS,
});

/** A request's body in multipart/form-data. */
export interface Form {
  bytes: Buffer;
  contentType: string;
}

/** Converts the files at some paths or in a form, without holding up checks, and within limits. */
export async function convertOffThread(given: string[] | Form, options: ConvertOptions): Promise<Converted> {
  const folder = await mkdtemp(join(tmpdir(), 'nines-import-'));
  try {
    const bodyPath = join(folder, 'form');
    // Handing the bytes to the thread would copy them all on the event loop.
    if (!Array.isArray(given)) await writeFile(bodyPath, given.bytes);
    const input = Array.isArray(given) ? { paths: given } : { bodyPath, contentType: given.contentType };
    const answer = await thread.run({ input, folder, options });
    if ('refusal' in answer) throw new InputError(answer.refusal);
    return answer;
  } catch (error) {
    const limit = LIMITS_BY_CODE[codeOf(error) ?? ''];
    throw limit
      ? new InputError(`Reading the files takes more than the limit of ${limit}. Import less at once.`)
      : error;
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
