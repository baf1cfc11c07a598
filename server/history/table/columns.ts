// Finds the header row, and decides from headers and values which column is which.
import type { ReadOptions } from '../../model/history.js';
import { MINUTE_MS } from '../../model/time.js';
import { MAX_COLUMNS, MAX_HEADER_ROW } from '../limits.js';
import { option, quote, Refusal } from '../remarks.js';
import { type Cell, cleanText, plainText, type Sheet, type SheetRow, toWords } from '../sheet.js';
import { parseDuration, unitMsOf } from '../values/durations.js';
import { parseMoment } from '../values/moments.js';
import { isZoneName } from '../values/zones.js';
import { BARE_RANK, type Header, LOOSE_RANK, readHeader, type Role } from './headers.js';

/** The columns that together give one time: one column, or a date and a time of day. */
export type TimeSource = Header[];

export interface Table {
  sheet: Sheet;
  headerLine: number;
  headers: Header[];
  /** In each row, the first of these that is filled counts. */
  starts: TimeSource[];
  ends: TimeSource[];
  durations: Header[];
  kinds: Header[];
  titles: Header[];
  zone?: Header;
  above: SheetRow[];
  rows: SheetRow[];
}

const SAMPLE_SIZE = 30;
const PLACEHOLDER =
  /^(-*|\?|n\/?a|null|none|nil|nan|nat|tbd|open|ongoing|on-going|still (down|open|ongoing|going on)|in progress|unresolved|not resolved|now|present|active)$/i;

/** Whether a cell is blank, or says in words that there is no value yet. */
export function isBlank(cell: Cell | undefined): boolean {
  return cell === undefined || cell === '' || (!/\d/.test(String(cell)) && PLACEHOLDER.test(plainText(cell)));
}

function sampleOf({ index }: Header, rows: SheetRow[]): Cell[] {
  const sample: Cell[] = [];
  for (let at = 0; at < rows.length && sample.length < SAMPLE_SIZE; at++) {
    const cell = rows[at]!.cells[index];
    if (!isBlank(cell)) sample.push(cell!);
  }
  return sample;
}

function ranked(headers: Header[], role: Role): Header[] {
  return headers
    .filter(({ ranks }) => ranks[role] !== undefined)
    .sort((a, b) => a.ranks[role]! - b.ranks[role]! || Number(!a.zone) - Number(!b.zone));
}

type Shape = 'moment' | 'day' | 'time' | 'none';

function shapeOf(header: Header, role: Role, rows: SheetRow[]): Shape {
  // Under a loose header such as "End users", 45000 is not a spreadsheet's date.
  const isLoose = header.ranks[role]! >= LOOSE_RANK;
  const sample = sampleOf(header, rows).filter((cell) => !isLoose || !/^[\d.,]{1,8}$/.test(String(cell)));
  const moments = sample.map(parseMoment).filter((moment) => moment !== null);
  if (moments.some(({ day, timeMs }) => day !== undefined && timeMs !== undefined)) return 'moment';
  if (moments.some(({ day }) => day !== undefined)) return 'day';
  return moments.length > 0 ? 'time' : 'none';
}

function timeSources(headers: Header[], role: 'start' | 'end', rows: SheetRow[]): TimeSource[] {
  const candidates = ranked(headers, role).map((header) => ({ header, shape: shapeOf(header, role, rows) }));
  const firstOf = (shape: Shape): Header | undefined => candidates.find((one) => one.shape === shape)?.header;
  const [day, time] = [firstOf('day'), firstOf('time')];
  const sources = candidates.flatMap(({ header, shape }): TimeSource[] => {
    if (shape === 'moment') return [[header]];
    if (day && time) return header === day || header === time ? [[day, time]] : [];
    return shape === 'day' || (shape === 'time' && role === 'end') ? [[header]] : [];
  });
  return sources.filter((source, at) => sources.findIndex((other) => other[0] === source[0]) === at);
}

/** The smallest unit that a column shows. Of "0h 7m 30s" and "7" minutes, the first is more exact. */
function precisionMs(header: Header, rows: SheetRow[]): number | undefined {
  const terms = sampleOf(header, rows).flatMap((cell) => parseDuration(cell)?.terms ?? []);
  if (terms.length === 0) return undefined;
  return Math.min(...terms.map(({ unitMs }) => unitMs ?? header.unitMs ?? Number.MAX_VALUE));
}

function durationColumns(headers: Header[], rows: SheetRow[]): Header[] {
  const columns = ranked(headers, 'duration').flatMap((header) => {
    const precision = precisionMs(header, rows);
    return precision === undefined
      ? []
      : [{ header, precision, isLoose: header.ranks.duration! >= LOOSE_RANK }];
  });
  const best = columns.filter(({ isLoose }) => isLoose === columns[0]!.isLoose);
  // A header's unit breaks a tie, as "Duration (in mins.)" is safer than its twin in words.
  const order = ({ header, precision }: (typeof best)[number]): number =>
    precision - (header.unitMs ? 1 / MINUTE_MS : 0);
  return best.sort((a, b) => order(a) - order(b)).map(({ header }) => header);
}

/** Columns that are named beyond doubt, kept when no value fits so that a refusal can name the value. */
function byNameAlone(headers: Header[], role: Role): Header[] {
  return ranked(headers, role)
    .filter(({ ranks }) => ranks[role]! <= BARE_RANK)
    .slice(0, 1);
}

/** A column that an option names is the best for its role, and has no other. */
function applyOptions(headers: Header[], options: ReadOptions): Header[] | null {
  let result = headers;
  for (const role of ['start', 'end', 'duration'] as const) {
    const name = options[`${role}Column`];
    if (name === undefined) continue;
    const chosen = headers.find((header) => toWords(header.name) === toWords(name));
    if (!chosen) return null;
    result = result.map((header) => {
      if (header.index === chosen.index) return { ...header, ranks: { [role]: -1 } };
      const isRival = role === 'duration' && options.endColumn === undefined;
      return {
        ...header,
        ranks: {
          ...header.ranks,
          ...(isRival && { end: undefined }),
          ...(role === 'duration' && { duration: undefined }),
        },
      };
    });
  }
  return result;
}

/** A row of units or zones below the header, such as "UTC, min", is part of the header. */
function withUnits(cells: Cell[], below: SheetRow | undefined): Cell[] | null {
  const notes = (below?.cells ?? []).map((cell) => plainText(cell).replace(/^[([]|[)\].]+$/g, ''));
  const isUnit = (note: string): boolean => unitMsOf(note.toLowerCase()) !== undefined || isZoneName(note);
  if (!notes.some(isUnit) || notes.some((note) => /\d/.test(note))) return null;
  return cells.map((cell, at) => (isUnit(notes[at] ?? '') ? `${cell} (${notes[at]})` : cell));
}

function tableAt(sheet: Sheet, at: number, options: ReadOptions): Table | null {
  const { line, cells } = sheet.rows[at]!;
  // "From, 2025-06-01, To, 2025-06-30" describes the export.
  if (cells.some((cell) => parseMoment(cell)?.day !== undefined)) return null;
  const united = withUnits(cells, sheet.rows[at + 1]);
  const headers = applyOptions((united ?? cells).slice(0, MAX_COLUMNS).map(readHeader), options);
  if (!headers || ranked(headers, 'start').length === 0) return null;
  const rows = sheet.rows.slice(at + (united ? 2 : 1));
  const orNamed = <Found>(found: Found[], named: Found[]): Found[] => (found.length > 0 ? found : named);
  const starts = orNamed(
    timeSources(headers, 'start', rows),
    byNameAlone(headers, 'start').map((one) => [one]),
  );
  const others = headers.filter((header) => !starts[0]?.includes(header));
  let ends = timeSources(others, 'end', rows);
  let durations = durationColumns(
    others.filter((header) => !ends.flat().includes(header)),
    rows,
  );
  // "Resolved" may hold yes and no, but "End" that holds no time is a fault to report.
  ends = orNamed(
    ends,
    byNameAlone(others, 'end')
      .filter(({ ranks }) => ranks.end! <= 0 || durations.length === 0)
      .map((one) => [one]),
  );
  durations = orNamed(
    durations,
    byNameAlone(
      others.filter((header) => !ends.flat().includes(header)),
      'duration',
    ),
  );
  if (starts.length === 0 || ends.length + durations.length === 0) return null;
  const [kinds, titles, zone] = [
    ranked(headers, 'kind'),
    ranked(headers, 'title'),
    ranked(headers, 'zone')[0],
  ];
  return {
    sheet,
    headerLine: line,
    headers,
    starts,
    ends,
    durations,
    kinds,
    titles,
    zone,
    above: sheet.rows.slice(0, at),
    rows,
  };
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
  return new Refusal(
    widest.line,
    `No header row names a start, and an end or a duration. This row has ${filledCells(widest).slice(0, 12).map(quote).join(', ')}. Add or rename headers, such as "start" and "end", or name the columns.`,
    option(hasStart ? 'endColumn' : 'startColumn', 'HEADER'),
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
