// The words for a change of terms or of figures, alike in a preview and on the statement.
import type { Period } from '../api/period.js';
import { differingFields } from '../base/differences.js';
import type { Sla } from '../sla/sla.js';
import { formatCredit } from './credit.js';
import { formatAvailability, formatDuration, formatMoney, formatShare, formatTime } from './format.js';

export interface Move {
  figure: string;
  before: string;
  after: string;
}

const FIGURES: Record<string, (period: Period) => string> = {
  Verdict: ({ met, closed }) => (met === null ? (closed ? 'No data' : 'Not missed') : met ? 'Met' : 'Missed'),
  Credit: formatCredit,
  'May terminate': ({ mayTerminate }) => (mayTerminate ? 'Yes' : 'No'),
  Target: ({ target }) => `${target}%`,
  Availability: ({ availability, target }) => formatAvailability(availability, target),
  Downtime: ({ downSeconds }) => formatDuration(downSeconds),
  Budget: ({ budgetSeconds }) => formatDuration(budgetSeconds),
  Excluded: ({ excludedSeconds }) => formatDuration(excludedSeconds),
  Coverage: ({ coverage }) => formatShare(coverage),
  Outages: ({ outages }) => String(outages),
  Fee: ({ feeAmount, currency }) =>
    feeAmount !== null && currency ? formatMoney(feeAmount, currency) : 'None',
  'Claim by': ({ claimBy, timezone }) => (claimBy ? formatTime(claimBy, timezone) : 'No date'),
  Start: ({ start, timezone }) => `${formatTime(start, timezone)} ${timezone}`,
  End: ({ end, timezone }) => `${formatTime(end, timezone)} ${timezone}`,
};

/** The figures that read differently afterwards, the weightiest first. */
export function movesBetween(before: Period, after: Period): Move[] {
  return Object.entries(FIGURES)
    .map(([figure, show]) => ({ figure, before: show(before), after: show(after) }))
    .filter((move) => move.before !== move.after);
}

/** "Downtime: 5 min, was 1 h" */
export function describeMove({ figure, before, after }: Move): string {
  return `${figure}: ${after}, was ${before}`;
}

const TERM_NAMES: Record<keyof Sla, string> = {
  target: 'the target',
  period: 'the period',
  timezone: 'the time zone',
  unknown: 'what unknown time counts as',
  minimumOutage: 'the minimum outage',
  hours: 'the covered hours',
  maintenance: 'the maintenance windows',
  maintenanceCounts: 'whether maintenance counts',
  maintenanceAllowance: 'the maintenance allowance',
  countsAsUp: 'what counts as up',
  downtime: 'how downtime is counted',
  credits: 'the credits',
  creditCap: 'the cap on credits',
  claimWithin: 'the time for a claim',
  terminateAfter: 'the right to terminate',
  fee: 'the fee',
};

interface Terms {
  sla: Sla;
  downWhen: string;
}

/** "Changed the target from 99.9% to 99.5% and the credits" */
export function describeNewTerms(before: Terms, after: Terms): string {
  const changed = (differingFields(before.sla, after.sla) as (keyof Sla)[]).map((term) => {
    const [was, is] = [before.sla[term], after.sla[term]];
    if (term === 'target') return `the target from ${before.sla.target}% to ${after.sla.target}%`;
    return (
      TERM_NAMES[term] + (typeof was === 'string' && typeof is === 'string' ? ` from ${was} to ${is}` : '')
    );
  });
  if (before.downWhen !== after.downWhen)
    changed.push(`how many monitors must be down from ${before.downWhen} to ${after.downWhen}`);
  return `Changed ${new Intl.ListFormat('en-GB').format(changed) || 'the terms of a neighbouring period'}`;
}
