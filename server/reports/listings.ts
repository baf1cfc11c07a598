// The tables of a statement, as text.
import type { Outage } from '../model/api/outage.js';
import { describeMove, movesBetween } from '../model/wording/changes.js';
import { formatAvailability, formatDuration, formatTime } from '../model/wording/format.js';
import { formatCredit } from '../model/wording/credit.js';
import { seenFrom } from '../model/wording/locations.js';
import { REASON_LABELS } from '../model/wording/reason-labels.js';
import type { Statement } from '../model/sla/statement.js';
import { KIND_LABELS, nameAdjustment } from '../model/wording/verdict.js';

/** Beyond this a document is of no use to a reader, and the CSV has every row. */
const MAX_LISTED_ROWS = 2000;

export interface Listing {
  title: string;
  /** `share` is of the table's width. */
  columns: { header: string; share: number; isNumeric?: boolean }[];
  rows: string[][];
  total?: string[];
  /** Below the table, or in its place if it has no rows. */
  note?: string;
}

const TIMES = [
  { header: 'Start', share: 0.2 },
  { header: 'End', share: 0.2 },
];
const LENGTH = { header: 'Length', share: 0.15, isNumeric: true };

const sum = (seconds: number[]): number => seconds.reduce((total, one) => total + one, 0);
const joined = (...parts: (string | null)[]): string => parts.filter(Boolean).join(': ');

function limited<Item>(items: Item[], toRow: (item: Item) => string[]): Pick<Listing, 'rows' | 'note'> {
  const rest = items.length - MAX_LISTED_ROWS;
  return {
    rows: items.slice(0, MAX_LISTED_ROWS).map(toRow),
    note:
      rest > 0
        ? `${rest} more are in the total, and are listed in the CSV form of this statement.`
        : undefined,
  };
}

function timeIn({ period }: Statement): (time: string) => string {
  return (time) => formatTime(time, period.timezone, { seconds: true });
}

/** A check's own message is left out, as it may name hosts or quote answers that are not for a customer. */
export function causeOf({ source, reason, variant, message }: Outage): string {
  if (source !== 'observed') return message ?? 'No cause given';
  return `${reason ? REASON_LABELS[reason] : 'Failed checks'}${variant ? ` (${variant})` : ''}`;
}

function describeOutage(outage: Statement['outages'][number]): string {
  const { source, excuses, downSeconds, durationSeconds, affected } = outage;
  const cause = causeOf(outage);
  const why = excuses
    .filter((excuse) => excuse !== 'partial')
    .map((excuse) => KIND_LABELS[excuse].toLowerCase())
    .join(', ');
  return [
    cause,
    seenFrom(outage.locations),
    source === 'added' && 'Added by hand',
    affected < 100 && `Affected ${Number(affected.toPrecision(4))}% on average`,
    downSeconds > durationSeconds && 'Counted in whole minutes',
    why && `${downSeconds > 0 ? 'Partly not' : 'Not'} counted: ${why}`,
  ]
    .filter(Boolean)
    .join('\n');
}

function outages(statement: Statement): Listing {
  const at = timeIn(statement);
  const title = 'Outages';
  if (statement.outages.length === 0)
    return { title, columns: [], rows: [], note: 'No outage was recorded in this period.' };
  return {
    title,
    columns: [
      ...TIMES,
      { header: 'Cause', share: 0.32 },
      { ...LENGTH, share: 0.14 },
      { ...LENGTH, header: 'Counted', share: 0.14 },
    ],
    ...limited(statement.outages, (outage) => [
      at(outage.start),
      outage.end ? at(outage.end) : 'Still going on',
      describeOutage(outage),
      formatDuration(outage.durationSeconds),
      formatDuration(outage.downSeconds),
    ]),
    total: [
      'Total',
      '',
      '',
      ...(['durationSeconds', 'downSeconds'] as const).map((field) =>
        formatDuration(sum(statement.outages.map((outage) => outage[field]))),
      ),
    ],
  };
}

function errors({ errors: sums }: Statement): Listing {
  return {
    title: 'Errors below the threshold',
    columns: [
      { header: 'Cause', share: 0.64 },
      { ...LENGTH, share: 0.18 },
      { ...LENGTH, header: 'Counted', share: 0.18 },
    ],
    rows: sums
      ? [
          [
            'Minutes with too few errors to be an outage',
            formatDuration(sums.seconds),
            formatDuration(sums.downSeconds),
          ],
        ]
      : [],
  };
}

function stretches(statement: Statement, title: string, items: Statement['exclusions'] = []): Listing {
  const at = timeIn(statement);
  return {
    title,
    columns: [...TIMES, { header: 'Reason', share: 0.42 }, { ...LENGTH, share: 0.18 }],
    ...limited(items, ({ start, end, kind, reason, seconds }) => [
      at(start),
      at(end),
      joined(KIND_LABELS[kind], reason),
      formatDuration(seconds),
    ]),
    total: ['Total', '', '', formatDuration(sum(items.map(({ seconds }) => seconds)))],
  };
}

function countedAsUp(statement: Statement): Listing {
  return stretches(statement, 'Excused time that counts as up', statement.countedAsUp);
}

function beyondAllowance(statement: Statement): Listing {
  const excess = statement.beyondAllowance?.map((one) => ({
    ...one,
    kind: 'maintenance' as const,
    reason: 'not excused',
  }));
  return stretches(statement, 'Maintenance beyond the allowance', excess);
}

function exclusions(statement: Statement): Listing {
  const title = 'Excluded time';
  if (statement.exclusions.length === 0)
    return { title, columns: [], rows: [], note: 'No time was excluded.' };
  const single = statement.exclusions.filter(({ kind }) => kind !== 'outside-hours');
  const listed = stretches(statement, title, single);
  // A row for each night and weekend would bury the exclusions that a reader may want to question.
  const nights = statement.exclusions.filter(({ kind }) => kind === 'outside-hours');
  if (nights.length > 0) {
    const reason = `${KIND_LABELS['outside-hours']}, ${nights.length === 1 ? 'once' : `${nights.length} times`}`;
    listed.rows.push(['Throughout', '', reason, formatDuration(sum(nights.map(({ seconds }) => seconds)))]);
  }
  return {
    ...listed,
    total: ['Total', '', '', formatDuration(statement.period.excludedSeconds)],
  };
}

function unknownTime(statement: Statement): Listing {
  const at = timeIn(statement);
  return {
    title: 'Unknown time',
    columns: [...TIMES, { ...LENGTH, share: 0.6 }],
    ...limited(statement.unobserved, ({ start, end, seconds }) => [
      at(start),
      at(end),
      formatDuration(seconds),
    ]),
    total: ['Total', '', formatDuration(sum(statement.unobserved.map(({ seconds }) => seconds)))],
  };
}

function adjustments(statement: Statement): Listing {
  const at = timeIn(statement);
  const signed = (author: string, time: string): string =>
    `${author}, ${formatTime(time, statement.period.timezone)}`;
  return {
    title: 'Changes to the record',
    columns: [...TIMES, { header: 'Change', share: 0.39 }, { header: 'By', share: 0.21 }],
    ...limited(statement.adjustments, ({ start, end, reason, author, createdAt, withdrawn, ...change }) => [
      at(start),
      at(end),
      joined(nameAdjustment(change), reason) +
        (withdrawn ? `\nWithdrawn by ${signed(withdrawn.author, withdrawn.at)}: ${withdrawn.reason}` : ''),
      `${author}\n${formatTime(createdAt, statement.period.timezone)}`,
    ]),
  };
}

function changes({ changes: all = [], period }: Statement): Listing {
  return {
    title: 'Changes to the figures',
    columns: [
      { header: 'Change', share: 0.39 },
      { header: 'Effect at the time', share: 0.4 },
      { header: 'By', share: 0.21 },
    ],
    ...limited(all, ({ at, author, description, reason, before, after }) => [
      joined(description, reason),
      movesBetween(before, after).map(describeMove).join('\n') || 'Too small to show',
      `${author}\n${formatTime(at, period.timezone)}`,
    ]),
  };
}

/** A revision lists only those before it, as it did when it was issued. */
function revisions({ revisions: all, period }: Statement): Listing {
  const upToThis = all.filter(({ revision }) => revision <= (period.revision ?? 0)).toReversed();
  return {
    title: 'Revisions',
    columns: [
      { header: 'Revision', share: 0.1 },
      { header: 'Issued', share: 0.2 },
      { header: 'Reason', share: 0.28 },
      { ...LENGTH, header: 'Downtime', share: 0.13 },
      { ...LENGTH, header: 'Availability', share: 0.12 },
      { ...LENGTH, header: 'Credit', share: 0.17 },
    ],
    ...limited(upToThis.length > 1 ? upToThis : [], ({ revision, at, author, reason, period: figures }) => [
      String(revision),
      formatTime(at, period.timezone),
      reason ? `${reason}${author ? ` (${author})` : ''}` : 'The period closed',
      formatDuration(figures.downSeconds),
      formatAvailability(figures.availability, figures.target),
      formatCredit(figures),
    ]),
  };
}

export function listingsOf(statement: Statement): Listing[] {
  return [
    outages,
    errors,
    exclusions,
    countedAsUp,
    beyondAllowance,
    unknownTime,
    adjustments,
    changes,
    revisions,
  ]
    .map((list) => list(statement))
    .filter(({ rows, note }) => rows.length > 0 || note);
}
