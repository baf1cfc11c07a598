import type { OutageFile, ReadOptions } from '../../model/importing/outage-file.js';
import { readSheets } from './formats/sheets.js';
import { partialWarnings } from './plausibility.js';
import { Refusal, Warnings } from './remarks.js';
import { chooseTable } from './table/find-table.js';
import { readRows } from './table/rows.js';

/** Reads an outage file, or throws a `Refusal`. `timezone` is the SLA's, for times that name none. */
export async function readHistory(
  bytes: Buffer,
  options: ReadOptions & { timezone: string },
): Promise<OutageFile> {
  const warnings = new Warnings();
  const table = chooseTable(await readSheets(bytes, options, warnings), options);
  try {
    const file = readRows(table, options);
    return {
      ...file,
      warnings: [...warnings.list(), ...partialWarnings(table.sheet, file), ...file.warnings],
    };
  } catch (error) {
    if (error instanceof Refusal) error.headers = table.headers.map(({ name }) => name).filter(Boolean);
    throw error;
  }
}
