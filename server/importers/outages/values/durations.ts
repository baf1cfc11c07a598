import { DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS } from '../../../model/base/time.js';
import { MAX_VALUE_CHARACTERS } from '../limits.js';
import { type Cell, plainText } from '../sheet.js';
import { NUMBER } from './numbers.js';

const UNIT_WORDS: [number, string][] = [
  [1, 'ms msec msecs millis millisecond milliseconds'],
  [
    SECOND_MS,
    's sec secs second seconds sek sekunde sekunden seconde secondes seg segundos secondi sekund sekunder с сек секунд 秒 초',
  ],
  [
    MINUTE_MS,
    "m mn min mins minute minutes minuten minuto minutos minuti minut minuty minuter minutter dk мин минут 分 分钟 분 ' ′",
  ],
  [
    HOUR_MS,
    'h hr hrs hour hours std stunde stunden heure heures hora horas ore uur godz timmar timer ч час часа часов 時間 小时 시간',
  ],
  [DAY_MS, 'd day days tag tage jour jours dia dias giorni дн'],
  [7 * DAY_MS, 'w wk wks week weeks'],
];
const UNITS = new Map(UNIT_WORDS.flatMap(([ms, words]) => words.split(' ').map((word) => [word, ms])));

export function unitMsOf(word: string): number | undefined {
  return UNITS.get(word);
}

/** An amount as written, so that the whole column can settle its decimal mark. */
interface Term {
  amount: Cell;
  /** Missing where the cell leaves the unit to its header. */
  unitMs?: number;
}

export interface WrittenDuration {
  terms: Term[];
  /** "1:30", which is hours and minutes or minutes and seconds. */
  isShortClock?: boolean;
}

const TERM = new RegExp(`(${NUMBER.source}) ?([\\p{L}'′]*)\\.?(?:,? (?:and |und |et )?|,)?`, 'guy');
const CLOCK = /^(?:(\d+)(?: ?d(?:ays?)?,? ?|[.: ]))??(\d+):([0-5]?\d):([0-5]?\d(?:[.,]\d+)?)$/;
const SHORT_CLOCK = /^(\d+):([0-5]\d) ?(\p{L}*)\.?$/u;
const ISO = /^p(?=.)((?:[\d.,]+[wd])*)(?:t((?:[\d.,]+[hms])+))?$/;

function clockTerms([, days = '0', hours, minutes, seconds]: RegExpExecArray): Term[] {
  return [
    { amount: Number(days), unitMs: DAY_MS },
    { amount: Number(hours), unitMs: HOUR_MS },
    { amount: Number(minutes), unitMs: MINUTE_MS },
    { amount: Number(seconds!.replace(',', '.')), unitMs: SECOND_MS },
  ];
}

function shortClock([, whole, sixtieths, word]: RegExpExecArray): WrittenDuration | null {
  const unitMs = unitMsOf(word!);
  if (word && !unitMs) return null;
  return { terms: [{ amount: Number(whole) + Number(sixtieths) / 60, unitMs }], isShortClock: true };
}

function spelledTerms(text: string): Term[] | null {
  const matches = [...text.matchAll(TERM)];
  if (matches.length === 0 || matches.map(([whole]) => whole).join('') !== text) return null;
  const terms: Term[] = [];
  for (const [index, [, amount, word]] of matches.entries()) {
    // In "1h30" the minutes go without saying.
    const isImplied = !word && index === matches.length - 1 && terms.at(-1)?.unitMs === HOUR_MS;
    const unitMs = isImplied ? MINUTE_MS : unitMsOf(word!);
    if (!unitMs && (word || matches.length > 1)) return null;
    terms.push({ amount: amount!, unitMs });
  }
  return terms;
}

/** Zabbix writes "1y 2M 3d" and "1M 4h", with months of 30 days. */
function withoutMonths(text: string): string {
  if (!/^\d+(y( \d+[Mdh])*|M( \d+[dh])+( \d+m)?)$/.test(text)) return text;
  return text.replace(/(\d+)([yM])/g, (_, amount, unit) => `${Number(amount) * (unit === 'y' ? 365 : 30)}d`);
}

/** Reads 90, "1h30m", "0 hrs, 7 mins", "1,5 Std.", "01:30:00", "1 day, 2:00:00" or "PT90M". Null if it is none. */
export function parseDuration(cell: Cell): WrittenDuration | null {
  if (typeof cell === 'number') return cell >= 0 ? { terms: [{ amount: cell }] } : null;
  if (cell.length > MAX_VALUE_CHARACTERS) return null;
  const text = withoutMonths(plainText(cell)).toLowerCase().replace(/^an? /, '1 ');
  const clock = CLOCK.exec(text);
  if (clock) return { terms: clockTerms(clock) };
  const short = SHORT_CLOCK.exec(text);
  if (short) return shortClock(short);
  const terms = spelledTerms(text.replace(ISO, '$1$2'));
  return terms && { terms };
}
