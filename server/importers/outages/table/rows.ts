import type { Meaning, OutageFile, Reading, ReadOptions } from '../../../model/importing/outage-file.js';
import type { Instant, Span } from '../../../model/base/time.js';
import { Warnings } from '../remarks.js';
import { chooseColumns } from './columns.js';
import { warnOfColumns, warnOfLookalikes, warnOfSoftStates } from './doubts.js';
import { DurationReader } from './duration-reader.js';
import { eventRows } from './event-rows.js';
import { statedLayout, type Table } from './find-table.js';
import { intervalRows, isLogInDisguise } from './interval-rows.js';
import { gatherRecords, isCounted, type JudgedRow } from './records.js';
import { headerChoices, rowFilter } from './row-filter.js';
import { readShares } from './shares.js';
import { StatusReader } from './status/meanings.js';
import { warnOfMixedSubjects } from './subjects.js';
import { TimeReader } from './time-reader.js';

function columnsOf({ starts, ends, durations, statuses, titles }: Table): OutageFile['columns'] {
  const names = (headers: { name: string }[] = []): string[] => headers.map(({ name }) => name);
  return {
    start: names(starts[0]),
    end: names(ends[0]),
    duration: names(durations.slice(0, 1)),
    kind: names(statuses.map(({ header }) => header)),
    title: names(titles.slice(0, 1)),
  };
}

function extentOf(mentioned: (Instant | null | undefined)[]): Span | null {
  const instants = mentioned.filter((instant) => typeof instant === 'number');
  if (instants.length === 0) return null;
  return { start: instants.reduce((a, b) => Math.min(a, b)), end: instants.reduce((a, b) => Math.max(a, b)) };
}

function tally(kept: JudgedRow[], allRows: number): Reading['rows'] {
  const count = (wanted: Meaning): number => kept.filter(({ meaning }) => meaning === wanted).length;
  const [up, ignored] = [count('up'), count('ignored')];
  return { counted: kept.length - up - ignored, up, ignored, filtered: allRows - kept.length };
}

export function readRows(table: Table, options: ReadOptions & { timezone: string }): OutageFile {
  const warnings = new Warnings();
  const times = new TimeReader(table, options, warnings);
  const readers = { table, times, warnings, durations: new DurationReader(table, options, warnings) };
  const records = gatherRecords(table, times, warnings);
  const allRows = records.map(({ row }) => row);
  const isWanted = rowFilter(table, allRows, options);
  const statuses = new StatusReader(table, options, warnings);
  const kept: JudgedRow[] = records
    .filter(({ row }) => isWanted(row))
    .map((record) => ({ ...record, ...statuses.read(record.row) }));

  const isLog = table.layout === 'events';
  if (!isLog && !statedLayout(options) && isLogInDisguise(readers, kept))
    return readRows({ ...table, ...chooseColumns(table.headers, table.rows, 'events')! }, options);
  const outages = kept.filter(({ meaning }) => meaning === 'outage');
  const shares = readShares(
    table,
    outages.map(({ row }) => row),
    options,
    warnings,
  );
  for (const outage of outages) outage.affected = shares.byRow.get(outage.row);
  const rows = isLog ? eventRows(table, kept, times, warnings) : intervalRows(readers, kept);

  const counted = kept.filter(isCounted);
  warnOfColumns(table, counted, warnings);
  warnOfMixedSubjects(
    table,
    kept.map(({ row }) => row),
    warnings,
  );
  warnOfLookalikes(table, outages, warnings);
  warnOfSoftStates(table, outages, warnings);
  const mentioned = [
    ...records.map(({ start }) => times.resolveIfReadable(start)),
    ...rows.map(({ end }) => end),
  ];
  return {
    format: table.sheet.format,
    columns: { ...columnsOf(table), ...(shares.column && { affected: [shares.column] }) },
    rows,
    skippedRows: records.length - counted.length,
    extent: extentOf(mentioned),
    reading: {
      layout: table.layout,
      rows: tally(kept, records.length),
      statuses: statuses.finish(),
      assumedZone: times.assumedZone,
      headers: headerChoices(table, allRows),
    },
    warnings: warnings.list(),
    shareProblem: shares.problem,
  };
}
