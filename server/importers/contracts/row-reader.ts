import type { SheetQuery } from '../../model/api/contract.js';
import { wallDate } from '../../model/base/zone.js';
import type { DecimalMark } from '../../model/importing/outage-file.js';
import { MAX_VALUE_CHARACTERS } from '../outages/limits.js';
import { quote } from '../outages/remarks.js';
import { type Cell, cleanText, isBlank, plainText, type SheetRow, toWords } from '../outages/sheet.js';
import { DateOrderEvidence, type Place } from '../outages/table/date-order.js';
import { parseDay, type WrittenDay } from '../outages/values/dates.js';
import { serialDay } from '../outages/values/moments.js';
import { decimalMarkOf, NUMBER } from '../outages/values/numbers.js';
import { BadCell, currencyIn, readList, readMoney, readTarget, readTerm, readTiers } from './cells.js';

const MAX_CELL_CHARACTERS = 2000;
/** What spreadsheets add to a date. */
const MIDNIGHT = /[ T,]+(0?0:00(:00(\.0+)?)?Z?|12:00(:00)? ?AM)$/i;

export interface ContractRow {
  line: number;
  /** By field. That of a blank cell is there, and undefined. */
  values: Record<string, unknown>;
  /** What could not be read, in sentences that name the column. */
  faults: string[];
}

const shortText = (cell: Cell): string => plainText(cell).slice(0, MAX_VALUE_CHARACTERS);

function dayIn(cell: Cell): WrittenDay | undefined {
  const text = shortText(cell);
  const [, serial] = /^(\d{5})(?:[.,]0+)?$/.exec(text) ?? [];
  return serial ? serialDay(Number(serial)) : parseDay(text.replace(MIDNIGHT, ''));
}

/** It first learns from all rows how the file writes dates and numbers. */
export class RowReader {
  private readonly dates: DateOrderEvidence;
  private readonly mark: DecimalMark | null;

  constructor(
    private readonly columns: Map<string, number>,
    private readonly headers: Record<string, string>,
    rows: SheetRow[],
    { dateOrder }: SheetQuery,
  ) {
    this.dates = new DateOrderEvidence(dateOrder);
    const marks = new Set<string | null>();
    for (const row of rows) {
      for (const field of ['from', 'until'])
        this.dates.learn(dayIn(this.cell(row, field)), this.place(row, field));
      for (const field of ['target', 'fee'])
        marks.add(decimalMarkOf(NUMBER.exec(shortText(this.cell(row, field)))?.[0] ?? ''));
    }
    this.mark = marks.has('point') === marks.has('comma') ? null : marks.has('point') ? 'point' : 'comma';
  }

  read(row: SheetRow): ContractRow {
    const values: ContractRow['values'] = {};
    const faults: string[] = [];
    // The target comes first, as a credit with no threshold takes it.
    for (const field of [...this.columns.keys()].sort(
      (a, b) => Number(b === 'target') - Number(a === 'target'),
    )) {
      const cell = this.cell(row, field);
      const isEmpty = field === 'name' || field === 'key' ? plainText(cell) === '' : isBlank(cell);
      try {
        values[field] = isEmpty ? undefined : this.valueOf(row, field, values);
      } catch (error) {
        if (!(error instanceof BadCell)) throw error;
        faults.push(`${this.headers[field]} is ${quote(cell)}. ${error.message}`);
      }
    }
    return { line: row.line, values, faults };
  }

  private cell({ cells }: SheetRow, field: string): Cell {
    return cells[this.columns.get(field) ?? -1] ?? '';
  }

  private place(row: SheetRow, field: string): Place {
    return { line: row.line, column: this.headers[field] ?? field, text: plainText(this.cell(row, field)) };
  }

  private valueOf(row: SheetRow, field: string, known: ContractRow['values']): unknown {
    const cell = this.cell(row, field);
    if (String(cell).length > MAX_CELL_CHARACTERS)
      throw new BadCell(`Give at most ${MAX_CELL_CHARACTERS} characters.`);
    if (/^#(REF!|NAME\?|VALUE!|DIV\/0!|NUM!|N\/A|#+)$/.test(plainText(cell)))
      throw new BadCell('That is an error of the spreadsheet. Mend its formula.');
    switch (field) {
      case 'name':
        return cleanText(cell).replace(/^="(.*)"$|^'(?=[=+\-@])/, '$1');
      case 'key':
        return plainText(cell).toLowerCase();
      case 'timezone':
        return plainText(cell);
      case 'currency':
        return currencyIn(plainText(cell)) ?? plainText(cell).toUpperCase();
      case 'from':
      case 'until': {
        const day = dayIn(cell);
        if (day === undefined) throw new BadCell('Give a date that exists, such as 2026-03-15.');
        return wallDate(this.dates.midnightOf(day, this.place(row, field)));
      }
      case 'monitors':
        return toWords(cell) === 'all' ? undefined : readList(cell).map((key) => key.toLowerCase());
      case 'contacts':
        return readList(cell);
      case 'target':
        return readTarget(cell);
      case 'fee': {
        const { amount, currency } = readMoney(cell, this.mark);
        return {
          amount,
          currency: currency ?? currencyIn(/[([](.*)[)\]]/.exec(this.headers.fee!)?.[1] ?? ''),
        };
      }
      case 'credits':
        return readTiers(cell, known.target as number | undefined);
      default:
        return readTerm(cell);
    }
  }
}
