import type {
  OutageFile,
  OutageFileRow,
  ReadOptions,
  RowKind,
} from '../../../model/importing/outage-file.js';
import type { Instant, Span } from '../../../model/base/time.js';
import { MAX_TITLE_CHARACTERS } from '../limits.js';
import { option, quote, Refusal, type Warnings } from '../remarks.js';
import { cleanText, type SheetRow } from '../sheet.js';
import type { Table } from './find-table.js';
import { DurationReader } from './duration-reader.js';
import { kindReader, rowFilter, warnOfLookalikes, warnOfMixedMonitors } from './row-kinds.js';
import { checkQuotes, checkWidth, isAside } from './stray-rows.js';
import { TimeReader, type WrittenTime } from './time-reader.js';

interface Gathered {
  row: SheetRow;
  start: WrittenTime | undefined;
  end: WrittenTime | undefined;
}

function titleOf({ titles }: Table, { cells }: SheetRow): string {
  const title = titles.map(({ index }) => cleanText(cells[index])).find(Boolean) ?? '';
  // Cleaning again drops half of a character that the cut has split.
  return title.length > MAX_TITLE_CHARACTERS
    ? `${cleanText(title.slice(0, MAX_TITLE_CHARACTERS - 1))}…`
    : title;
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

/** Two columns may be named equally well, such as "Planned start" and "Real start". */
function warnOfRivals(table: Table, warnings: Warnings): void {
  for (const role of ['start', 'end'] as const) {
    const [used, rival] = table[`${role}s`].map(([header]) => header!);
    if (!used || !rival || used.ranks[role] !== rival.ranks[role]) continue;
    warnings.once(role, () => ({
      line: table.headerLine,
      message: `Both ${quote(used.name)} and ${quote(rival.name)} could be the ${role}. The first was used.`,
      settledBy: option(`${role}Column`, used.name, rival.name),
    }));
  }
}

function columnsOf({ starts, ends, durations, kinds, titles }: Table): OutageFile['columns'] {
  const names = (headers: { name: string }[] = []): string[] => headers.map(({ name }) => name);
  return {
    start: names(starts[0]),
    end: names(ends[0]),
    duration: names(durations.slice(0, 1)),
    kind: names(kinds),
    title: names(titles.slice(0, 1)),
  };
}

function extentOf(mentioned: (Instant | null | undefined)[]): Span | null {
  const instants = mentioned.filter((instant) => typeof instant === 'number');
  if (instants.length === 0) return null;
  return { start: instants.reduce((a, b) => Math.min(a, b)), end: instants.reduce((a, b) => Math.max(a, b)) };
}

/** The rows that record something, without the totals and notes between them. */
function gatherRecords(table: Table, times: TimeReader, warnings: Warnings): Gathered[] {
  const gathered = table.rows.map((row) => ({
    row,
    start: times.gather(row, table.starts),
    end: times.gather(row, table.ends),
  }));
  const lastTimed = gathered.findLastIndex(({ start }) => start?.moment);
  const records = gathered.filter(
    ({ row, start }, at) =>
      start?.moment?.day !== undefined || !isAside(table, row, lastTimed >= 0 && at > lastTimed, warnings),
  );
  for (const { row } of records) {
    checkWidth(table, row, warnings);
    checkQuotes(table, row, warnings);
  }
  return records;
}

export function readRows(
  table: Table,
  options: ReadOptions & { timezone: string },
  warnings: Warnings,
): Omit<OutageFile, 'warnings'> {
  const times = new TimeReader(table, options, warnings);
  const durations = new DurationReader(table, options, warnings);
  const [kindOf, isWanted] = [kindReader(table), rowFilter(table, options, warnings)];

  function toHistoryRow({ row, start: from, end: to }: Gathered, kind: RowKind): OutageFileRow {
    if (!from)
      throw new Refusal(
        row.line,
        `${table.starts[0]![0]!.name} is empty. Give this row a start, or remove it.`,
      );
    const start = times.resolve(from);
    const lengthMs = to ? times.resolve(to, from) - start : durations.read(row);
    if (to && lengthMs! < 0) {
      throw new Refusal(
        row.line,
        `The end, ${quote(to.text)}, lies before the start, ${quote(from.text)}. Mend or remove this row.`,
      );
    }
    if (to) durations.compare(row, lengthMs!);
    return {
      line: row.line,
      kind,
      start,
      end: lengthMs === undefined ? null : start + lengthMs,
      title: titleOf(table, row),
    };
  }

  const records = gatherRecords(table, times, warnings);
  const wanted = records.filter(({ row }) => isWanted(row));
  const rows = wanted.flatMap((record) => {
    const kind = kindOf(record.row);
    return kind === 'up' ? [] : toHistoryRow(record, kind);
  });
  warnOfRivals(table, warnings);
  const kept = wanted.map(({ row }) => row);
  warnOfMixedMonitors(table, kept, warnings);
  warnOfLookalikes(
    table,
    kept.filter((row) => kindOf(row) === 'outage'),
    warnings,
  );
  warnOfOpenRows(rows, warnings);
  const mentioned = [
    ...records.map(({ start }) => times.resolveIfReadable(start)),
    ...rows.map(({ end }) => end),
  ];
  return {
    format: table.sheet.format,
    columns: columnsOf(table),
    rows,
    skippedRows: records.length - rows.length,
    extent: extentOf(mentioned),
  };
}
