import type { Period } from '../model/api/period.js';
import type { OutageFile } from '../model/importing/outage-file.js';
import {
  countRows,
  describeColumns,
  describeRows,
  MEANING_LABELS,
} from '../model/importing/reading-words.js';
import { formatCredit, owesCredit } from '../model/wording/credit.js';
import {
  formatAvailability,
  formatDuration,
  formatNines,
  formatShare,
  formatTime,
} from '../model/wording/format.js';
import { LOW_COVERAGE, VERDICT_LABELS, verdictKind, verdictOf } from '../model/wording/verdict.js';

interface Column {
  header: string;
  cell(period: Period): string;
  /** The column is left out unless this holds for some period. */
  matters?(period: Period): boolean;
}

const COLUMNS: Column[] = [
  { header: 'Period', cell: ({ label, partial }) => (partial ? `${label} (partial)` : label) },
  { header: 'Verdict', cell: (period) => VERDICT_LABELS[verdictKind(period)] },
  { header: 'Down', cell: ({ downSeconds }) => formatDuration(downSeconds) },
  { header: 'Budget', cell: ({ budgetSeconds }) => formatDuration(budgetSeconds) },
  { header: 'Availability', cell: ({ availability, target }) => formatAvailability(availability, target) },
  {
    header: 'Nines',
    cell: ({ availability }) =>
      formatNines(availability)
        .replace(' nines', '')
        .replace(/^no .*/, '-'),
  },
  { header: 'Outages', cell: ({ outages }) => String(outages) },
  {
    header: 'Coverage',
    cell: ({ coverage }) => formatShare(coverage),
    matters: ({ coverage }) => (coverage ?? 100) < LOW_COVERAGE,
  },
  { header: 'Credit', cell: formatCredit, matters: owesCredit },
  {
    header: 'Claim by',
    cell: ({ claimBy, timezone }) => (claimBy ? formatTime(claimBy, timezone) : '-'),
    matters: ({ claimBy }) => claimBy !== null,
  },
  {
    header: 'May terminate',
    cell: ({ mayTerminate }) => (mayTerminate ? 'Yes' : 'No'),
    matters: ({ mayTerminate }) => mayTerminate,
  },
];

/** What `nines report` prints: the verdict on the last period, then a table of them all. */
export function reportText(periods: Period[]): string {
  const last = periods.at(-1);
  if (!last) return 'No period between these dates has begun yet.';
  const columns = COLUMNS.filter(({ matters }) => !matters || periods.some(matters));
  const rows = [
    columns.map(({ header }) => header),
    ...periods.map((period) => columns.map(({ cell }) => cell(period))),
  ];
  const widths = columns.map((_, at) => Math.max(...rows.map((row) => row[at]!.length)));
  const table = rows.map((row) =>
    row.map((cell, at) => (at < 2 ? cell.padEnd(widths[at]!) : cell.padStart(widths[at]!))).join('  '),
  );
  const { sentence, notes } = verdictOf(last);
  const decided = periods.filter(({ met }) => met !== null);
  const tally =
    decided.length > 1
      ? `The target was met in ${decided.filter(({ met }) => met).length} of ${decided.length} ${last.kind}s. `
      : '';
  return [
    `${last.label}. ${sentence}`,
    ...notes,
    '',
    ...table,
    '',
    `${tally}Periods are in ${last.timezone}.`,
  ].join('\n');
}

const MAX_STATUS_LINES = 20;

/** What was read from the file, so that a misreading shows beside the figures that it would spoil. */
export function readingText(file: OutageFile): string {
  const { statuses } = file.reading;
  const words = statuses.slice(0, MAX_STATUS_LINES).map(({ column, word, meaning, basis, rows }) => {
    const note = basis === 'known' ? '' : ` (${basis})`;
    return `  ${column} "${word}", ${countRows(rows)}: ${MEANING_LABELS[meaning].toLowerCase()}${note}`;
  });
  const rest = statuses.length > MAX_STATUS_LINES ? ['  Add --json to see more words.'] : [];
  return [...describeColumns(file), describeRows(file.reading), ...words, ...rest].join('\n');
}
