import { importLate } from '../../runtime/import-late.js';
import { codeOf } from '../../model/base/errors.js';
import { Failure } from '../../net/failure.js';
import type { MediaFormat } from './format.js';

const DELIMITERS = [',', ';', '\t'];
/** A first line that tells Excel the delimiter. */
const EXCEL_HINT = /^sep=([,;\t])(?=[\r\n])/i;
const OPTIONS = { skip_empty_lines: true, relax_quotes: true, record_delimiter: ['\r\n', '\n', '\r'] };

const loadParser = importLate(() => import('csv-parse/sync'));

/** Those in the header row, commonest first. With any other, every row would pass as one cell. */
function likelyDelimiters(text: string): string[] {
  const header = text.replace(/"[^"]*"/g, '_').match(/[^\r\n]+/)?.[0] ?? '';
  const count = (delimiter: string): number => header.split(delimiter).length - 1;
  const present = DELIMITERS.filter((delimiter) => count(delimiter) > 0).sort((a, b) => count(b) - count(a));
  return present.length > 0 ? present : [','];
}

/** The parser's own message quotes cells. */
function faultOf(error: unknown): string {
  if (codeOf(error) === 'CSV_QUOTE_NOT_CLOSED') return 'a quote is never closed';
  const { lines, record } = error as { lines?: number; record?: unknown[] };
  return record
    ? `line ${lines} has ${record.length} cells, unlike the header`
    : `line ${lines} cannot be read`;
}

async function parseRows(text: string): Promise<string[][]> {
  const { parse } = await loadParser();
  const stated = EXCEL_HINT.exec(text)?.[1];
  let firstError: unknown;
  for (const delimiter of stated ? [stated] : likelyDelimiters(text)) {
    try {
      return parse(text.replace(EXCEL_HINT, ''), { ...OPTIONS, delimiter });
    } catch (error) {
      firstError ??= error;
    }
  }
  throw new Failure('malformed', `The body is not CSV: ${faultOf(firstError)}.`);
}

export const csv: MediaFormat = {
  name: 'csv',
  asks: 'text/csv',
  suffix: '.csv',
  accepts: (type) => type === 'text/csv' || type === 'application/csv',
  quickBytes: 16_000,
  async decode(body) {
    const [header = [], ...rows] = await parseRows(await body.text());
    return {
      get data() {
        return rows.map((row) => Object.fromEntries(header.map((name, column) => [name, row[column]])));
      },
    };
  },
};
