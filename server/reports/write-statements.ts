import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { toWords } from '../importers/outages/sheet.js';
import type { StatementFormat } from '../model/api/statement.js';
import { InputError, messageOf } from '../model/base/errors.js';
import type { Parties } from '../model/sla/parties.js';
import { type FileReport, statementsOfFile } from './file-report.js';
import { renderStatement } from './render-statement.js';

/** Even at four bytes a letter, this stays within the 255 bytes of a file's name. */
const MAX_KEY_LETTERS = 50;

interface Destination {
  folder: string;
  formats: StatementFormat[];
  /** The service's. */
  name: string;
  parties?: Parties;
}

/** Writes a file for each period and format, and returns their paths. */
export async function writeStatements(
  report: FileReport,
  { folder, formats, name, parties }: Destination,
): Promise<string[]> {
  const refuse = (error: unknown): never => {
    throw new InputError(
      `${folder}: statements cannot be written here (${messageOf(error)}). Name another folder.`,
    );
  };
  await mkdir(folder, { recursive: true }).catch(refuse);
  const key = [...toWords(name).replaceAll(' ', '-')].slice(0, MAX_KEY_LETTERS).join('') || 'service';
  const paths: string[] = [];
  for (const statement of statementsOfFile(report, { key, name })) {
    for (const format of new Set(formats)) {
      const file = await renderStatement({ ...statement, parties }, format);
      paths.push(join(folder, file.name));
      await writeFile(paths.at(-1)!, file.content).catch(refuse);
    }
  }
  return paths;
}
