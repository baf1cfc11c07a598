// All that a statement says, in the order in which it says it. The PDF and the page only lay this out.
import type { Logo } from '../model/api/logo.js';
import type { Period } from '../model/api/period.js';
import { formatCreditPercent } from '../model/wording/credit.js';
import {
  formatAvailability,
  formatDuration,
  formatMoney,
  formatNines,
  formatShare,
  formatTime,
} from '../model/wording/format.js';
import type { Statement } from '../model/sla/statement.js';
import { SECOND_MS } from '../model/base/time.js';
import { describeDates } from '../model/wording/contract.js';
import { formatCredit, owesCredit } from '../model/wording/credit.js';
import { verdictOf } from '../model/wording/verdict.js';
import { type Listing, listingsOf } from './listings.js';
import { methodOf } from './method.js';

export const COLOURS = {
  text: '#171c28',
  muted: '#5a6375',
  rule: '#dde1e8',
  accent: '#3a4fd0',
};

export interface Tone {
  text: string;
  soft: string;
}

const GOOD = { text: '#11693f', soft: '#e6f6ed' };
export const TONES = {
  met: GOOD,
  'on-track': GOOD,
  'at-risk': { text: '#855000', soft: '#fdf3dc' },
  missed: { text: '#b4232a', soft: '#fdecec' },
  'no-data': { text: COLOURS.text, soft: '#f1f3f6' },
};

export interface Figure {
  label: string;
  value: string;
  detail?: string;
}

export interface Outline {
  logo?: Logo;
  heading: string;
  service: string;
  period: string;
  /** The supplier and the customer, where they are named. */
  parties: Figure[];
  /** "Revision 2", or that it is provisional. */
  standing: string;
  span: string;
  /** When it was issued. Using this, not the clock, makes two downloads of a revision the same. */
  asOf: Date;
  verdict: { tone: Tone; sentence: string; notes: string[] };
  headlines: Figure[];
  /** The four kinds of time, and the budget. */
  account: Figure[];
  listings: Listing[];
  method: string[];
}

function credit({ creditPercent, creditAmount, creditDays, feeAmount, currency, closed }: Period): Figure {
  const label = closed ? 'Credit owed' : 'Credit so far';
  if (creditDays)
    return { label, value: `${creditDays} day${creditDays === 1 ? '' : 's'}`, detail: 'of service' };
  if (creditPercent === 0) return { label, value: 'None' };
  const percent = formatCreditPercent(creditPercent);
  if (creditAmount === null || feeAmount === null || !currency)
    return { label, value: percent, detail: 'of the fee' };
  return {
    label,
    value: formatMoney(creditAmount, currency),
    detail: `${percent} of ${formatMoney(feeAmount, currency)}`,
  };
}

function headlines(period: Period): Figure[] {
  const { availability, target, outages } = period;
  const nines = availability === null || availability === 100 ? '' : `, ${formatNines(availability)}`;
  return [
    {
      label: 'Availability',
      value: formatAvailability(availability, target),
      detail: `Target ${target}%${nines}`,
    },
    {
      label: 'Downtime',
      value: formatDuration(period.downSeconds),
      detail: `${outages} outage${outages === 1 ? '' : 's'} counted`,
    },
    { label: 'Coverage', value: formatShare(period.coverage), detail: 'of the time is on record' },
    credit(period),
  ];
}

function account(period: Period): Figure[] {
  const amounts: [string, number][] = [
    ['Up', period.upSeconds],
    ['Down', period.downSeconds],
    ['Unknown', period.unknownSeconds],
    ['Excluded', period.excludedSeconds],
    ['Downtime budget', period.budgetSeconds],
    [period.remainingSeconds < 0 ? 'Over budget by' : 'Budget left', period.remainingSeconds],
  ];
  return amounts.map(([label, seconds]) => ({ label, value: formatDuration(seconds) }));
}

function partiesOf({ parties: { supplier, customer } = {} }: Statement): Figure[] {
  return [
    { label: 'Supplier', value: supplier ?? '' },
    { label: 'Customer', value: customer ?? '' },
  ].filter(({ value }) => value !== '');
}

/** A supplier's statement asks for its credit. */
function claimOf({
  claim,
  period,
  parties: { supplier = 'the supplier', customer } = {},
}: Statement): string[] {
  if (!claim || !owesCredit(period)) return [];
  const who = customer ? `${customer} claims` : 'We claim';
  return [
    `${who} a credit of ${formatCredit(period)} from ${supplier} for ${period.label}${period.closed ? '' : ' so far'}.`,
  ];
}

function standingOf({ period, revisions }: Statement, asOf: Date): string {
  const time = formatTime(asOf.getTime(), period.timezone);
  if (!period.closed) return `Provisional, as of ${time}`;
  if (period.revision === null) return 'The period has closed';
  const newest = revisions[0]?.revision ?? period.revision;
  return `Revision ${period.revision}, ${newest > period.revision ? `replaced by revision ${newest}` : `issued ${time}`}`;
}

export function outlineOf(statement: Statement): Outline {
  const { service, period, revisions } = statement;
  const { kind, sentence, notes } = verdictOf(period);
  const passedSeconds =
    period.upSeconds + period.downSeconds + period.unknownSeconds + period.excludedSeconds;
  const issuedAt = revisions.find(({ revision }) => revision === period.revision)?.at;
  const asOf = new Date(issuedAt ?? Date.parse(period.start) + Math.round(passedSeconds * SECOND_MS));
  const [start, end] = [period.start, period.end].map((time) => formatTime(time, period.timezone));
  const dates = describeDates(statement.contract ?? {});
  return {
    heading: statement.claim ? 'Service credit claim' : 'Availability statement',
    service: service.name,
    period: period.label,
    parties: partiesOf(statement),
    standing: standingOf(statement, asOf),
    span: `${start} to ${end}.${dates && ` The contract runs ${dates}.`} All times are in ${period.timezone}.`,
    asOf,
    verdict: { tone: TONES[kind], sentence, notes: [...claimOf(statement), ...notes] },
    headlines: headlines(period).map((figure) =>
      statement.claim ? { ...figure, label: figure.label.replace('Credit owed', 'Credit claimed') } : figure,
    ),
    account: account(period),
    listings: listingsOf(statement),
    method: methodOf(statement),
  };
}
