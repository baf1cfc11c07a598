// Reads a spreadsheet with one row for each contract. What a row leaves unsaid is settled by whoever stores it.
import type { SheetQuery } from '../../model/api/contract.js';
import { isOneTypoApart } from '../../model/base/typos.js';
import { MAX_CONTRACTS } from '../../model/service/contract.js';
import { readSheets } from '../outages/formats/sheets.js';
import { MAX_COLUMNS, MAX_HEADER_ROW } from '../outages/limits.js';
import { quote, quoteSome, Refusal, Warnings } from '../outages/remarks.js';
import { cleanText, type Sheet, type SheetRow } from '../outages/sheet.js';
import { countKnownHeaders, fieldOf, SLA_FIELDS, squeeze } from './columns.js';
import { type ContractRow, RowReader } from './row-reader.js';

export interface ContractSheet {
  /** By field. */
  headers: Record<string, string>;
  rows: ContractRow[];
  warnings: string[];
}

function isHeader({ cells }: SheetRow): boolean {
  const first = cells.slice(0, MAX_COLUMNS);
  return (
    first.map(fieldOf).some((field) => field === 'key' || field === 'name') && countKnownHeaders(first) > 1
  );
}

function findTable(sheets: Sheet[], wanted: string | undefined): { sheet: Sheet; header: SheetRow } {
  const named = sheets.filter(({ name }) => !wanted || name === wanted);
  if (named.length === 0) throw new Refusal(null, `The file has no sheet ${quote(wanted!)}.`);
  const tables = named.flatMap((sheet) => {
    const header = sheet.rows.slice(0, MAX_HEADER_ROW).find(isHeader);
    return header ? { sheet, header } : [];
  });
  if (tables.length > 1) {
    const values = tables.map(({ sheet }) => sheet.name!);
    throw new Refusal(null, `Several sheets hold contracts: ${quoteSome(values)}.`, {
      option: 'sheet',
      values,
    });
  }
  if (!tables[0])
    throw new Refusal(
      null,
      'No row names the columns. Begin with a header such as: name, target, fee, currency, credits.',
    );
  return tables[0];
}

/** The term that a header which is not known comes close to. Leaving that column out would change what is owed. */
function termMeantBy(header: string): string | undefined {
  if (/\bfees?\b/i.test(header)) return 'fee';
  return SLA_FIELDS.find((field) => field !== 'fee' && isOneTypoApart(squeeze(header), field.toLowerCase()));
}

/** By field, where its column is. */
function findColumns({ line, cells }: SheetRow, warnings: string[]): Map<string, number> {
  const columns = new Map<string, number>();
  const ignored: string[] = [];
  for (const [index, header] of cells.map(cleanText).entries()) {
    const field = fieldOf(header);
    if (field && columns.has(field))
      throw new Refusal(
        line,
        `The columns ${quote(cleanText(cells[columns.get(field)!]))} and ${quote(header)} both give ${field}. Rename one.`,
      );
    if (field) columns.set(field, index);
    else if (header) ignored.push(header);
  }
  for (const header of ignored) {
    const meant = termMeantBy(header);
    if (!meant || columns.has(meant)) continue;
    const what = meant === 'fee' ? 'the fee for each period of the SLA' : 'that term';
    throw new Refusal(
      line,
      `The column ${quote(header)} is not known. If it gives ${what}, name it "${meant}". If not, remove it.`,
    );
  }
  if (ignored.length > 0)
    warnings.push(`These columns are not known, and were left out: ${quoteSome(ignored)}.`);
  return columns;
}

/** Throws a `Refusal` for what is wrong with the whole file. A fault of one row comes with that row. */
export async function readContracts(bytes: Buffer, options: SheetQuery): Promise<ContractSheet> {
  const assumed = new Warnings();
  const { sheet, header } = findTable(
    await readSheets(bytes, options, assumed, countKnownHeaders),
    options.sheet,
  );
  const warnings = assumed
    .list()
    .map(({ line, message }) => `Line ${line}: ${message.replace('titles', 'names')}`);
  const columns = findColumns(header, warnings);
  const headers = Object.fromEntries(
    [...columns].map(([field, index]) => [field, cleanText(header.cells[index])]),
  );
  const repeatsHeader = ({ cells }: SheetRow): boolean =>
    [...columns].every(([field, at]) => fieldOf(cells[at]) === field);
  const isTotal = ({ cells }: SheetRow): boolean =>
    /^(grand )?(total|sum)s?:?$/i.test(cells.map(cleanText).find(Boolean)!) &&
    cells.filter(cleanText).length < columns.size;
  const rows = sheet.rows.filter(
    (row) => row.line > header.line && row.cells.some(cleanText) && !repeatsHeader(row),
  );
  if (rows.length > 1 && isTotal(rows.at(-1)!))
    warnings.push(`Line ${rows.pop()!.line} is a total, and was left out.`);
  if (rows.length === 0)
    throw new Refusal(header.line, 'No row follows the header. Add one for each contract.');
  if (rows.length > MAX_CONTRACTS)
    throw new Refusal(
      null,
      `The file has more than the limit of ${MAX_CONTRACTS.toLocaleString('en')} contracts.`,
    );
  const reader = new RowReader(columns, headers, rows, options);
  const tooWide = `It has more cells than the header. Put a value that holds "${sheet.separator}" in quotation marks.`;
  const read = rows.map((row) =>
    row.cells.slice(header.cells.length).some(cleanText)
      ? { line: row.line, values: {}, faults: [tooWide] }
      : reader.read(row),
  );
  return { headers, rows: read, warnings };
}
