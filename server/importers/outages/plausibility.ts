// A file may be read to the letter and still give a figure that nobody should trust.
import type { OutageFile, OutageFileRow, Remark } from '../../model/importing/outage-file.js';
import { DAY_MS, type Instant, SECOND_MS, type Span } from '../../model/base/time.js';
import { formatDuration, formatTime } from '../../model/wording/format.js';
import { option, Warnings } from './remarks.js';
import type { Sheet } from './sheet.js';

/** Where APIs end a page, and where Jira, Zabbix and ServiceNow cut off an export. */
const PAGE_SIZES = [25, 50, 100, 200, 250, 500];
const EXPORT_SIZES = [1000, 5000, 10_000];
const LONG_OUTAGE_MS = 3 * DAY_MS;
const ABSURD_DOWN_SHARE = 0.25;

export function partialWarnings({ partial, separator, name }: Sheet, { reading }: OutageFile): Remark[] {
  const rows = Object.values(reading.rows).reduce((sum, count) => sum + count);
  const isFull = EXPORT_SIZES.includes(rows) || (!separator && !name && PAGE_SIZES.includes(rows));
  const cause =
    partial ?? (isFull && `The file has exactly ${rows} rows, where many tools end a page or an export.`);
  if (!cause) return [];
  const message = `${cause} It may be only part of the history, and time that it does not mention counts as up.`;
  return [{ line: null, message }];
}

function downMsWithin(outages: OutageFileRow[], span: Span): number {
  let [downMs, reached] = [0, span.start];
  for (const { start, end } of outages.toSorted((a, b) => a.start - b.start)) {
    const until = Math.min(end ?? Infinity, span.end);
    downMs += Math.max(0, until - Math.max(start, reached));
    reached = Math.max(reached, until);
  }
  return downMs;
}

function coverageDoubt(
  { extent, rows, reading }: OutageFile,
  span: Span,
  timezone: string,
): string | undefined {
  if (!extent) return undefined;
  const [from, to] = [extent.start, extent.end].map((instant) => formatTime(instant, timezone));
  // A wrong year, in the days or in the file, would otherwise pass for a spotless record.
  if (extent.start >= span.end || (extent.end < span.start && rows.every(({ end }) => end !== null)))
    return `No row lies in these periods. The file runs from ${from} to ${to}.`;
  if (reading.layout === 'events' && extent.start > span.start + DAY_MS)
    return `The log runs from ${from} to ${to}. The time before its first event was counted as up.`;
  return undefined;
}

/** What is hard to believe about a file, as the record of `days` up to `now`. */
export function resultWarnings(file: OutageFile, days: Span, now: Instant, timezone: string): Remark[] {
  const warnings = new Warnings();
  const say = (message: string, settledBy?: Remark['settledBy']): void =>
    warnings.once(message, () => ({ line: null, message, settledBy }));
  const span = { start: days.start, end: Math.min(days.end, now) };
  if (span.end <= span.start) return [];
  const within = file.rows.filter(({ start, end }) => start < span.end && (end ?? now) > span.start);
  const outages = within.filter(({ kind }) => kind === 'outage');
  const share = downMsWithin(outages, span) / (span.end - span.start);
  if (share > ABSURD_DOWN_SHARE)
    say(
      `The service was down for ${Math.round(share * 100)}% of these days, which is unusual. Check the columns, and what each status was taken for.`,
    );
  for (const { line, kind, start, end } of within) {
    const lengthMs = (end ?? now) - start;
    // Unknown time shows in the coverage. Endless maintenance would excuse everything.
    if (lengthMs < LONG_OUTAGE_MS || kind === 'unknown') continue;
    const until = end === null ? 'and is still going on' : `until ${formatTime(end, timezone)}`;
    const message = `This ${kind} lasts ${formatDuration(lengthMs / SECOND_MS)}, ${until}. That is unusually long, so check its end.`;
    warnings.each('are unusually long', line, message);
  }
  const { counted, up, ignored } = file.reading.rows;
  if (counted === 0 && up + ignored > 0)
    say('Every row was taken for up or ignored, so no outage was counted.', option('status', 'WORD=outage'));
  const doubt = coverageDoubt(file, span, timezone);
  if (doubt) say(doubt);
  return warnings.list();
}
