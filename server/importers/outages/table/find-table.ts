// Finds the header row among titles and notes, and the sheet among others.
import type { ReadOptions } from '../../../model/importing/outage-file.js';
import { MAX_COLUMNS, MAX_HEADER_ROW } from '../limits.js';
import { option, quote, Refusal } from '../remarks.js';
import { type Cell, cleanText, plainText, type Sheet, type SheetRow, toWords } from '../sheet.js';
import { unitMsOf } from '../values/durations.js';
import { parseMoment } from '../values/moments.js';
import { isZoneName } from '../values/zones.js';
import { chooseColumns, type Columns, ranked } from './columns.js';
import { type Header, readHeader, STATED_RANK } from './headers.js';

export interface Table extends Columns {
  sheet: Sheet;
  headerLine: number;
  headers: Header[];
  above: SheetRow[];
  rows: SheetRow[];
}

/** A column that an option names is the best for its role, and has no other. Null if one is not there. */
function applyOptions(headers: Header[], options: ReadOptions): Header[] | null {
  // A named duration would go unused beside an end.
  const rivals = options.durationColumn ? { end: undefined, duration: undefined } : {};
  const result: Header[] = headers.map((header) => ({ ...header, ranks: { ...header.ranks, ...rivals } }));
  for (const role of ['start', 'end', 'duration', 'status'] as const) {
    const name = options[`${role}Column`];
    if (name === undefined) continue;
    const chosen = result.find((header) => toWords(header.name) === toWords(name));
    if (!chosen) return null;
    chosen.ranks = { [role === 'status' ? 'kind' : role]: STATED_RANK };
  }
  return result;
}

/** A row of units, zones or parts below the header, such as "UTC, min" or "Date, Time", belongs to it. */
function withSecondRow(cells: Cell[], below: SheetRow | undefined): Cell[] | null {
  const notes = (below?.cells ?? [])
    .slice(0, MAX_COLUMNS)
    .map((cell) => plainText(cell).replace(/^[([]|[)\].]+$/g, ''));
  const isNote = (note: string): boolean =>
    unitMsOf(note.toLowerCase()) !== undefined ||
    isZoneName(note) ||
    note === '%' ||
    /^(date|time|datum|zeit|uhrzeit)$/i.test(note);
  if (!notes.some(isNote) || notes.some((note) => /\d/.test(note))) return null;
  return cells.map((cell, at) =>
    isNote(notes[at] ?? '') ? `${cell || (cells[at - 1] ?? '')} (${notes[at]})` : cell,
  );
}

/** A header that was merged over a date and a time of day is saved above the date alone. */
function unmerged(cells: Cell[], rows: SheetRow[]): Cell[] {
  const isTimeOfDay = (cell: Cell = ''): boolean =>
    String(cell).includes(':') && parseMoment(cell)?.day === undefined && !!parseMoment(cell);
  const holdsTimes = (at: number): boolean => rows.some((row) => isTimeOfDay(row.cells[at]));
  return cells.map((cell, at) =>
    cell === '' && cells[at - 1] && holdsTimes(at) ? `${cells[at - 1]} (time)` : cell,
  );
}

export function statedLayout({ layout, endColumn, durationColumn }: ReadOptions): ReadOptions['layout'] {
  return layout ?? ((endColumn ?? durationColumn) ? 'intervals' : undefined);
}

function tableAt(sheet: Sheet, at: number, options: ReadOptions): Table | null {
  const { line, cells } = sheet.rows[at]!;
  // "From, 2025-06-01, To, 2025-06-30" describes the export.
  if (cells.slice(0, MAX_COLUMNS).some((cell) => parseMoment(cell)?.day !== undefined)) return null;
  const names = cells.slice(0, MAX_COLUMNS);
  const united = withSecondRow(names, sheet.rows[at + 1]);
  const headers = applyOptions(
    (united ?? unmerged(names, sheet.rows.slice(at + 1, at + 6))).map(readHeader),
    options,
  );
  if (!headers || ranked(headers, 'start').length === 0) return null;
  const rows = sheet.rows.slice(at + (united ? 2 : 1));
  const columns = chooseColumns(headers, rows, statedLayout(options));
  return columns && { ...columns, sheet, headerLine: line, headers, above: sheet.rows.slice(0, at), rows };
}

function filledCells({ cells }: SheetRow): string[] {
  return cells.slice(0, MAX_COLUMNS).map(cleanText).filter(Boolean);
}

function findTable(sheet: Sheet, options: ReadOptions): Table | null {
  const tables: Table[] = [];
  for (let at = 0; at < Math.min(sheet.rows.length, MAX_HEADER_ROW); at++) {
    const table = filledCells(sheet.rows[at]!).length > 1 ? tableAt(sheet, at, options) : null;
    if (table) tables.push(table);
    else if (tables.length > 0) break;
  }
  // Of two header rows, the upper one names groups of columns.
  return tables.at(-1) ?? null;
}

function noTable(sheets: Sheet[]): Refusal {
  const rows = sheets.flatMap((sheet) => sheet.rows.slice(0, MAX_HEADER_ROW));
  const widest = rows.reduce<SheetRow | undefined>(
    (best, row) => (filledCells(row).length > (best ? filledCells(best).length : 0) ? row : best),
    undefined,
  );
  if (!widest) return new Refusal(null, 'The file is empty. It needs a header row, such as "start,end".');
  const hasStart = ranked(widest.cells.slice(0, MAX_COLUMNS).map(readHeader), 'start').length > 0;
  const refusal = new Refusal(
    widest.line,
    `No header row names a start, and an end, a duration or a status that says up and down. This row has ${filledCells(widest).slice(0, 12).map(quote).join(', ')}. Add or rename headers, such as "start" and "end", or name the columns.`,
    option(hasStart ? 'endColumn' : 'startColumn', 'HEADER'),
  );
  refusal.headers = filledCells(widest);
  return refusal;
}

/** Nagios's availability CSV gives sums under headers such as TOTAL_TIME_DOWN, which read like times. */
function refuseTotals({ rows: [first] }: Sheet): void {
  if (!first?.cells.some((cell) => /^\s*PERCENT_(TOTAL_|KNOWN_)?TIME_/.test(String(cell)))) return;
  throw new Refusal(
    first.line,
    'This availability report has only totals, and not when each outage was. Use nagios.log, or the log entries of one service.',
  );
}

/** The one table of outages among the sheets of a file. */
export function chooseTable(sheets: Sheet[], options: ReadOptions): Table {
  const names = sheets.map(({ name }) => name ?? '');
  const wanted = sheets.filter(
    ({ name }) => !name || !options.sheet || toWords(name) === toWords(options.sheet),
  );
  if (wanted.length === 0 && options.sheet)
    throw new Refusal(null, `The workbook has no sheet ${quote(options.sheet)}.`, option('sheet', ...names));
  wanted.forEach(refuseTotals);
  const tables = wanted.flatMap((sheet) => findTable(sheet, options) ?? []);
  if (tables.length === 0) throw noTable(wanted);
  const filled = tables.filter(({ rows }) => rows.length > 0);
  if (filled.length <= 1) return filled[0] ?? tables[0]!;
  throw new Refusal(
    null,
    'Several sheets hold a table of outages.',
    option('sheet', ...filled.map(({ sheet }) => sheet.name!)),
  );
}
