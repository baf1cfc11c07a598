import { DAY_MS, type Instant, SECOND_MS } from '../../../model/base/time.js';
import { MAX_VALUE_CHARACTERS } from '../limits.js';
import { type Cell, DAY_ZERO, plainText } from '../sheet.js';
import { midnightOf, parseDay, type WrittenDay } from './dates.js';
import { NUMBER, toNumber } from './numbers.js';
import { isZoneName } from './zones.js';

/** What a cell says about a time. The rest comes from other cells, the header and the options. */
export interface Moment {
  day?: WrittenDay;
  timeMs?: number;
  zone?: string;
}

const ISO = /^(\d{4})-(\d\d)-(\d\d)[T ](\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?(Z|[+-]\d\d:\d\d)?$/;
const WHOLE_NUMBER = new RegExp(`^${NUMBER.source}$`, 'i');
const COMPACT = /^((?:19|20)\d{6})[T _-]?(\d\d)(\d\d)(\d\d)?(Z|[+-]\d\d:?\d\d)?$/;
const HALF_DAY = String.raw`(?<half>[ap])\.? ?m\b\.?`;
const SECONDS = String.raw`(?<seconds>\d\d(?:[.,]\d+)?)`;
const TIMES = [
  String.raw`(?<!\d)(?<hours>\d\d?)[:h](?<minutes>\d\d)(?::${SECONDS})?(?!\d|:\d)(?: ?${HALF_DAY})?`,
  String.raw`(?<=^|[ T])(?<hours>\d\d?)\.(?<minutes>\d\d)(?:\.${SECONDS})?(?: ?${HALF_DAY}|(?= uhr|$))`,
  String.raw`(?<![\d:.])(?<hours>\d\d?) ?${HALF_DAY}`,
].map((source) => new RegExp(source, 'i'));
/** An offset, perhaps with the zone's name after it; or a name alone. */
const ZONE =
  /^ ?[([]?(?:((?:UTC|GMT)? ?[+-]\d\d?(?::?\d\d)?(?![\d./-]))[)\]]?(?: ?[([][^)\]]*[)\]]| [A-Z]{3,5}\b)?|([A-Z][\w/-]*)[)\]]?)/i;

/** Other ways to write a time, each turned into one that `TIMES` knows. */
const RESPELLINGS: [RegExp, string][] = [
  [/(\d) h (\d\d) min (\d\d) s\b/, '$1:$2:$3'],
  [/(\d) h (\d\d)\b/, '$1:$2'],
  [/^(\d{4}-\d\d-\d\d)[ T_](\d\d)-(\d\d)-(\d\d)$/, '$1 $2:$3:$4'],
  [/^(\d{4}-\d\d-\d\d)[ T]([0-2]\d)([0-5]\d)(Z?)$/, '$1 $2:$3$4'],
  [/(?<= )(\d\d?) uhr$/i, '$1:00'],
  [/(?:上午|午前|오전|(?<=[.일] )AM) ?(\d\d?:[\d:]+)$/, ' $1 am'],
  [/(?:下午|午後|오후|(?<=[.일] )PM) ?(\d\d?:[\d:]+)$/, ' $1 pm'],
  [/π\.? ?μ\.?$/, 'am'],
  [/μ\.? ?μ\.?$/, 'pm'],
  [/\b([ECMP])(?:astern|entral|ountain|acific) (?:(S)tandard |(D)aylight )?Time$/, '$1$2$3T'],
];
/** How .NET writes a Unix time into JSON. */
const DOT_NET = /^\/Date\((\d+)(?:[+-]\d{4})?\)\/$/;

const SERIAL_OF_1970 = 25_569;
/** From 1982 to 2119. Unix times begin far above. */
const SERIAL_DAYS = { min: 30_000, max: 80_000 };
/** From 1979 to 2096, in whichever of seconds, milli-, micro- or nanoseconds gets there. */
const UNIX_MS = { min: 3e11, max: 4e12 };

function timeOf(hours: number, minutes: number, seconds: number): number | undefined {
  const ms = Math.round(((hours * 60 + minutes) * 60 + seconds) * SECOND_MS);
  return minutes < 60 && seconds < 61 && ms <= DAY_MS ? ms : undefined;
}

function inUtc(instant: Instant): Moment {
  return { day: instant - (instant % DAY_MS), timeMs: instant % DAY_MS, zone: 'Z' };
}

/** The day of a spreadsheet's serial date, which is what a cell shows when it has lost its format. */
export function serialDay(value: number): number | undefined {
  const isSerial = value >= SERIAL_DAYS.min && value < SERIAL_DAYS.max;
  return isSerial ? (Math.floor(value) - SERIAL_OF_1970) * DAY_MS : undefined;
}

/** A spreadsheet's serial date, its fraction of a day, or a Unix time. */
function fromNumber(value: number): Moment | null {
  const timeMs = Math.round((value % 1) * 86_400) * SECOND_MS;
  if (value >= 0 && value < 1) return { timeMs };
  const day = serialDay(value);
  if (day !== undefined) return { day, timeMs: timeMs || undefined };
  const ms = [1e3, 1, 1e-3, 1e-6]
    .map((scale) => value * scale)
    .find((one) => one >= UNIX_MS.min && one < UNIX_MS.max);
  return ms === undefined ? null : inUtc(Math.round(ms));
}

function clockTime({
  hours,
  minutes,
  seconds = '0',
  half,
}: Record<string, string | undefined>): number | undefined {
  const isAfternoon = half?.toLowerCase() === 'p';
  if (half && Number(hours) > 12 && !isAfternoon) return undefined;
  const hour = half ? (Number(hours) % 12) + (isAfternoon ? 12 : 0) : Number(hours);
  return timeOf(hour, Number(minutes ?? 0), Number(seconds.replace(',', '.')));
}

function fromWords(written: string): Moment | null {
  const text = RESPELLINGS.reduce((so, [pattern, plain]) => so.replace(pattern, plain), written);
  const dayAlone = text.includes(':') ? undefined : parseDay(text);
  if (dayAlone !== undefined) return { day: dayAlone };
  const time = TIMES.reduce<RegExpExecArray | null>((found, pattern) => found ?? pattern.exec(text), null);
  const timeMs = time ? clockTime(time.groups!) : undefined;
  if (!time || timeMs === undefined) return null;
  const after = text.slice(time.index + time[0].length).replace(/^ ?(uhr|hrs|h)\b/i, '');
  const [zoneText = '', offset, name] = ZONE.exec(after) ?? [];
  const zone = [offset?.trim(), name].find((one) => one && isZoneName(one));
  const rest = `${text.slice(0, time.index)} ${zone ? after.slice(zoneText.length) : after}`.trim();
  if (rest === '') return { timeMs, zone };
  const day = parseDay(rest);
  return day === undefined ? null : { day, timeMs, zone };
}

/** A spreadsheet shows a Unix time as 1.74955E+09, and saves it so, with its last digits lost. */
export function hasLostDigits(text: string): boolean {
  return /^\d([.,]\d{1,5})?e\+?(0?9|1\d)$/i.test(text);
}

function fromIso([, year, month, date, hours, minutes, seconds = '0', zone]: RegExpExecArray): Moment | null {
  const day = midnightOf(year!, Number(month), Number(date));
  const timeMs = timeOf(Number(hours), Number(minutes), Number(seconds));
  return day === undefined || timeMs === undefined ? null : { day, timeMs, zone };
}

/** Reads a date, a time of day or both, in any usual spelling. Null if the cell is none of them. */
export function parseMoment(cell: Cell): Moment | null {
  const iso = ISO.exec(String(cell));
  if (iso && !DAY_ZERO.test(iso[0])) return fromIso(iso);
  const text = plainText(cell).replace(DOT_NET, '$1');
  if (text === '' || text.length > MAX_VALUE_CHARACTERS || hasLostDigits(text)) return null;
  if (COMPACT.test(text)) {
    return fromWords(
      text.replace(
        COMPACT,
        (_, day, hours, minutes, seconds = '00', zone = '') => `${day} ${hours}:${minutes}:${seconds}${zone}`,
      ),
    );
  }
  // "0.30" could be half past midnight as well as a fraction of a day, which has more digits.
  const isNumber = typeof cell === 'number' || (WHOLE_NUMBER.test(text) && !/^0?0\.[0-5]\d$/.test(text));
  return (
    (isNumber
      ? fromNumber(toNumber(text.toLowerCase(), () => (text.includes(',') ? 'point' : 'comma')))
      : null) ?? fromWords(text)
  );
}
