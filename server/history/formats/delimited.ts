import { CsvError, parse } from 'csv-parse/sync';
import { MAX_HEADER_ROW } from '../limits.js';
import { Refusal } from '../remarks.js';
import { checkSize, type Sheet, type SheetRow } from '../sheet.js';
import { countKnownHeaders } from '../table/headers.js';

const SEPARATORS = [',', ';', '\t', '|'];
const SAMPLE_CHARACTERS = 100_000;
/** The first line by which a file tells Excel its separator. */
const SEPARATOR_HINT = /^"?sep=(.)"?[^\n]*/i;

function count(text: string, character: string): number {
  let found = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) found++;
  return found;
}

/** The separator under which some line reads most like a header. Counting marks fails on decimal commas. */
function findSeparator(text: string): string {
  const lines = text.slice(0, SAMPLE_CHARACTERS).split('\n', MAX_HEADER_ROW);
  const scores = SEPARATORS.map((separator) => {
    const split = lines.map((line) => line.split(separator));
    const known = Math.max(...split.map((cells) => (cells.length > 1 ? countKnownHeaders(cells) : 0)));
    return known + split.filter((cells) => cells.length > 1).length / (lines.length + 1);
  });
  return SEPARATORS[scores.indexOf(Math.max(...scores))]!;
}

function splitRows(text: string, separator: string): SheetRow[] {
  const rows: SheetRow[] = [];
  let line = 1;
  const keep = (cells: string[]): null => {
    rows.push({ line, cells });
    line += cells.reduce((lines, cell) => lines + count(cell, '\n'), 1);
    return null;
  };
  try {
    parse(text, {
      delimiter: separator,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      ltrim: true,
      on_record: keep,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new Refusal(
      line,
      'A quotation mark in this row is not closed. Close it, or double it if it is text.',
    );
  }
  return rows;
}

/** CSV, TSV and their kin. */
export function readDelimited(text: string): Sheet {
  const separator = SEPARATOR_HINT.exec(text)?.[1] ?? findSeparator(text);
  checkSize(count(text, '\n'), count(text, separator));
  // Spaces after a closing quotation mark would make the marks part of the cell.
  const body = text.replace(SEPARATOR_HINT, '').replace(/" +(?=[\n,;\t|]|$)/g, '"');
  return { format: separator === '\t' ? 'TSV' : 'CSV', separator, rows: splitRows(body, separator) };
}
