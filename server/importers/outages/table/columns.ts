// Decides from headers and values together which column is which.
import { type Cell, isBlank, type SheetRow } from '../sheet.js';
import { parseDuration } from '../values/durations.js';
import { parseMoment } from '../values/moments.js';
import { BARE_RANK, type Header, LOOSE_RANK, type Role } from './headers.js';

/** The columns that together give one time: one column, or a date and a time of day. */
export type TimeSource = Header[];

/** Each list is best first. In each row, the first that is filled counts. */
export interface Columns {
  starts: TimeSource[];
  ends: TimeSource[];
  durations: Header[];
  kinds: Header[];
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

function shapeOf(header: Header, role: Role, rows: SheetRow[]): Shape {
  // Under a loose header such as "End users", 45000 is not a spreadsheet's date.
  const sample = sampleOf(header, rows).filter(
    (cell) => !isLoose(header, role) || !/^[\d.,]{1,8}$/.test(String(cell)),
  );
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

function endsAndDurations(
  headers: Header[],
  start: TimeSource,
  rows: SheetRow[],
): Pick<Columns, 'ends' | 'durations'> {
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

/** Null unless there is a start, and an end or a duration. */
export function chooseColumns(headers: Header[], rows: SheetRow[]): Columns | null {
  const found = timeSources(headers, 'start', rows);
  const starts = found.length > 0 ? found : byNameAlone(headers, 'start').map((header) => [header]);
  if (!starts[0]) return null;
  const others = headers.filter((header) => !starts[0]!.includes(header));
  const { ends, durations } = endsAndDurations(others, starts[0], rows);
  if (ends.length + durations.length === 0) return null;
  return {
    starts,
    ends,
    durations,
    kinds: ranked(headers, 'kind'),
    titles: ranked(headers, 'title'),
    zone: ranked(headers, 'zone')[0],
  };
}
