// The files to convert, from the command line or from a form. SQLite writes to what it reads, so it gets copies.
import {
  closeSync,
  constants,
  copyFileSync,
  chmodSync,
  existsSync,
  openSync,
  readFileSync,
  readSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { readUserFile } from '../../config/read-file.js';
import type { GivenFile } from '../../importers/configs/read-files.js';
import { MAX_CONFIG_FILES, MAX_CONFIG_MEGABYTES } from '../../model/api/moving-in.js';
import { InputError, messageOf } from '../../model/base/errors.js';

const MAX_DATABASE_GIGABYTES = 4;
const SQLITE_HEADER = Buffer.from('SQLite format 3\0');
const SIDE_FILE = /\.db-(wal|shm)$/;
const VALUE_PREFIX = 'value.';

export interface Given {
  files: GivenFile[];
  /** The values of variables. */
  values: Record<string, string>;
}

function isDatabase(start: Uint8Array): boolean {
  return SQLITE_HEADER.equals(start.subarray(0, SQLITE_HEADER.length));
}

/** False too for a pipe, which can be read only once, and for a file whose fault `readUserFile` will name. */
function isDatabaseFile(path: string): boolean {
  try {
    if (!statSync(path).isFile()) return false;
    const [descriptor, start] = [openSync(path, 'r'), Buffer.alloc(SQLITE_HEADER.length)];
    readSync(descriptor, start);
    closeSync(descriptor);
    return isDatabase(start);
  } catch {
    return false;
  }
}

function copy(from: string, to: string): void {
  if (statSync(from).size > MAX_DATABASE_GIGABYTES * 1e9) {
    throw new InputError(
      `${from}: it is larger than the limit of ${MAX_DATABASE_GIGABYTES} GB. Have Uptime Kuma keep less history, and shrink its database.`,
    );
  }
  try {
    copyFileSync(from, to, constants.COPYFILE_FICLONE);
    chmodSync(to, 0o600);
  } catch (error) {
    throw new InputError(`${from}: it could not be copied for reading (${messageOf(error)}).`);
  }
}

/** The names that are no database's log or index. */
function mainNames(names: string[]): string[] {
  if (names.length === 0 || names.length > MAX_CONFIG_FILES)
    throw new InputError(`Give from 1 to ${MAX_CONFIG_FILES} files.`);
  const stray = names.find((name) => SIDE_FILE.test(name) && !names.includes(name.slice(0, -4)));
  if (stray)
    throw new InputError(`${stray}: it is only a part of a database. Give ${stray.slice(0, -4)} too.`);
  return names.filter((name) => !SIDE_FILE.test(name));
}

export function filesAt(paths: string[], folder: string): Given {
  const files = mainNames(paths).map((name, index): GivenFile => {
    if (!isDatabaseFile(name)) return { name, bytes: readUserFile(name, MAX_CONFIG_MEGABYTES) };
    const databasePath = join(folder, `${index}.db`);
    copy(name, databasePath);
    if (existsSync(`${name}-wal`)) copy(`${name}-wal`, `${databasePath}-wal`);
    return { name, databasePath };
  });
  return { files, values: {} };
}

async function readForm(bodyPath: string, contentType: string): Promise<FormData> {
  try {
    return await new Response(readFileSync(bodyPath), {
      headers: { 'Content-Type': contentType },
    }).formData();
  } catch {
    throw new InputError('The body is not a form with files. Send each file as the field "file".');
  }
}

export async function filesInForm(bodyPath: string, contentType: string, folder: string): Promise<Given> {
  const uploads: { name: string; bytes: Uint8Array }[] = [];
  const values: [string, string][] = [];
  for (const [field, value] of await readForm(bodyPath, contentType)) {
    if (typeof value !== 'string')
      uploads.push({ name: value.name, bytes: new Uint8Array(await value.arrayBuffer()) });
    else if (field.startsWith(VALUE_PREFIX)) values.push([field.slice(VALUE_PREFIX.length), value]);
    else throw new InputError(`The field "${field.slice(0, 60)}" is neither a file nor "value.NAME".`);
  }
  const main = mainNames(uploads.map(({ name }) => name));
  const files = uploads
    .filter(({ name }) => main.includes(name))
    .map(({ name, bytes }, index): GivenFile => {
      if (!isDatabase(bytes)) return { name, bytes };
      const databasePath = join(folder, `${index}.db`);
      writeFileSync(databasePath, bytes);
      const log = uploads.find((one) => one.name === `${name}-wal`);
      if (log) writeFileSync(`${databasePath}-wal`, log.bytes);
      // Two teams' databases have one name, and their monitors the same ids.
      return { name: main.indexOf(name) < index ? `${name} (${index + 1})` : name, databasePath };
    });
  return { files, values: Object.fromEntries(values) };
}
