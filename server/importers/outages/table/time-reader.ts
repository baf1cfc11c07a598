import type { ReadOptions } from '../../../model/importing/outage-file.js';
import { DAY_MS, HOUR_MS, type Instant } from '../../../model/base/time.js';
import { option, quote, Refusal, type Warnings } from '../remarks.js';
import { cleanText, isBlank, plainText, type SheetRow } from '../sheet.js';
import { hasLostDigits, type Moment, parseMoment } from '../values/moments.js';
import { findZone, placeOnSummerTime, SHARED_ABBREVIATIONS, toInstant, type Zone } from '../values/zones.js';
import type { TimeSource } from './columns.js';
import type { Table } from './find-table.js';
import { DateOrderEvidence, type Place } from './date-order.js';
import { zoneNamedIn } from './headers.js';
import { isKuma } from './status/status-columns.js';

/** A time as the file has it. `moment` is null if it cannot be read. */
export interface WrittenTime extends Place {
  moment: Moment | null;
}

/** Reads the times of one table in two passes, as a date in its last row may settle the one in its first. */
export class TimeReader {
  private readonly order: DateOrderEvidence;
  private readonly zone: Zone;
  private readonly zoneName: string;
  private readonly zones = new Map<string | undefined, Zone>();
  private readonly zonesSeen = new Set<string | undefined>();

  constructor(
    private readonly table: Table,
    private readonly options: ReadOptions & { timezone: string },
    private readonly warnings: Warnings,
  ) {
    const hinted = [...table.starts, ...table.ends].flat().find((header) => header.dateOrder);
    this.order = new DateOrderEvidence(options.dateOrder ?? hinted?.dateOrder);
    // Uptime Kuma stores its heartbeats in UTC, and does not say so.
    const name = options.fileTimezone ?? (isKuma(table.headers) ? 'UTC' : options.timezone);
    this.zoneName = name;
    const zone = options.fileTimezone ? findZone(name) : name;
    if (zone === undefined)
      throw new Refusal(
        null,
        `${quote(name)} is not a time zone.`,
        option('fileTimezone', 'Europe/Berlin', 'UTC'),
      );
    this.zone = zone;
  }

  /** The zone that stood in for a missing one, if any time so far needed it. */
  get assumedZone(): string | null {
    return this.zones.has(undefined) ? this.zoneName : null;
  }

  /** The first pass: what the first filled source of this row says, or undefined if all are blank. */
  gather({ line, cells }: SheetRow, sources: TimeSource[]): WrittenTime | undefined {
    const source = sources.find((headers) => headers.some(({ index }) => !isBlank(cells[index])));
    if (!source) return undefined;
    const filled = source.filter(({ index }) => !isBlank(cells[index]));
    const parts = filled.map(({ index }) => parseMoment(cells[index]!));
    const [first, last] = [parts[0], parts.at(-1)];
    const rowZone = this.table.zone && plainText(cells[this.table.zone.index]);
    const zone = last?.zone ?? (rowZone || source.findLast((header) => header.zone)?.zone);
    const written = {
      line,
      column: filled.map(({ name }) => name).join(' and '),
      text: filled.map(({ index }) => cleanText(cells[index])).join(' '),
      moment: first && last ? { day: first.day, timeMs: last.timeMs, zone } : null,
    };
    this.order.learn(first?.day, written);
    this.zonesSeen.add(zone);
    return written;
  }

  /** The second pass. An end with only a time of day is the first such time from its `start` on. */
  resolve(written: WrittenTime, start?: WrittenTime): Instant {
    const { moment, line, column, text } = written;
    const day = moment?.day ?? start?.moment?.day;
    if (!moment || day === undefined) throw unreadable(written);
    if (moment.timeMs === undefined) {
      this.warnings.once('midnight', () => ({
        line,
        message: `${column} is ${quote(text)}. Dates with no time of day were read as 00:00.`,
      }));
    }
    const borrowsDay = moment.day === undefined;
    const wallMs = this.order.midnightOf(day, written) + (moment.timeMs ?? 0);
    const zone = this.zoneAt(wallMs, moment.zone ?? (borrowsDay ? start?.moment?.zone : undefined), written);
    if (!borrowsDay || toInstant(wallMs, zone) >= this.resolve(start!)) return toInstant(wallMs, zone);
    this.warnings.each(
      'end on the next day',
      line,
      `${column} is ${quote(text)}, earlier in the day than the start, so it was read as the next day.`,
    );
    return toInstant(wallMs + DAY_MS, zone);
  }

  /** For rows that are not counted, whose flaws do not matter. */
  resolveIfReadable(written: WrittenTime | undefined, start?: WrittenTime): Instant | undefined {
    try {
      return written?.moment ? this.resolve(written, start) : undefined;
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  }

  /** "CET" beside a day in June may be the offset that it names, or stand for the local time. */
  private zoneAt(wallMs: number, name: string | undefined, place: Place): Zone {
    const summery = name && placeOnSummerTime(name, wallMs);
    if (!summery) return this.zoneFor(name, place);
    if (this.options.fileTimezone) return this.zone;
    this.warnings.once('summer time', () => ({
      line: place.line,
      message: `${place.column} is ${quote(place.text)}. ${name} was read as winter time, although ${summery} had summer time on that day. If the file means the local time, such rows are an hour late.`,
      settledBy: option('fileTimezone', summery),
    }));
    return this.zoneFor(name, place);
  }

  private zoneFor(name: string | undefined, place: Place): Zone {
    if (!this.zones.has(name))
      this.zones.set(name, name === undefined ? this.defaultZone() : this.namedZone(name, place));
    return this.zones.get(name)!;
  }

  private defaultZone(): Zone {
    for (const { line, cells } of this.options.fileTimezone ? [] : this.table.above) {
      const named = zoneNamedIn(cells.join(' ').slice(0, 1000));
      if (!named || named === this.zone) continue;
      this.warnings.once('zone above', () => ({
        line,
        message: `This line mentions ${named}, but times without an offset were read in the SLA's zone, ${this.zone}.`,
        settledBy: option('fileTimezone', named),
      }));
    }
    return this.zone;
  }

  private namedZone(name: string, { line, column, text }: Place): Zone {
    const places = SHARED_ABBREVIATIONS.get(name.toUpperCase());
    const zone = places ? this.sharedZone(name, Object.values(places)) : findZone(name);
    if (zone !== undefined) return zone;
    const subject = `${column} is ${quote(text)}`;
    if (!places)
      throw new Refusal(
        line,
        `${subject}, and ${quote(name)} is not a known time zone. Write an offset, such as +02:00, or a name, such as Europe/Berlin.`,
      );
    throw new Refusal(
      line,
      `${subject}, and ${name} is ambiguous: several time zones go by it.`,
      option('fileTimezone', ...Object.keys(places)),
    );
  }

  /** The meaning of CST or IST that fits the file's zone, or the summer time that other rows name. */
  private sharedZone(name: string, offsetHours: number[]): Zone | undefined {
    const summer = name.toUpperCase().replace('ST', 'DT');
    const known = [Date.UTC(2025, 0), Date.UTC(2025, 6)].map(
      (wall) => (wall - toInstant(wall, this.zone)) / HOUR_MS,
    );
    const winterHours = this.zonesSeen.has(summer) ? [Number(findZone(summer)) - 1] : [];
    return [...winterHours, ...known].find((hours) => offsetHours.includes(hours));
  }
}

function unreadable({ line, column, text }: Place): Refusal {
  const hint = hasLostDigits(text)
    ? 'a Unix time whose last digits a spreadsheet cut off. Format the column as a whole number and save it again.'
    : 'which is not a date and time. Write it like "2025-06-03 14:00", with the year.';
  return new Refusal(line, `${column} is ${quote(text)}, ${hint}`);
}
