// A backup is gzipped text: a line of JSON for the header; then for each table a line of JSON, its rows in
// Postgres's COPY text format, and a line "\."; and last a line of JSON with the sequences.
import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import pg from 'pg';
import { z } from 'zod';
import { codeOf, InputError, messageOf } from '../../model/base/errors.js';

export const FORMAT = 'nines-backup';
export const FORMAT_VERSION = 1;
export const END_OF_ROWS = '\\.';

const headerSchema = z.object({
  format: z.literal(FORMAT),
  formatVersion: z.number(),
  ninesVersion: z.string(),
  createdAt: z.string(),
  migrations: z.array(z.object({ name: z.string(), checksum: z.string() })),
  checkDays: z.array(z.iso.date()),
});
const tableSchema = z.object({ table: z.string(), columns: z.array(z.string()) });
const endSchema = z.object({ sequences: z.record(z.string(), z.string()) });
export const sectionSchema = z.union([tableSchema, endSchema]);

export type Header = z.output<typeof headerSchema>;
export type Table = z.output<typeof tableSchema>;
export type End = z.output<typeof endSchema>;

export function columnList({ columns }: Table): string {
  return columns.map((column) => pg.escapeIdentifier(column)).join(', ');
}

export function damaged(path: string, cause: string): InputError {
  return new InputError(
    `${path}: this is not a whole Nines backup (${cause}). Use a file that "nines backup" wrote.`,
  );
}

/** Gzip's own checksum fails the last read of a file that was cut short or altered. */
export async function* readLines(path: string): AsyncGenerator<string, void> {
  const text = pipeline(createReadStream(path), createGunzip(), () => {}).setEncoding('utf8');
  let rest = '';
  try {
    for await (const chunk of text) {
      const lines = (chunk as string).split('\n');
      lines[0] = rest + lines[0];
      rest = lines.pop()!;
      yield* lines;
    }
  } catch (error) {
    throw codeOf(error) === 'ENOENT'
      ? new InputError(`${path}: there is no such file. Check the path.`)
      : damaged(path, messageOf(error));
  }
}

export async function nextJson<Schema extends z.ZodType>(
  lines: AsyncGenerator<string, void>,
  schema: Schema,
  path: string,
): Promise<z.output<Schema>> {
  const { value = '' } = await lines.next();
  try {
    return schema.parse(JSON.parse(value));
  } catch {
    throw damaged(path, 'it holds something else');
  }
}

export async function readBackupHeader(path: string): Promise<Header> {
  const lines = readLines(path);
  const header = await nextJson(lines, headerSchema, path).finally(() => lines.return());
  if (header.formatVersion > FORMAT_VERSION) {
    throw new InputError(
      `${path} was written by a newer Nines (${header.ninesVersion}). Upgrade Nines to restore it.`,
    );
  }
  return header;
}
