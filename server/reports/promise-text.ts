import type { SafePromise } from '../model/api/promise.js';
import { formatMinutes } from '../model/wording/format.js';
import {
  formatExpectedCredit,
  formatTargetChance,
  promiseDetail,
  promiseSentence,
  promiseWarnings,
} from '../model/wording/promise.js';

/** What `nines promise` prints: the promise with its warnings, then a table of the usual targets. */
export function promiseText(promise: SafePromise): string {
  const { targets, currency, period, outages, observedMinutes } = promise;
  const hasCredits = targets.some((outcome) => formatExpectedCredit(outcome, currency) !== null);
  const rows = [
    ['Target', 'Budget', 'Chance', hasCredits ? 'Expected credits' : ''],
    ...targets.map((outcome) => [
      `${outcome.target}%`,
      formatMinutes(outcome.budgetMinutes * 60),
      formatTargetChance(outcome.chance),
      formatExpectedCredit(outcome, currency) ?? '',
    ]),
  ];
  const widths = rows[0]!.map((_, at) => Math.max(...rows.map((row) => row[at]!.length)));
  const pad = (cell: string, at: number): string =>
    at === 0 ? cell.padEnd(widths[at]!) : cell.padStart(widths[at]!);
  return [
    `${promiseSentence(promise)} ${promiseDetail(promise)}`,
    ...promiseWarnings(promise),
    '',
    ...rows.map((row) => row.map(pad).join('  ').trimEnd()),
    '',
    `This is for an average ${period}, from ${outages} outage${outages === 1 ? '' : 's'} in ${formatMinutes(observedMinutes * 60)} of covered time.`,
    ...(hasCredits ? ['The tiers of credit are taken to move with the target.'] : []),
  ].join('\n');
}
