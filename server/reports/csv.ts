import { stringify } from 'csv-stringify/sync';
import type { Statement } from '../model/sla/statement.js';
import { describeMove, movesBetween } from '../model/wording/changes.js';
import { causeOf } from './listings.js';

const COLUMNS = [
  ...['record', 'service', 'period', 'revision', 'start', 'end', 'durationSeconds', 'downSeconds'],
  ...['classification', 'description', 'source', 'author'],
  ...[
    'timezone',
    'target',
    'availability',
    'met',
    'coverage',
    'upSeconds',
    'unknownSeconds',
    'excludedSeconds',
  ],
  ...[
    'budgetSeconds',
    'remainingSeconds',
    'outages',
    'creditPercent',
    'feeAmount',
    'creditAmount',
    'currency',
    'closed',
    'partial',
  ],
  ...['supplier', 'customer', 'effect'],
  ...['affected', 'creditDays', 'uncappedPercent', 'claimBy', 'mayTerminate'],
];

function stretchRecords(record: string, stretches: Partial<Statement['exclusions'][number]>[]): object[] {
  return stretches.map(({ kind, seconds, reason, ...times }) => ({
    record,
    ...times,
    durationSeconds: seconds,
    classification: kind,
    description: reason,
  }));
}

/** One table, so that any program reads it: the period's row, then a row for each thing behind its figures. */
export function statementCsv({
  service,
  period,
  outages,
  exclusions,
  unobserved,
  adjustments,
  parties,
  changes = [],
  countedAsUp = [],
  beyondAllowance = [],
  errors,
}: Statement): string {
  const records = [
    { record: 'period', ...period, ...parties, description: service.name },
    ...outages.map((outage) => ({
      record: 'outage',
      ...outage,
      classification: outage.excuses.join(' '),
      description: causeOf(outage),
    })),
    ...(errors
      ? [
          {
            record: 'errors below the threshold',
            durationSeconds: errors.seconds,
            downSeconds: errors.downSeconds,
          },
        ]
      : []),
    ...stretchRecords('exclusion', exclusions),
    ...stretchRecords('counted as up', countedAsUp),
    ...stretchRecords('beyond the allowance', beyondAllowance),
    ...stretchRecords('unobserved', unobserved),
    ...adjustments.map(({ kind, start, end, reason, author, withdrawn, affected }) => ({
      record: withdrawn ? 'withdrawn adjustment' : 'adjustment',
      start,
      end,
      author,
      affected,
      classification: kind,
      description: reason,
    })),
    ...changes.map(({ at, author, description, reason, before, after }) => ({
      record: 'change',
      start: at,
      author,
      description: reason ? `${description}: ${reason}` : description,
      effect: movesBetween(before, after).map(describeMove).join('; '),
    })),
  ];
  const common = { service: service.key, period: period.id, revision: period.revision };
  return spreadsheetCsv(
    records.map((record) => ({ ...record, ...common })),
    COLUMNS,
  );
}

export function spreadsheetCsv(records: object[], columns: string[], { isFirstPart = true } = {}): string {
  return stringify(records, {
    columns,
    header: isFirstPart,
    // Without the mark, Excel takes UTF-8 for a legacy code page.
    bom: isFirstPart,
    record_delimiter: 'windows',
    quoted_match: /[\r\n]/,
    escape_formulas: true,
    // An overspent budget is a negative number, not a formula.
    cast: { boolean: String, number: (value) => ({ value: String(value), escape_formulas: false }) },
  });
}
