import type { ReadOptions } from '../../../model/importing/outage-file.js';
import { importLate } from '../../../runtime/import-late.js';
import { Refusal, type Warnings } from '../remarks.js';
import type { Sheet } from '../sheet.js';
import { decodeText } from './decode.js';
import { type HeaderCounter, readDelimited } from './delimited.js';
import { looksLikeJson, readJson } from './json.js';
import { readNagiosLog } from './nagios-log.js';

const loadWorkbookReader = importLate(() => import('./workbook.js'));

const ZIP = '504b0304';
/** Files that people may bring but that hold no readable table, by their first bytes. */
const UNREADABLE: Record<string, string> = {
  d0cf11e0:
    'The file is an old .xls workbook, or one with a password. Save it as .xlsx or CSV, with no password.',
  '25504446': 'The file is a PDF. Export the table as CSV or .xlsx instead.',
  '1f8b08': 'The file is compressed with gzip. Unpack it first.',
};

/** The content decides the format, since names lie: a ".xls" is often tab-separated text. */
export async function readSheets(
  bytes: Buffer,
  options: ReadOptions,
  warnings: Warnings,
  countKnown?: HeaderCounter,
): Promise<Sheet[]> {
  const signature = bytes.toString('hex', 0, 4);
  if (signature === ZIP) return (await loadWorkbookReader()).readWorkbook(bytes);
  const unreadable = Object.entries(UNREADABLE).find(([start]) => signature.startsWith(start));
  if (unreadable) throw new Refusal(null, unreadable[1]);
  const text = decodeText(bytes, options.encoding, warnings);
  if (looksLikeJson(text)) return [readJson(text, options.sheet)];
  return [readNagiosLog(text) ?? readDelimited(text, countKnown)];
}
