// What a service's mail says of its contracts, and `claim`. None of it goes to a customer.
import { markReached } from '../../../alerts/budget.js';
import type { Alert } from '../../../model/notify/alert.js';
import type { LetterRow } from '../../../model/notify/letter.js';
import { creditOf, totalsOf } from '../../../model/sla/money.js';
import { formatCredit, owesCredit } from '../../../model/wording/credit.js';
import { formatAvailability, formatTime } from '../../../model/wording/format.js';
import { formatSums } from '../../../model/wording/sums.js';
import { VERDICT_LABELS, verdictKind } from '../../../model/wording/verdict.js';
import type { ContractPeriod, Facts, Topic } from '../facts.js';
import { leftOrOver, plural, serviceUrl } from '../phrases.js';
import { reportedPeriods } from './report.js';

const MAX_ROWS = 30;

function tableOf(contracts: ContractPeriod[]): LetterRow[] {
  const rows = contracts.slice(0, MAX_ROWS).map(({ name, period }) => {
    const { availability, target, closed, label, mayTerminate } = period;
    const facts = [
      `${VERDICT_LABELS[verdictKind(period)]} in ${label}${closed ? '' : ' so far'}`,
      closed
        ? `${formatAvailability(availability, target)} against ${target}%`
        : `${leftOrOver(period)} at ${target}%`,
      owesCredit(period) && `owed ${formatCredit(period)}`,
      mayTerminate && 'may terminate',
    ];
    return { label: name, value: facts.filter(Boolean).join(', ') };
  });
  const rest = contracts.length - rows.length;
  return rest > 0
    ? [...rows, { label: `${rest.toLocaleString('en')} more`, value: 'See the dashboard' }]
    : rows;
}

/** "Acme has", or "Acme and 3 more have". */
function whoHas([first, ...others]: ContractPeriod[]): string {
  return others.length > 0
    ? `${first!.name} and ${others.length.toLocaleString('en')} more have`
    : `${first!.name} has`;
}

/** "Acme and 3 more have missed; £1,200 is owed so far". Null if none has missed. */
function describeMisses(contracts: ContractPeriod[]): string | null {
  const missed = contracts.filter(({ period }) => period.met === false);
  if (missed.length === 0) return null;
  const owed = formatSums(totalsOf(contracts.flatMap(({ period }) => creditOf(period))));
  const soFar = contracts.every(({ period }) => period.closed) ? '' : ' so far';
  return `${whoHas(missed)} missed${owed && `; ${owed} is owed${soFar}`}`;
}

function describeSpending(marked: ContractPeriod[]): string {
  if (marked.length === 0) return 'after a correction, no contract has spent half of its downtime budget';
  const highest = Math.max(...marked.map(({ period }) => markReached(period)));
  const worst = marked.filter(({ period }) => markReached(period) === highest);
  return `${whoHas(worst)} spent ${highest}% of ${worst.length > 1 ? 'their downtime budgets' : 'its downtime budget'}`;
}

const contractsLink = (facts: Facts): Topic['action'] => ({
  label: 'Open the contracts',
  url: `${serviceUrl(facts)}/contracts`,
});

export function contractBudgetTopic(alerts: Alert[], facts: Facts): Topic | null {
  if (!alerts.some((alert) => 'contracts' in alert)) return null;
  const all = facts.contracts?.spending ?? [];
  const marked = all.filter(({ period }) => markReached(period) > 0);
  const misses = describeMisses(all);
  const news = misses ?? describeSpending(marked);
  return {
    tone: misses ? 'bad' : 'warn',
    subject: `${facts.name}: ${news}`,
    headline: `${facts.name}: ${news}`,
    summary: `Of its ${plural(all.length, 'contract')}, ${news}.`,
    paragraphs: [],
    sections: [{ title: 'Contracts', rows: tableOf(marked) }],
    action: contractsLink(facts),
  };
}

/** It follows the report of the service's own SLA, so it never gives a mail its subject. */
export function contractReportTopic(alerts: Alert[], facts: Facts): Topic | null {
  const tables = reportedPeriods(alerts, facts)
    .map(({ id, label }) => ({ label, contracts: facts.contracts?.reports.get(id) ?? [] }))
    .filter(({ contracts }) => contracts.length > 0);
  const { contracts } = tables.at(-1) ?? {};
  if (!contracts) return null;
  const summary = `Of its ${plural(contracts.length, 'contract')}, ${describeMisses(contracts) ?? 'none has missed'}.`;
  return {
    tone: 'neutral',
    subject: summary,
    headline: summary,
    summary,
    paragraphs: [],
    sections: tables.map((table) => ({
      title: `Contracts at the end of ${table.label}`,
      rows: tableOf(table.contracts),
    })),
    action: contractsLink(facts),
  };
}

export function claimTopic(alerts: Alert[], facts: Facts): Topic | null {
  if (!alerts.some(({ event }) => event === 'claim')) return null;
  const claims = (facts.contracts?.claims ?? []).flatMap(({ supplier, period }) => {
    if (!period.claimBy) return [];
    const what = owesCredit(period) ? `a credit of ${formatCredit(period)}` : 'the missed target';
    const by = formatTime(period.claimBy, period.timezone);
    return { label: period.label, value: `claim ${what}${supplier ? ` from ${supplier}` : ''} by ${by}` };
  });
  const [first] = claims;
  const headline = `${facts.name}: ${first ? `for ${first.label}, ${first.value}` : 'after a correction, there is nothing to claim'}`;
  return {
    tone: first ? 'warn' : 'neutral',
    subject: headline,
    headline,
    summary: first
      ? `${facts.name} missed its target in ${first.label}, and the time to claim for that is running out.`
      : 'The period that was missed is missed no more.',
    paragraphs: [],
    sections: [{ title: 'Claims', rows: claims }],
    action: { label: 'Open the statements', url: `${facts.publicUrl}/reports?service=${facts.key}` },
  };
}
