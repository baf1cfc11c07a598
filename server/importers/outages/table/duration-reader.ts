import { formatDuration } from '../../../model/wording/format.js';
import type { DecimalMark, ReadOptions } from '../../../model/importing/outage-file.js';
import { DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS } from '../../../model/base/time.js';
import { option, quote, Refusal, type Warnings } from '../remarks.js';
import { cleanText, isBlank, type SheetRow } from '../sheet.js';
import { parseDuration, unitMsOf, type WrittenDuration } from '../values/durations.js';
import { decimalMarkOf, toNumber } from '../values/numbers.js';
import type { Table } from './find-table.js';
import type { Place } from './date-order.js';
import type { Header } from './headers.js';

const MAX_DURATION_YEARS = 50;
const MONTHS_OR_MINUTES = /^(\d|1[0-2])M$/;

export class DurationReader {
  private marksInFile: DecimalMark[] | undefined;

  constructor(
    private readonly table: Table,
    private readonly options: ReadOptions,
    private readonly warnings: Warnings,
  ) {}

  /** The row's duration in milliseconds, or undefined if it gives none. */
  read({ line, cells }: SheetRow): number | undefined {
    const header = this.table.durations.find(({ index }) => !isBlank(cells[index]));
    if (!header) return undefined;
    const place = { line, column: header.name, text: cleanText(cells[header.index]) };
    if (MONTHS_OR_MINUTES.test(place.text) && this.statedUnitMs(header) !== MINUTE_MS) {
      const message = `${header.name} is ${quote(place.text)}, which is ambiguous: minutes, or months as Zabbix writes them. For a month, write "30d".`;
      throw new Refusal(line, message, option('durationUnit', 'm'));
    }
    const written = parseDuration(cells[header.index]!);
    const ms = written ? this.toMs(written, header, place) : NaN;
    if (ms <= MAX_DURATION_YEARS * 365 * DAY_MS) return Math.round(ms);
    const flaw = /^[-−]\s*\d/.test(place.text)
      ? 'so the end lies before the start. Give a duration of zero or more.'
      : `which is not a duration of up to ${MAX_DURATION_YEARS} years. Write it like "90 min", "1h30m" or "01:30:00".`;
    throw new Refusal(line, `${header.name} is ${quote(place.text)}, ${flaw}`);
  }

  isGiven({ cells }: SheetRow): boolean {
    return this.table.durations.some(({ index }) => !isBlank(cells[index]));
  }

  /** For rows that are not counted, whose flaws do not matter. */
  readIfReadable(row: SheetRow): number | undefined {
    try {
      return this.read(row);
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  }

  /** Where a row has an end too, the end counts. A clash hints at a wrong zone or a typo. */
  compare({ line, cells }: SheetRow, lengthMs: number): void {
    const [header] = this.table.durations;
    const cell = (header && cells[header.index]) ?? '';
    const written = parseDuration(cell);
    if (!header || !written || written.isShortClock || MONTHS_OR_MINUTES.test(String(cell))) return;
    const terms = written.terms.map(({ amount, unitMs }) => ({
      amount,
      unitMs: unitMs ?? this.statedUnitMs(header) ?? NaN,
    }));
    const ms = terms.reduce(
      (sum, { amount, unitMs }) =>
        sum + unitMs * (typeof amount === 'number' ? amount : toNumber(amount, () => null)),
      0,
    );
    // What cannot be read without a guess is NaN, and so clashes with nothing.
    if (Math.abs(ms - lengthMs) > Math.max(MINUTE_MS, terms.at(-1)!.unitMs)) {
      const message = `${header.name} is ${quote(cleanText(cell))}, but the end is ${formatDuration(lengthMs / SECOND_MS)} after the start. The end was used.`;
      this.warnings.each('have a duration that does not fit their end', line, message);
    }
  }

  private toMs({ terms, isShortClock }: WrittenDuration, header: Header, place: Place): number {
    const defaultUnitMs = (): number =>
      isShortClock ? this.clockUnitMs(header, place) : this.columnUnitMs(header, place);
    return terms.reduce((sum, { amount, unitMs }) => {
      const value = typeof amount === 'number' ? amount : toNumber(amount, () => this.decimalMark(place));
      return sum + (value === 0 ? 0 : value * (unitMs ?? defaultUnitMs()));
    }, 0);
  }

  private statedUnitMs(header: Header): number | undefined {
    return unitMsOf(this.options.durationUnit ?? '') ?? header.unitMs;
  }

  private columnUnitMs(header: Header, { line, column, text }: Place): number {
    const unitMs = this.statedUnitMs(header);
    if (unitMs) return unitMs;
    throw new Refusal(
      line,
      `${column} is ${quote(text)}, with no unit in the cell or the header: seconds, minutes or hours?`,
      option('durationUnit', 's', 'm', 'h'),
    );
  }

  /** Spreadsheets take 1:30 for an hour and a half, so that is the reading unless something says minutes. */
  private clockUnitMs(header: Header, { line, column, text }: Place): number {
    const isMinutes = (this.statedUnitMs(header) ?? HOUR_MS) <= MINUTE_MS;
    if (!this.options.durationUnit && !header.name.includes(':')) {
      this.warnings.once('short clock', () => ({
        line,
        message: `${column} is ${quote(text)}. Such durations were read as ${isMinutes ? 'minutes and seconds' : 'hours and minutes'}.`,
        settledBy: option('durationUnit', 'h', 'm'),
      }));
    }
    return isMinutes ? MINUTE_MS : HOUR_MS;
  }

  private findMarks(): DecimalMark[] {
    const cells = this.table.durations.flatMap(({ index }) =>
      this.table.rows.map((row) => row.cells[index] ?? ''),
    );
    const amounts = cells.flatMap((cell) => parseDuration(cell)?.terms ?? []).map(({ amount }) => amount);
    const marks = new Set(
      amounts.map((amount) => (typeof amount === 'string' ? decimalMarkOf(amount) : null)),
    );
    return (['point', 'comma'] as const).filter((mark) => marks.has(mark));
  }

  /** For 1,500 or 1.500: the option, or the mark that the other durations use. */
  private decimalMark({ line, column, text }: Place): DecimalMark {
    if (this.options.decimal) return this.options.decimal;
    this.marksInFile ??= this.findMarks();
    if (this.marksInFile.length === 1) return this.marksInFile[0]!;
    const settledBy = option('decimal', 'point', 'comma');
    const subject = `${column} is ${quote(text)}`;
    if (this.marksInFile.length > 0 || this.table.sheet.separator !== ',') {
      throw new Refusal(
        line,
        `${subject}, which is ambiguous: its mark may be a decimal one or may group thousands.`,
        settledBy,
      );
    }
    this.warnings.once('decimal mark', () => ({
      line,
      message: `${subject}. As commas separate the columns, the point was taken for the decimal mark.`,
      settledBy,
    }));
    return 'point';
  }
}
