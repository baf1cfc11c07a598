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
];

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
}: Statement): string {
  const records = [
    { record: 'period', ...period, ...parties, description: service.name },
    ...outages.map((outage) => ({
      record: 'outage',
      ...outage,
      classification: outage.excuses.join(' '),
      description: causeOf(outage),
    })),
    ...exclusions.map(({ kind, seconds, reason, ...times }) => ({
      record: 'exclusion',
      ...times,
      durationSeconds: seconds,
      classification: kind,
      description: reason,
    })),
    ...unobserved.map(({ seconds, ...times }) => ({
      record: 'unobserved',
      ...times,
      durationSeconds: seconds,
    })),
    ...adjustments.map(({ kind, start, end, reason, author, withdrawn }) => ({
      record: withdrawn ? 'withdrawn adjustment' : 'adjustment',
      start,
      end,
      author,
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

export function spreadsheetCsv(records: object[], columns: string[]): string {
  return stringify(records, {
    columns,
    header: true,
    // Without the mark, Excel takes UTF-8 for a legacy code page.
    bom: true,
    record_delimiter: 'windows',
    quoted_match: /[\r\n]/,
    escape_formulas: true,
    // An overspent budget is a negative number, not a formula.
    cast: { boolean: String, number: (value) => ({ value: String(value), escape_formulas: false }) },
  });
}
