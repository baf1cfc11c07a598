// Decides from headers and values together which column is which.
import type { Reading } from '../../../model/importing/outage-file.js';
import { type Cell, isBlank, type SheetRow } from '../sheet.js';
import { parseDuration } from '../values/durations.js';
import { parseMoment } from '../values/moments.js';
import { BARE_RANK, type Header, LOOSE_RANK, type Role } from './headers.js';
import { isKuma, logColumn, type StatusColumn, statusColumns } from './status/status-columns.js';

/** The columns that together give one time: one column, or a date and a time of day. */
export type TimeSource = Header[];

/** Each list is best first. In each row, the first that is filled counts. */
export interface Columns {
  layout: Reading['layout'];
  starts: TimeSource[];
  ends: TimeSource[];
  durations: Header[];
  statuses: StatusColumn[];
  titles: Header[];
  zone?: Header;
}

const SAMPLE_SIZE = 30;

function sampleOf({ index }: Header, rows: SheetRow[]): Cell[] {
  const sample: Cell[] = [];
  for (let at = 0; at < rows.length && sample.length < SAMPLE_SIZE; at++) {
    const cell = rows[at]!.cells[index];
    if (!isBlank(cell)) sample.push(cell!);
  }
  return sample;
}

export function ranked(headers: Header[], role: Role): Header[] {
  return headers
    .filter(({ ranks }) => ranks[role] !== undefined)
    .sort((a, b) => a.ranks[role]! - b.ranks[role]! || Number(!a.zone) - Number(!b.zone));
}

const isLoose = (header: Header, role: Role): boolean => header.ranks[role]! >= LOOSE_RANK;

type Shape = 'moment' | 'day' | 'time' | 'none';

const SHORT_NUMBER = /^[\d.,]{1,8}$/;

export function shapeOf(header: Header, role: Role, rows: SheetRow[]): Shape {
  // Under "End users" or "Down (ms)", 45000 is not a spreadsheet's date.
  const isAmount = isLoose(header, role) || header.unitMs !== undefined;
  const sample = sampleOf(header, rows).filter((cell) => !isAmount || !SHORT_NUMBER.test(String(cell)));
  const moments = sample.map(parseMoment).filter((moment) => moment !== null);
  if (moments.some(({ day, timeMs }) => day !== undefined && timeMs !== undefined)) return 'moment';
  if (moments.some(({ day }) => day !== undefined)) return 'day';
  return moments.length > 0 ? 'time' : 'none';
}

/** A whole time serves as the day of a time of day that is better named, or if it is only ever midnight. */
function lendsItsDay(header: Header, time: Header, role: Role, rows: SheetRow[]): boolean {
  if (time.ranks.duration !== undefined) return false;
  return (
    time.ranks[role]! < header.ranks[role]! ||
    sampleOf(header, rows).every((cell) => !parseMoment(cell)?.timeMs)
  );
}

function timeSources(headers: Header[], role: 'start' | 'end', rows: SheetRow[]): TimeSource[] {
  const candidates = ranked(headers, role).map((header) => ({ header, shape: shapeOf(header, role, rows) }));
  const firstOf = (shape: Shape): Header | undefined => candidates.find((one) => one.shape === shape)?.header;
  const [moment, time] = [firstOf('moment'), firstOf('time')];
  const day =
    firstOf('day') ?? (moment && time && lendsItsDay(moment, time, role, rows) ? moment : undefined);
  const sources = candidates.flatMap(({ header, shape }): TimeSource[] => {
    if (shape === 'moment' && header !== day) return [[header]];
    if (day && time) return header === day || header === time ? [[day, time]] : [];
    return shape === 'day' || (shape === 'time' && role === 'end') ? [[header]] : [];
  });
  return sources
    .filter(([first], at) => sources.findIndex(([other]) => other === first) === at)
    .filter(([first], _, all) => isLoose(first!, role) === isLoose(all[0]![0]!, role));
}

/** The smallest unit that a column shows. Of "0h 7m 30s" and "7" minutes, the first is more exact. */
function precisionMs(header: Header, rows: SheetRow[]): number | undefined {
  const terms = sampleOf(header, rows).flatMap((cell) => parseDuration(cell)?.terms ?? []);
  if (terms.length === 0) return undefined;
  return Math.min(...terms.map(({ unitMs }) => unitMs ?? header.unitMs ?? Number.MAX_VALUE));
}

function durationColumns(headers: Header[], rows: SheetRow[]): Header[] {
  const columns = ranked(headers, 'duration').flatMap((header) => {
    const precision = precisionMs(header, rows);
    return precision === undefined ? [] : [{ header, precision }];
  });
  // A header's unit breaks a tie, as "Duration (in mins.)" is safer than its twin in words.
  return columns
    .filter(({ header }) => isLoose(header, 'duration') === isLoose(columns[0]!.header, 'duration'))
    .sort((a, b) => a.precision - b.precision || Number(!a.header.unitMs) - Number(!b.header.unitMs))
    .map(({ header }) => header);
}

/** A column that is named beyond doubt is kept when no value fits, so that a refusal can name the value. */
function byNameAlone(headers: Header[], role: Role, worstRank = BARE_RANK): Header[] {
  return ranked(headers, role)
    .filter(({ ranks }) => ranks[role]! <= worstRank)
    .slice(0, 1);
}

/** Beside a start that is written as a date, whole numbers under "Close time" are lengths, not serial dates. */
function holdsLengths(header: Header, start: TimeSource, rows: SheetRow[]): boolean {
  const sample = sampleOf(header, rows).map(String);
  const isLength = (text: string): boolean => /^\d{1,8}$/.test(text) && !/^(19|20)\d{6}$/.test(text);
  if (header.ranks.end === undefined || !sample.every(isLength) || !sample.some((text) => Number(text) > 1))
    return false;
  return !sampleOf(start[0]!, rows).some((cell) => /^\d{5}([.,]\d+)?$/.test(String(cell)));
}

function endsAndDurations(
  all: Header[],
  start: TimeSource,
  rows: SheetRow[],
): Pick<Columns, 'ends' | 'durations'> {
  const headers = all.map((header) => {
    // A plain "End" that holds such numbers is a fault to report.
    if (header.ranks.end! <= 0 || !holdsLengths(header, start, rows)) return header;
    const duration =
      header.ranks.duration ?? (isLoose(header, 'end') && !header.unitMs ? undefined : LOOSE_RANK);
    return { ...header, ranks: { duration } };
  });
  const durationsBeside = (ends: TimeSource[]): Header[] =>
    durationColumns(
      headers.filter((header) => !ends.flat().includes(header)),
      rows,
    );
  const found = timeSources(headers, 'end', rows);
  const hasDuration = durationsBeside(found).length > 0;
  const ends = found.filter((source) => {
    const [header] = source as [Header];
    const shape = source.length > 1 ? 'moment' : shapeOf(header, 'end', rows);
    // Beside a whole start, "0:45" under "Resolution time" is a length.
    if (shape === 'time' && start.length === 1 && header.ranks.duration !== undefined) return false;
    // A duration says more than "Follow-up date", or the mere day on which a ticket was closed.
    return !hasDuration || header.ranks.end! <= 0 || !(isLoose(header, 'end') || shape === 'day');
  });
  const durations = durationsBeside(ends);
  // "Resolved" may hold yes and no, but an "End" that holds no time is a fault to report.
  const named = byNameAlone(headers, 'end', durations.length > 0 ? 0 : BARE_RANK);
  const allEnds = ends.length > 0 ? ends : named.map((header) => [header]);
  const rest = headers.filter((header) => !allEnds.flat().includes(header));
  return { ends: allEnds, durations: durations.length > 0 ? durations : byNameAlone(rest, 'duration') };
}

/** "Resolved" beside "Created" is the state of a ticket whose end is missing, and no event. */
function isLog({ senses }: StatusColumn, [time]: TimeSource): boolean {
  const opens = (['down', 'open', 'started', 'incident'] as const).some((sense) => senses.has(sense));
  return senses.has('up') || (senses.has('over') && opens && time!.ranks.start === BARE_RANK);
}

/** In a table of single checks, an end or a duration is that of the request. */
function holdsChecks(headers: Header[], { isFlag, header }: StatusColumn): boolean {
  return isKuma(headers) || (!!isFlag && /success|fail|pass/i.test(header.name));
}

/** Null unless there is a start, and an end, a duration or the statuses of a log. */
export function chooseColumns(all: Header[], rows: SheetRow[], layout?: Columns['layout']): Columns | null {
  const statuses = statusColumns(all, rows, false);
  // "Up" with yes and no under it is no time.
  const headers = all.filter((header) => !statuses.some((one) => one.isFlag && one.header === header));
  const found = timeSources(headers, 'start', rows);
  const starts = found.length > 0 ? found : byNameAlone(headers, 'start').map((header) => [header]);
  if (!starts[0]) return null;
  const common = { starts, titles: ranked(headers, 'title'), zone: ranked(headers, 'zone')[0] };
  const others = headers.filter((header) => !starts[0]!.includes(header));
  const lengths = endsAndDurations(others, starts[0], rows);
  const hasLengths = lengths.ends.length + lengths.durations.length > 0;
  const status = layout === 'intervals' ? undefined : logColumn(statusColumns(all, rows, true));
  if (status && (layout === 'events' || (hasLengths ? holdsChecks(all, status) : isLog(status, starts[0]))))
    return { ...common, layout: 'events', ends: [], durations: [], statuses: [status] };
  return hasLengths && layout !== 'events' ? { ...common, ...lengths, layout: 'intervals', statuses } : null;
}
