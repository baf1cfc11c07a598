// A table in which each row has its own start and end.
import type { OutageFileRow } from '../../../model/importing/outage-file.js';
import { SECOND_MS } from '../../../model/base/time.js';
import { quote, Refusal, type Warnings } from '../remarks.js';
import { cleanText } from '../sheet.js';
import type { DurationReader } from './duration-reader.js';
import type { Table } from './find-table.js';
import { namesAnEnd } from './headers.js';
import { isCounted, type JudgedRow, startOf, titleOf } from './records.js';
import { senseOf } from './status/senses.js';
import type { TimeReader } from './time-reader.js';

/** No request of a check takes longer, and no monitor is up only for so short. */
const MAX_CHECK_MS = 60 * SECOND_MS;

export interface Readers {
  table: Table;
  times: TimeReader;
  durations: DurationReader;
  warnings: Warnings;
}

function warnOfOpenRows(rows: OutageFileRow[], warnings: Warnings): void {
  const lastStart = rows.reduce((latest, { start }) => Math.max(latest, start), -Infinity);
  for (const { line, start, end, title } of rows) {
    if (end !== null || start >= lastStart) continue;
    const subject = title ? `This row (${quote(title)})` : 'This row';
    warnings.each(
      'have no end',
      line,
      `${subject} has no end and no duration, so it counts as still going on, although other rows start later. If it is over, give its end.`,
    );
  }
}

/** An incident that is not over has an age, which grows with each export, and no length. */
function lengthWithoutEnd({ table, durations, warnings }: Readers, record: JudgedRow): number | undefined {
  const { cells, line } = record.row;
  const inEnd = table.ends.flat().map(({ index }) => cleanText(cells[index]));
  const openWord = record.openWord ?? inEnd.find((text) => senseOf(text) === 'open');
  const hasDuration = table.durations.some(({ index }) => /\d/.test(String(cells[index])));
  if (!openWord || !hasDuration) return durations.read(record.row);
  // With no column of ends, "Problem" may be the type of every row, and the duration is all that there is.
  const isAge = namesAnEnd(table.headers) || table.statuses.some(({ senses }) => senses.has('over'));
  const outcome = isAge
    ? 'so it counts as still going on. Its duration is only its age.'
    : 'so it may be still going on. Its duration was taken for its whole length.';
  warnings.each('are not over', line, `This row says ${quote(openWord)} and has no end, ${outcome}`);
  return isAge ? undefined : durations.read(record.row);
}

function endOf(readers: Readers, record: JudgedRow, start: number): number | null {
  const { row, start: from, end: to } = record;
  if (!to) {
    const lengthMs = lengthWithoutEnd(readers, record);
    if (lengthMs === undefined && record.overWord) {
      const message = `This row says ${quote(record.overWord)} but has no end, so it counts as still going on. Give its end.`;
      readers.warnings.each('are over but have no end', row.line, message);
    }
    return lengthMs === undefined ? null : start + lengthMs;
  }
  const end = readers.times.resolve(to, from);
  if (end < start) {
    throw new Refusal(
      row.line,
      `The end, ${quote(to.text)}, lies before the start, ${quote(from!.text)}. Mend or remove this row.`,
    );
  }
  readers.durations.compare(row, end - start);
  return end;
}

export function intervalRows(readers: Readers, records: JudgedRow[]): OutageFileRow[] {
  const { table, times, warnings } = readers;
  const rows = records.filter(isCounted).map((record) => {
    const { row, meaning: kind, affected } = record;
    const start = times.resolve(startOf(table, record));
    return {
      line: row.line,
      kind,
      start,
      end: endOf(readers, record, start),
      title: titleOf(table, row),
      affected,
    };
  });
  warnOfOpenRows(rows, warnings);
  return rows;
}

/** A log may have a column of lengths too: those of its requests, or of the outage that an "up" row ends. */
export function isLogInDisguise({ times, durations }: Readers, records: JudgedRow[]): boolean {
  const lengthOf = ({ row, start, end }: JudgedRow): number | undefined =>
    end
      ? (times.resolveIfReadable(end, start) ?? NaN) - (times.resolveIfReadable(start) ?? NaN)
      : durations.readIfReadable(row);
  const ups = records.filter(({ meaning }) => meaning === 'up');
  const outages = records.filter(({ meaning }) => meaning === 'outage');
  if (ups.length === 0 || outages.length === 0) return false;
  const isBrief = (record: JudgedRow): boolean => (lengthOf(record) ?? Infinity) <= MAX_CHECK_MS;
  if (ups.every(isBrief) && outages.every(isBrief)) return true;
  const hasNoLength = ({ row, end }: JudgedRow): boolean => !end && !durations.isGiven(row);
  const lastUp = ups.reduce((last, { start }) => Math.max(last, times.resolveIfReadable(start) ?? 0), 0);
  return outages.every(hasNoLength) && outages.some(({ start }) => times.resolveIfReadable(start)! < lastUp);
}
