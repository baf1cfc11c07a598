import { DATE_ORDERS, type DateOrder } from '../../../model/importing/outage-file.js';
import { option, quote, Refusal } from '../remarks.js';
import type { WrittenDay } from '../values/dates.js';

/** A value and where it stands, for messages. */
export interface Place {
  line: number;
  column: string;
  text: string;
}

const ORDER_NAMES = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };
const spellDay = (ms: number): string =>
  new Date(ms).toLocaleDateString('en-GB', { dateStyle: 'long', timeZone: 'UTC' });

/** Learns from all of a file's dates whether the day or the month comes first, and then reads each of them. */
export class DateOrderEvidence {
  private possible: DateOrder[];
  private settledAt: Place | undefined;
  private mayBeYearFirst = false;

  constructor(private readonly stated: DateOrder | undefined) {
    this.possible = stated ? [stated] : [...DATE_ORDERS];
  }

  learn(day: WrittenDay | undefined, place: Place): void {
    if (typeof day !== 'object' || this.stated) return;
    this.mayBeYearFirst ||= /^\d\d(-\d\d-\d\d\b|\. \d\d?\. \d\d?\.)/.test(place.text);
    // 25/06/03 is hardly ever written year first, but 25-06-03 and the Korean "25. 6. 3." often are.
    const fitting = this.possible.filter((order) => order in day && (order !== 'ymd' || this.mayBeYearFirst));
    if (fitting.length === 0) return;
    if (fitting.length < this.possible.length) this.settledAt = place;
    this.possible = fitting;
  }

  midnightOf(day: WrittenDay, { line, column, text }: Place): number {
    if (typeof day === 'number') return day;
    const readings = this.possible.flatMap((order) => day[order] ?? []);
    if (readings.length > 0 && readings.every((ms) => ms === readings[0])) return readings[0]!;
    const subject = `${column} is ${quote(text)}`;
    if (readings.length > 0) {
      const choices = this.possible.map((order) => `${spellDay(day[order]!)} (${ORDER_NAMES[order]})`);
      throw new Refusal(
        line,
        `${subject}, which is ambiguous: ${choices.join(' or ')}. No other date in the file decides.`,
        option('dateOrder', ...this.possible),
      );
    }
    const order = this.possible.map((one) => ORDER_NAMES[one]).join(' or ');
    const reason = this.settledAt
      ? `as ${quote(this.settledAt.text)} on line ${this.settledAt.line} is`
      : 'as was stated';
    throw new Refusal(line, `${subject}, which cannot be ${order}, ${reason}. Write all dates in one order.`);
  }
}
