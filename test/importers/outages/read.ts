import { readHistory } from '../../../server/importers/outages/read-history.js';
import { Refusal } from '../../../server/importers/outages/remarks.js';
import type { ReadOptions, Remark } from '../../../server/model/importing/outage-file.js';

export type Options = ReadOptions & { timezone?: string };

export const read = (file: string | Uint8Array, options: Options = {}) =>
  readHistory(Buffer.from(file), { timezone: 'UTC', ...options });

const stamp = (ms: number) => new Date(ms).toISOString().replace(/(:00)?\.000Z$/, '');

/** Each row as "2025-06-24T14:00 30" (its start in UTC and its minutes), then its kind unless it is an outage. */
export async function rowsOf(file: string | Uint8Array, options?: Options) {
  return (await read(file, options)).rows.map(({ start, end, kind }) =>
    [stamp(start), end === null ? 'open' : (end - start) / 60_000, ...(kind === 'outage' ? [] : [kind])].join(
      ' ',
    ),
  );
}

export async function refusalOf(file: string | Uint8Array, options?: Options): Promise<Remark> {
  try {
    await read(file, options);
  } catch (error) {
    if (error instanceof Refusal) return error.remark;
    throw error;
  }
  throw new Error('The file was accepted.');
}
