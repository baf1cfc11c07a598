// What a row stands for, and whether it is wanted.
import type { ReadOptions, RowKind } from '../../../model/importing/outage-file.js';
import { option, quote, Refusal, type Warnings } from '../remarks.js';
import { type Cell, cleanText, type SheetRow, toWords } from '../sheet.js';
import type { Table } from './find-table.js';

const MAX_LISTED_VALUES = 8;
/** The first that any of a row's kind columns matches decides. */
const KINDS: [RowKind | 'up', RegExp][] = [
  ['maintenance', /^((scheduled|planned|under) )?maintenance( window)?$/],
  ['unknown', /^(unknown|paused)$/],
  ['up', /^(up|started)$/],
];

/** Columns such as these repeat a few values, and normalising each anew would be most of the work. */
function rememberingWords(): (cell: Cell | undefined) => string {
  const known = new Map<Cell | undefined, string>();
  return (cell) => {
    if (!known.has(cell)) known.set(cell, toWords(cell));
    return known.get(cell)!;
  };
}

export function kindReader({ kinds }: Table): (row: SheetRow) => RowKind | 'up' {
  const wordsOf = rememberingWords();
  return ({ cells }) =>
    KINDS.find(([, pattern]) => kinds.some(({ index }) => pattern.test(wordsOf(cells[index]))))?.[0] ??
    'outage';
}

function valuesIn(rows: SheetRow[], index: number): string[] {
  return [...new Set(rows.map(({ cells }) => cleanText(cells[index])))].filter(Boolean);
}

const listed = (values: string[]): string =>
  values.slice(0, MAX_LISTED_VALUES).map(quote).join(', ') + (values.length > MAX_LISTED_VALUES ? ', …' : '');

function oneFilter(table: Table, filter: string, warnings: Warnings): (row: SheetRow) => boolean {
  const [column, values] = [filter.slice(0, filter.indexOf('=')), filter.slice(filter.indexOf('=') + 1)];
  const header = table.headers.find(({ name }) => toWords(name) === toWords(column));
  if (!header) {
    if (table.rows.length === 0) return () => true;
    throw new Refusal(
      table.headerLine,
      `There is no column ${quote(column)} to choose rows by. The columns are ${table.headers.map(({ name }) => quote(name)).join(', ')}.`,
    );
  }
  const wanted = new Set([values, ...values.split(',')].map(toWords));
  const wordsOf = rememberingWords();
  // Statuspage lists the components of an incident in one cell.
  const isList = toWords(header.name) === 'components';
  const partsOf = (cell: Cell = ''): Cell[] => (isList ? String(cell).split(',') : [cell]);
  const matches = ({ cells }: SheetRow): boolean =>
    partsOf(cells[header.index]).some((part) => wanted.has(wordsOf(part)));
  if (table.rows.length > 0 && !table.rows.some(matches)) {
    warnings.once(filter, () => ({
      line: null,
      message: `No row has ${quote(values)} under ${header.name}, so none was kept. Its values are ${listed(valuesIn(table.rows, header.index))}.`,
    }));
  }
  return matches;
}

/** Whether a row passes every `only` filter. */
export function rowFilter(
  table: Table,
  { only = [] }: ReadOptions,
  warnings: Warnings,
): (row: SheetRow) => boolean {
  const filters = [only].flat().map((filter) => oneFilter(table, filter, warnings));
  return (row) => filters.every((matches) => matches(row));
}

/** An export of a whole account mixes the outages of unrelated monitors. */
export function warnOfMixedMonitors(table: Table, kept: SheetRow[], warnings: Warnings): void {
  const header = table.headers.find(({ name }) => /^(monitor|service)( name)?$/.test(toWords(name)));
  const names = header ? valuesIn(kept, header.index) : [];
  if (!header || names.length < 2) return;
  warnings.once('monitors', () => ({
    line: null,
    message: `The rows are about ${listed(names)}. An outage of any of them was counted.`,
    settledBy: option('only', `${header.name}=${names[0]}`),
  }));
}

const LIKE_MAINTENANCE =
  /^((scheduled|planned|geplante) )?(maint|maint[ae]n[ae]nce|wartung|mantenimiento)$|^(planned|scheduled)$/;

/** Credits may hang on a row that was meant as maintenance, and says so in another word or column. */
export function warnOfLookalikes(table: Table, outages: SheetRow[], warnings: Warnings): void {
  const wordsOf = rememberingWords();
  const columns = table.headers.filter(
    (header) =>
      table.kinds.includes(header) ||
      /^(typ|tipo|art|category|class|classification)$/.test(toWords(header.name)),
  );
  for (const { line, cells } of outages) {
    const header = columns.find(({ index }) => LIKE_MAINTENANCE.test(wordsOf(cells[index])));
    if (!header) continue;
    const message = `${header.name} is ${quote(cleanText(cells[header.index]))}, and the row was counted as an outage. For a window, write "maintenance" in a column named "kind".`;
    warnings.each('look like maintenance and were counted as outages', line, message);
  }
}
