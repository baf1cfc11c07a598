// A log of events or of single checks, in which each status lasts until the next.
import type { OutageFileRow } from '../../../model/importing/outage-file.js';
import { HOUR_MS, type Instant, SECOND_MS } from '../../../model/base/time.js';
import { formatDuration } from '../../../model/wording/format.js';
import { Refusal, type Warnings } from '../remarks.js';
import type { Table } from './find-table.js';
import { isCounted, type JudgedRow, startOf, titleOf } from './records.js';
import { streamKey } from './subjects.js';
import type { TimeReader } from './time-reader.js';

/** A pause of this many usual intervals, and at least an hour, is a gap in a series of checks. */
const GAP_INTERVALS = 10;

interface Event {
  record: JudgedRow;
  at: Instant;
}

/** Events with one time stay in the order in which they happened, whichever way the file runs. */
function inOrder(events: Event[]): Event[] {
  const isNewestFirst = events[0]!.at > events.at(-1)!.at;
  return (isNewestFirst ? events.toReversed() : events).toSorted((a, b) => a.at - b.at);
}

function warnOfGaps(events: Event[], warnings: Warnings): void {
  const steps = events.slice(1).map(({ at, record }, before) => ({
    ms: at - events[before]!.at,
    from: events[before]!.record,
    isRepeat: record.meaning === events[before]!.record.meaning,
  }));
  const repeats = steps.filter(({ isRepeat }) => isRepeat).map(({ ms }) => ms);
  // A log of changes is silent for as long as all is well.
  if (repeats.length === 0 || repeats.length * 2 < steps.length) return;
  const usualMs = repeats.sort((a, b) => a - b)[Math.floor((repeats.length - 1) / 2)]!;
  for (const { ms, from } of steps.filter(({ ms }) => ms > Math.max(HOUR_MS, GAP_INTERVALS * usualMs))) {
    const message = `The next row comes only ${formatDuration(ms / SECOND_MS)} after this one. Its status was taken to last through the gap.`;
    warnings.each('are followed by a gap', from.row.line, message);
  }
}

function spansOf(events: Event[], table: Table): OutageFileRow[] {
  const rows: OutageFileRow[] = [];
  let open: OutageFileRow | undefined;
  for (const { record, at } of events) {
    if (record.meaning === open?.kind && record.affected === open.affected) continue;
    if (open) open.end = at;
    open = isCounted(record)
      ? {
          line: record.row.line,
          kind: record.meaning,
          start: at,
          end: null,
          title: titleOf(table, record.row),
          affected: record.affected,
        }
      : undefined;
    if (open) rows.push(open);
  }
  return rows;
}

export function eventRows(
  table: Table,
  records: JudgedRow[],
  times: TimeReader,
  warnings: Warnings,
): OutageFileRow[] {
  const keyOf = streamKey(table);
  const streams = new Map<string, Event[]>();
  for (const record of records.filter(({ meaning }) => meaning !== 'ignored')) {
    const key = keyOf(record.row);
    if (!streams.has(key)) streams.set(key, []);
    streams.get(key)!.push({ record, at: times.resolve(startOf(table, record)) });
  }
  if (streams.size > 1 && [...streams.values()].every((events) => events.length === 1)) {
    throw new Refusal(
      table.headerLine,
      'Each row gives the status of another monitor or incident, with no end, so the file holds no history. Export the events or the outages.',
    );
  }
  const rows = [...streams.values()].map(inOrder).flatMap((events) => {
    warnOfGaps(events, warnings);
    return spansOf(events, table);
  });
  for (const { line } of rows.filter(({ end }) => end === null)) {
    const message = 'No later event ends the status of this row, so it counts as still going on.';
    warnings.each('are ended by no later event', line, message);
  }
  return rows.sort((a, b) => a.line - b.line);
}
