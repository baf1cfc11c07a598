import { importLate } from '../../runtime/import-late.js';
import type { OutageFile, ReadOptions } from '../../model/importing/outage-file.js';
import { decodeText } from './formats/decode.js';
import { readDelimited } from './formats/delimited.js';
import { looksLikeJson, readJson } from './formats/json.js';
import { readNagiosLog } from './formats/nagios-log.js';
import { partialWarnings } from './plausibility.js';
import { Refusal, Warnings } from './remarks.js';
import type { Sheet } from './sheet.js';
import { chooseTable } from './table/find-table.js';
import { readRows } from './table/rows.js';

const loadWorkbookReader = importLate(() => import('./formats/workbook.js'));

const ZIP = '504b0304';
/** Files that people may bring but that hold no readable table, by their first bytes. */
const UNREADABLE: Record<string, string> = {
  d0cf11e0:
    'The file is an old .xls workbook, or one with a password. Save it as .xlsx or CSV, with no password.',
  '25504446': 'The file is a PDF. Export the outages as CSV or .xlsx instead.',
  '1f8b08': 'The file is compressed with gzip. Unpack it first.',
};

/** The content decides the format, since names lie: a ".xls" is often tab-separated text. */
async function readSheets(bytes: Buffer, options: ReadOptions, warnings: Warnings): Promise<Sheet[]> {
  const signature = bytes.toString('hex', 0, 4);
  if (signature === ZIP) return (await loadWorkbookReader()).readWorkbook(bytes);
  const unreadable = Object.entries(UNREADABLE).find(([start]) => signature.startsWith(start));
  if (unreadable) throw new Refusal(null, unreadable[1]);
  const text = decodeText(bytes, options.encoding, warnings);
  if (looksLikeJson(text)) return [readJson(text, options.sheet)];
  return [readNagiosLog(text) ?? readDelimited(text)];
}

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
