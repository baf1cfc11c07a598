import { CsvError, parse } from 'csv-parse/sync';
import { MAX_HEADER_ROW } from '../limits.js';
import { Refusal } from '../remarks.js';
import { checkSize, type Sheet, type SheetRow } from '../sheet.js';
import { countKnownHeaders } from '../table/headers.js';

const SEPARATORS = [',', ';', '\t', '|'];
const SAMPLE_CHARACTERS = 100_000;
/** The first line by which a file tells Excel its separator. */
const SEPARATOR_HINT = /^"?sep=(.)"?[^\n]*/i;

/** How many of a line's cells are headers of the table that is looked for. */
export type HeaderCounter = (cells: string[]) => number;

function count(text: string, character: string): number {
  let found = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) found++;
  return found;
}

/** The separator under which some line reads most like a header. Counting marks fails on decimal commas. */
function findSeparator(text: string, countKnown: HeaderCounter): string {
  const lines = text.slice(0, SAMPLE_CHARACTERS).split('\n', MAX_HEADER_ROW);
  const scores = SEPARATORS.map((separator) => {
    const split = lines.map((line) => line.split(separator));
    const known = Math.max(...split.map((cells) => (cells.length > 1 ? countKnown(cells) : 0)));
    return known + split.filter((cells) => cells.length > 1).length / (lines.length + 1);
  });
  return SEPARATORS[scores.indexOf(Math.max(...scores))]!;
}

function linesOf(cells: string[]): number {
  return cells.reduce((lines, cell) => lines + count(cell, '\n'), 1);
}

function splitRecords(text: string, separator: string): string[][] {
  const options = {
    delimiter: separator,
    record_delimiter: '\n',
    relax_column_count: true,
    relax_quotes: true,
    ltrim: true,
  };
  // The parser builds an error for each row that is not as wide as the first, so under a title it crawls.
  // A made-up first row of the data's width spares it that.
  let padding = '\n';
  try {
    padding =
      separator.repeat((parse(text, { ...options, to: MAX_HEADER_ROW }).at(-1)?.length ?? 1) - 1) + padding;
    return parse(padding + text, options).slice(1);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const good = parse(padding + text, { ...options, skip_records_with_error: true });
    throw new Refusal(
      good.reduce((lines, cells) => lines + linesOf(cells), 0),
      'A quotation mark in this row is not closed. Close it, or double it if it is text.',
    );
  }
}

function splitRows(text: string, separator: string): SheetRow[] {
  let nextLine = 1;
  return splitRecords(text, separator).map((cells) => {
    const line = nextLine;
    nextLine += linesOf(cells);
    return { line, cells };
  });
}

function readSeparated(text: string, countKnown: HeaderCounter): Sheet {
  const separator = SEPARATOR_HINT.exec(text)?.[1] ?? findSeparator(text, countKnown);
  checkSize(count(text, '\n'), count(text, separator));
  // Spaces after a closing quotation mark would make the marks part of the cell.
  const body = text.replace(SEPARATOR_HINT, '').replace(/" +(?=[\n,;\t|]|$)/g, '"');
  return { format: separator === '\t' ? 'TSV' : 'CSV', separator, rows: splitRows(body, separator) };
}

/** CSV, TSV and their kin. */
export function readDelimited(text: string, countKnown: HeaderCounter = countKnownHeaders): Sheet {
  const sheet = readSeparated(text, countKnown);
  const isOneColumn = sheet.rows.every(({ cells }) => cells.length <= 1);
  // A spreadsheet that expected another separator puts each line into one cell, and saves it in quotation marks.
  return isOneColumn ? readSeparated(sheet.rows.map(({ cells }) => cells[0]).join('\n'), countKnown) : sheet;
}
