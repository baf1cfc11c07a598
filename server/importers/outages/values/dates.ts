import { Info } from 'luxon';
import type { DateOrder } from '../../../model/importing/outage-file.js';
import { toWords } from '../sheet.js';

/** A day's midnight as if in UTC; or, where the order of its numbers is open, that of each possible order. */
export type WrittenDay = number | Partial<Record<DateOrder, number>>;

const [FIRST_YEAR, LAST_YEAR] = [1970, 2199];
/** No two of these use one word for different months. Croatian would: its "lip" is June, and Polish's is July. */
const LANGUAGES = 'en de fr es it pt nl sv da nb fi pl cs sk sl hu ro bg et lv tr ru uk el id'.split(' ');
const FILLERS = [
  'st nd rd th er of the at on tues thur thurs um uhr de del a as le las alle ore om la t',
  'kl klo kell gada v o ob pukul г р ч в о στις 年 月 日 년 월 일',
].flatMap((words) => toWords(words).split(' '));

interface Vocabulary {
  months: Map<string, number>;
  ignored: Set<string>;
}
const vocabularies = new Map<string, Vocabulary>();

function learn(locale: string): Vocabulary {
  const lengths = ['long', 'short'] as const;
  const names = lengths.flatMap((length) => [
    Info.months(length, { locale }),
    Info.monthsFormat(length, { locale }),
  ]);
  const months = new Map(names.flatMap((year) => year.map((name, index) => [toWords(name), index + 1])));
  const weekdays = lengths
    .flatMap((length) => Info.weekdays(length, { locale }))
    .flatMap((name) => toWords(name).split(' '))
    // The "P" of a Hungarian Friday must not swallow that of "2:00 P".
    .filter((word) => word.length > 1);
  return {
    months: months.set('sept', 9).set('mrz', 3).set('juill', 7),
    ignored: new Set([...weekdays, ...FILLERS]),
  };
}

/** The month that the words name, 0 if they are only a weekday and the like, or null if one is not known. */
function monthIn(words: string[]): number | null {
  if (words.length === 0) return 0;
  for (const language of LANGUAGES) {
    if (!vocabularies.has(language)) vocabularies.set(language, learn(language));
    const { months, ignored } = vocabularies.get(language)!;
    // The last, as in Spanish "mar" is Tuesday as well as March.
    const at = words.findLastIndex((word) => months.has(word));
    if (words.every((word, index) => index === at || ignored.has(word))) return months.get(words[at]!) ?? 0;
  }
  return null;
}

export function midnightOf(yearText: string, month: number, day: number): number | undefined {
  const short = Number(yearText);
  const year = yearText.length === 2 ? short + (short < 70 ? 2000 : 1900) : short;
  if (year < FIRST_YEAR || year > LAST_YEAR || month < 1 || month > 12) return undefined;
  const ms = Date.UTC(year, month - 1, day);
  return day >= 1 && ms < Date.UTC(year, month) ? ms : undefined;
}

function numericDay([first, second, third]: [string, string, string], text: string): WrittenDay | undefined {
  const yearFirst = midnightOf(first, Number(second), Number(third));
  if (first.length === 4) return yearFirst;
  const readings = Object.entries({
    dmy: midnightOf(third, Number(second), Number(first)),
    mdy: midnightOf(third, Number(first), Number(second)),
    ymd: third.length <= 2 ? yearFirst : undefined,
  }).filter(([, ms]) => ms !== undefined);
  return readings.length > 0 && /\d[./ -]+\d+[./ -]+\d/.test(text) ? Object.fromEntries(readings) : undefined;
}

/** Reads "2025/6/3", "03.06.25", "Tue, 3 Jun 2025", "June 3rd, 2025", "03-Jun-25" or "3. März 2025". */
export function parseDay(text: string): WrittenDay | undefined {
  const tokens = toWords(text).match(/\d+|[^\d ]+/g) ?? [];
  const numbers = tokens.filter((token) => /\d/.test(token));
  const month = monthIn(tokens.filter((token) => !/\d/.test(token)));
  if (month === null) return undefined;
  if (month === 0 && numbers.length === 1 && numbers[0]!.length === 8) {
    return midnightOf(numbers[0]!.slice(0, 4), Number(numbers[0]!.slice(4, 6)), Number(numbers[0]!.slice(6)));
  }
  if (month === 0)
    return numbers.length === 3 ? numericDay(numbers as [string, string, string], text) : undefined;
  if (numbers.length !== 2) return undefined;
  const [day, year] = numbers[0]!.length === 4 ? numbers.toReversed() : numbers;
  return midnightOf(year!, month, Number(day));
}
