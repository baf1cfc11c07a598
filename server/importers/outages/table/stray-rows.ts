// Rows that are not what the header promises.
import { quote, Refusal, type Warnings } from '../remarks.js';
import { cleanText, isBlank, type SheetRow, toWords } from '../sheet.js';
import type { Table } from './find-table.js';

const TOTAL =
  /^((grand|sub) ?)?(totals?|totale|sum|summe|gesamt|gesamtsumme|insgesamt|totaal|average|avg|count)\b|^(итого|всего)|\btotal$/;
const PART_OF_A_TIME = /\d[:/.-]\d|\d{5}/;

/**
 * Whether a row with no readable start is something other than an outage: blank, a comment, a total, the header
 * again, a heading or a footnote. What might have been meant as an outage is never passed over in silence.
 */
export function isAside(
  table: Table,
  { line, cells }: SheetRow,
  isBelowData: boolean,
  warnings: Warnings,
): boolean {
  const filled = cells
    .filter((cell) => !isBlank(cell))
    .map(cleanText)
    .filter(Boolean);
  const [first] = filled;
  if (first === undefined || /^(#(?![A-Z/\d]+[!?]?$)|\/\/)/.test(first)) return true;
  if (filled.length === 1 && /^\(\d+ rows?\)$/.test(first)) return true;
  const start = table.starts[0]![0]!;
  const startText = cleanText(cells[start.index]);
  if (startText !== '' && start.name.startsWith(startText)) return true;
  const hasEnd = table.ends.flat().some(({ index }) => PART_OF_A_TIME.test(String(cells[index])));
  if (hasEnd || (/^\d/.test(startText) && PART_OF_A_TIME.test(startText))) return false;
  // Among the data, "Total loss of power" is the title of an outage that lacks its start.
  const isLabel = (text: string): boolean =>
    isBelowData || text === startText || !/outage|failure|loss/i.test(text);
  if (filled.some((text) => TOTAL.test(toWords(text)) && isLabel(text))) return true;
  const isHeading = filled.length === 1 && !PART_OF_A_TIME.test(first) && /\p{L}/u.test(first);
  const isSum = startText === '' && filled.every((text) => /^\d/.test(text));
  const hasDuration = table.durations.some(({ index }) => /^\d/.test(cleanText(cells[index])));
  if (!isHeading && !(isBelowData && (isSum || !hasDuration))) return false;
  warnings.each(
    'were passed over',
    line,
    `This row (${quote(first)}) has no start, and was passed over as a note or a total.`,
  );
  return true;
}

/** A separator that should have been quoted moves the cells after it into the wrong columns. */
export function checkWidth(
  { headers, durations, titles, sheet }: Table,
  { line, cells }: SheetRow,
  warnings: Warnings,
): void {
  if (!sheet.separator || cells.length <= headers.length) return;
  if (cells.slice(headers.length).every((cell) => cleanText(cell) === '')) return;
  const problem = `This row has ${cells.length} cells, and the header has ${headers.length}.`;
  const hint = `Put quotation marks around a value that holds ${quote(sheet.separator)}.`;
  const mayBeDecimal =
    sheet.separator === ',' && durations.some(({ index }) => /^\s*\d/.test(String(cells[index + 1])));
  const last = headers.at(-1)!;
  const endsInText = titles.includes(last) || Object.values(last.ranks).every((rank) => rank === undefined);
  if (mayBeDecimal || !endsInText) throw new Refusal(line, `${problem} ${hint}`);
  warnings.each('have too many cells', line, `${problem} The last ones were left out. ${hint}`);
}

/** A stray quotation mark makes one cell of all the rows up to the next mark. */
export function checkQuotes(
  { headers, sheet: { separator } }: Table,
  { line, cells }: SheetRow,
  warnings: Warnings,
): void {
  const isRow = (text: string): boolean =>
    PART_OF_A_TIME.test(text) && text.split(separator!).length >= headers.length;
  if (
    !separator ||
    !cells.some((cell) => String(cell).includes('\n') && String(cell).split('\n').slice(1).some(isRow))
  )
    return;
  warnings.each(
    'hold what looks like other rows',
    line,
    'A cell of this row runs over lines that look like rows, and those were not counted. Check for a stray quotation mark.',
  );
}
