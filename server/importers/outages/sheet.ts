// The one shape that every format is turned into.
import { MAX_CELLS, MAX_ROWS } from './limits.js';
import { Refusal } from './remarks.js';

/** A number is one that the file stored as a number, so that its decimal mark is not in doubt. */
export type Cell = string | number;

export interface SheetRow {
  /** Where the row begins in the file, counted from 1. */
  line: number;
  cells: Cell[];
}

export interface Sheet {
  format: string;
  name?: string;
  separator?: string;
  rows: SheetRow[];
  /** Why the file seems to hold only part of a history. */
  partial?: string;
}

const UNUSUAL = /[^ -~]/;
// eslint-disable-next-line no-control-regex -- terminal colours begin with the escape character
const TERMINAL_COLOUR = /\x1b\[[\d;]*m/g;

/** One line of text, without what copying and exporting leave behind. Postgres refuses some of it. */
export function cleanText(cell: Cell | undefined): string {
  const text = String(cell ?? '');
  if (!UNUSUAL.test(text)) return text.trim();
  return text
    .replace(TERMINAL_COLOUR, '')
    .replace(/\s+/g, ' ')
    .replace(/[\p{Cc}\p{Cs}\u200b\u200e\u200f\u202a-\u202e]/gu, '')
    .normalize('NFC')
    .trim();
}

/** The date that spreadsheets and databases put before a mere time of day or a duration. */
export const DAY_ZERO = /^(1899-12-30|30[./]12[./]1899|12\/30\/1899)[ T]/;

/** Text to be parsed: full-width letters and typographic dashes become plain, and a spreadsheet's marks go. */
export function plainText(cell: Cell | undefined): string {
  const text = cleanText(cell);
  const plain = UNUSUAL.test(text) ? text.normalize('NFKC').replace(/[\u2010-\u2015\u2212]/g, '-') : text;
  return plain.replace(/^="(.*)"$|^'/, '$1').replace(DAY_ZERO, '');
}

/** Text to be compared: lower-case words with no accents or punctuation. */
export function toWords(cell: Cell | undefined): string {
  return cleanText(cell)
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
}

/** For columns that repeat a few values, where working on each cell anew would be most of the work. */
export function remembering<Result>(work: (cell: Cell) => Result): (cell: Cell | undefined) => Result {
  const known = new Map<Cell, Result>();
  return (cell = '') => {
    if (!known.has(cell)) known.set(cell, work(cell));
    return known.get(cell)!;
  };
}

/** The distinct values of a column. The search stops at one more than `limit`. */
export function valuesIn(rows: SheetRow[], index: number, limit = Infinity): string[] {
  const cells = new Set<Cell>();
  for (let at = 0; at < rows.length && cells.size <= limit; at++) {
    const cell = rows[at]!.cells[index] ?? '';
    if (cell !== '') cells.add(cell);
  }
  return [...new Set([...cells].map(cleanText))].filter(Boolean);
}

export function checkSize(rows: number, cells: number): void {
  if (rows <= MAX_ROWS && cells <= MAX_CELLS) return;
  const [limit, noun] = rows > MAX_ROWS ? [MAX_ROWS, 'rows'] : [MAX_CELLS, 'cells'];
  throw new Refusal(
    null,
    `The file has more than the limit of ${limit.toLocaleString('en')} ${noun}. Split it.`,
  );
}

const PLACEHOLDER =
  /^([-:+]*|n\/?a|\\n|null|none|nil|nat|tbd|open|ongoing|on-going|still (down|open|ongoing|going on)|in progress|unresolved|not resolved|now|present|active)$/i;

/** What MySQL, Go and .NET write for a time that is not set. */
const UNSET_TIME = /^(0000-00-00|0001-01-01)([ T]00:00:00[.0]*Z?)?$/;

/** Whether a cell is blank, or says in words that there is no value yet. */
export function isBlank(cell: Cell | undefined): boolean {
  if (cell === undefined || cell === '') return true;
  const text = String(cell);
  return /\d/.test(text) ? UNSET_TIME.test(text) : PLACEHOLDER.test(plainText(cell));
}
