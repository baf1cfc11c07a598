import type { OutageFileRow, RowKind } from '../../../model/importing/outage-file.js';
import { MAX_TITLE_CHARACTERS } from '../limits.js';
import { Refusal, type Warnings } from '../remarks.js';
import { cleanText, type SheetRow } from '../sheet.js';
import type { Table } from './find-table.js';
import type { RowStatus } from './status/meanings.js';
import { checkQuotes, checkWidth, isAside } from './stray-rows.js';
import type { TimeReader, WrittenTime } from './time-reader.js';

export interface TimedRow {
  row: SheetRow;
  start: WrittenTime | undefined;
  end: WrittenTime | undefined;
}

export type JudgedRow = TimedRow & RowStatus & Pick<OutageFileRow, 'affected'>;

export function isCounted(record: JudgedRow): record is JudgedRow & { meaning: RowKind } {
  return record.meaning !== 'up' && record.meaning !== 'ignored';
}

export function startOf({ starts }: Table, { row, start }: TimedRow): WrittenTime {
  if (start) return start;
  throw new Refusal(row.line, `${starts[0]![0]!.name} is empty. Give this row a start, or remove it.`);
}

export function titleOf({ titles }: Table, { cells }: SheetRow): string {
  const title = titles.map(({ index }) => cleanText(cells[index])).find(Boolean) ?? '';
  // Cleaning again drops half of a character that the cut has split.
  return title.length > MAX_TITLE_CHARACTERS
    ? `${cleanText(title.slice(0, MAX_TITLE_CHARACTERS - 1))}…`
    : title;
}

/** The rows that record something, without the totals and notes between them. */
export function gatherRecords(table: Table, times: TimeReader, warnings: Warnings): TimedRow[] {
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
