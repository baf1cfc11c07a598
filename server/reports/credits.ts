// What finance takes away from the list of credits.
import { setImmediate as yieldToChecks } from 'node:timers/promises';
import { Zip, ZipPassThrough } from 'fflate';
import type { Credit } from '../model/api/credits.js';
import { wallDate, wallDayOf } from '../model/base/zone.js';
import { memoByText } from '../runtime/memo.js';
import { spreadsheetCsv } from './csv.js';

/** Few enough that checks, which share the event loop, are never held up for long. */
const ROWS_AT_ONCE = 200;

const COLUMNS = [
  ...[
    'record',
    'party',
    'service',
    'contract',
    'period',
    'firstDay',
    'lastDay',
    'timezone',
    'closed',
    'revision',
  ],
  ...[
    'target',
    'availability',
    'met',
    'downSeconds',
    'currency',
    'feeAmount',
    'creditPercent',
    'creditAmount',
  ],
  ...['creditDays', 'expectedAmount', 'claimBy', 'mayTerminate'],
];

const coinFormatOf = memoByText(200, (currency) => {
  const { maximumFractionDigits } = new Intl.NumberFormat('en', {
    style: 'currency',
    currency,
  }).resolvedOptions();
  return new Intl.NumberFormat('en', { maximumFractionDigits, useGrouping: false });
});

function toRecord(record: string, { period, expected, ...names }: Credit): object {
  const { currency, timezone } = period;
  // Rounded as on the statement, so that what is booked is what the customer reads.
  const payable = (amount: number | null): number | null =>
    currency && amount !== null ? Number(coinFormatOf(currency).format(amount)) : null;
  return {
    ...period,
    ...names,
    record,
    period: period.id,
    firstDay: wallDate(wallDayOf(Date.parse(period.start), timezone)),
    lastDay: wallDate(wallDayOf(Date.parse(period.end) - 1, timezone)),
    feeAmount: payable(period.feeAmount),
    creditAmount: payable(period.creditAmount),
    expectedAmount: payable(expected.amount),
  };
}

export async function creditsCsv(credits: Credit[], claims: Credit[]): Promise<string> {
  const parts = [spreadsheetCsv([], COLUMNS)];
  for (const [record, side] of Object.entries({ credit: credits, claim: claims })) {
    for (let offset = 0; offset < side.length; offset += ROWS_AT_ONCE) {
      const records = side.slice(offset, offset + ROWS_AT_ONCE).map((one) => toRecord(record, one));
      parts.push(spreadsheetCsv(records, COLUMNS, { isFirstPart: false }));
      await yieldToChecks();
    }
  }
  return parts.join('');
}

/** The files are stored as they are, as a PDF is compressed already. */
export async function* zipOf(
  files: AsyncIterable<{ name: string; content: Buffer }>,
): AsyncGenerator<Uint8Array> {
  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  for await (const { name, content } of files) {
    const entry = new ZipPassThrough(name);
    zip.add(entry);
    entry.push(content, true);
    yield* chunks.splice(0);
  }
  zip.end();
  yield* chunks;
}
