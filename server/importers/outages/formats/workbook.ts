import { Unzip, UnzipInflate, zipSync } from 'fflate';
import readWorkbookFile from 'read-excel-file/universal';
import { SECOND_MS } from '../../../model/base/time.js';
import { MAX_UNPACKED_MEGABYTES } from '../limits.js';
import { Refusal } from '../remarks.js';
import { type Cell, checkSize, type Sheet } from '../sheet.js';
import { percentStyles, spellPercentages } from './percent-cells.js';

/** Deflate grows at most a thousandfold, so a bomb is caught within 16 MB of the limit. */
const CHUNK_BYTES = 16_384;
/** Day zero of a workbook's two date systems. A "date" near one is a time of day or a duration. */
const EPOCHS = [Date.UTC(1904, 0, 1), Date.UTC(1899, 11, 30)];
const FIRST_REAL_DATE = Date.UTC(1910, 0, 1);

/** Counts what really comes out, as the sizes that an archive declares may be false. */
function unpack(bytes: Buffer): Map<string, Buffer> {
  const parts = new Map<string, Uint8Array[]>();
  let unpackedBytes = 0;
  const archive = new Unzip((file) => {
    if (!/\.(xml|rels)$/.test(file.name)) return;
    const chunks: Uint8Array[] = [];
    parts.set(file.name, chunks);
    file.ondata = (error, chunk) => {
      if (error) throw error;
      unpackedBytes += chunk.length;
      chunks.push(chunk);
    };
    file.start();
  });
  archive.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    archive.push(bytes.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= bytes.length);
    if (unpackedBytes > MAX_UNPACKED_MEGABYTES * 1e6) {
      throw new Refusal(
        null,
        `The workbook unpacks to more than the limit of ${MAX_UNPACKED_MEGABYTES} MB. Split it, or save the sheet as CSV.`,
      );
    }
  }
  return new Map([...parts].map(([name, chunks]) => [name, Buffer.concat(chunks)]));
}

/** The reader fills the rectangle up to the farthest value, so one stray cell could take gigabytes. */
function measure(xml: string): { rows: number; cells: number } {
  let [rows, columns] = [0, 0];
  for (const [tag, letters = '', digits] of xml.matchAll(/<[^<>]*?\sr\s*=\s*["']([A-Z]*)(\d+)["'][^<>]*>/g)) {
    rows = Math.max(rows, Number(digits));
    if (tag.endsWith('/>')) continue;
    columns = Math.max(
      columns,
      [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0),
    );
  }
  return { rows, cells: rows * columns };
}

/** An archive that is safe to hand to the reader. */
function vet(bytes: Buffer): Uint8Array<ArrayBuffer> {
  const parts = unpack(bytes);
  const styles = percentStyles(
    [...parts].find(([name]) => name.endsWith('/styles.xml'))?.[1].toString() ?? '',
  );
  let cells = 0;
  for (const [name, content] of parts) {
    if (!content.includes('sheetData')) continue;
    const xml = content.toString('latin1');
    const size = measure(xml);
    checkSize(size.rows, (cells += size.cells));
    // The reader blanks errors such as #REF!, and a blank end would pass for an outage that is going on.
    parts.set(name, Buffer.from(spellPercentages(xml, styles).replaceAll(' t="e"', ' t="str"'), 'latin1'));
  }
  return zipSync(Object.fromEntries(parts), { level: 0 }) as Uint8Array<ArrayBuffer>;
}

/** Workbooks hold wall-clock times as fractions of a day, which are exact only to the second. */
function spellDate(date: Date): string {
  const ms = Math.round(date.getTime() / SECOND_MS) * SECOND_MS;
  if (Number.isNaN(ms)) return '#NUM!';
  if (ms >= FIRST_REAL_DATE) return new Date(ms).toISOString().replace(/(T00:00:00)?\.000Z$/, '');
  const elapsedMs = ms - (EPOCHS.find((epoch) => ms >= epoch) ?? EPOCHS[1]!);
  return `${Math.floor(elapsedMs / 3_600_000)}${new Date(elapsedMs).toISOString().slice(-11, -5)}`;
}

function toCell(value: unknown): Cell {
  if (value instanceof Date) return spellDate(value);
  return typeof value === 'number' ? value : String(value ?? '');
}

export async function readWorkbook(bytes: Buffer): Promise<Sheet[]> {
  try {
    const sheets = await readWorkbookFile(new Blob([vet(bytes)]));
    return sheets.map(({ sheet, data }) => ({
      format: 'Excel workbook',
      name: sheet,
      rows: data.map((values, index) => ({ line: index + 1, cells: values.map(toCell) })),
    }));
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal(
      null,
      'The file is a zip archive, but not a readable .xlsx workbook. Save it as .xlsx or CSV.',
    );
  }
}
