import type { OutageFileRow } from '../../model/importing/outage-file.js';
import type { ImportedInterval } from '../../model/sla/ledger-entries.js';
import { DAY_MS, type Instant, type Span } from '../../model/base/time.js';
import { fromWallTime } from '../../model/base/zone.js';

export type RowInterval = ImportedInterval & { kind: 'down' | 'unknown' | 'maintenance' };

/** Rows as the ledger takes them. Nothing after `until` is known, and a row with no end lasts until then. */
export function toIntervals(rows: OutageFileRow[], until: Instant): RowInterval[] {
  return rows
    .map(({ kind, start, end, title, affected }): RowInterval => ({
      kind: kind === 'outage' ? 'down' : kind,
      start,
      end: Math.min(end ?? until, until),
      title: title || null,
      affected,
    }))
    .filter(({ start, end }) => start < end);
}

/** From the start of one date to the end of another, in a zone. */
export function wholeDays(from: string, to: string, timezone: string): Span {
  return {
    start: fromWallTime(Date.parse(from), timezone),
    end: fromWallTime(Date.parse(to) + DAY_MS, timezone),
  };
}
