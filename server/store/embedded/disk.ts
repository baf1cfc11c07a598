import { rm, statfs, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { codeOf } from '../../model/base/errors.js';

/** About what Postgres's log of changes may yet grow by. */
const LOW_BYTES = 300e6;
const CANNOT_WRITE = ['ENOSPC', 'EDQUOT', 'EFBIG', 'EROFS'];

/** It tries a write as well, since a quota does not show in the free space. */
export async function diskState(folder: string): Promise<'fine' | 'low' | 'full'> {
  const trial = join(folder, '.write-test');
  try {
    await writeFile(trial, 'x');
  } catch (error) {
    if (CANNOT_WRITE.includes(codeOf(error) ?? '')) return 'full';
    throw error;
  } finally {
    await rm(trial, { force: true }).catch(() => {});
  }
  const { bavail, bsize } = await statfs(folder);
  return bavail * bsize < LOW_BYTES ? 'low' : 'fine';
}
