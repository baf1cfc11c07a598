import type { Period } from '../../model/api/period.js';
import { describeCreditRisk, formatCredit, owesCredit } from '../../model/wording/credit.js';
import type { Alert } from '../../model/notify/alert.js';
import { formatAvailability, formatChance, formatShare } from '../../model/wording/format.js';
import type { Letter, LetterRow } from '../../model/notify/letter.js';
import { describeBudget, describeRunningOut, LOW_COVERAGE, verdictOf } from '../../model/wording/verdict.js';
import type { Facts } from './facts.js';
import { certificateTopic } from './topics/certificate.js';
import { claimTopic, contractBudgetTopic, contractReportTopic } from './topics/contracts.js';
import { outageTopic } from './topics/outage.js';
import { reportTopic } from './topics/report.js';
import { budgetTopic, burnTopic } from './topics/spending.js';
import { unconfirmedTopic } from './topics/unconfirmed.js';
import { unknownTopic } from './topics/unknown.js';
import { whose } from './phrases.js';

/** The most pressing first. */
const TOPICS = [
  outageTopic,
  unconfirmedTopic,
  budgetTopic,
  contractBudgetTopic,
  burnTopic,
  unknownTopic,
  claimTopic,
  reportTopic,
  contractReportTopic,
  certificateTopic,
];

const capitalise = (text: string): string => text[0]!.toUpperCase() + text.slice(1);

function runsOut(period: Period): string {
  if (period.remainingSeconds <= 0) return 'It has run out';
  return capitalise(describeRunningOut(period) ?? `not this ${period.kind}, by the forecast`);
}

function budgetRows({ period, status }: Facts): LetterRow[] {
  const { chance, target, coverage, thinEvidence, availability } = period;
  const hedge = thinEvidence && chance ? ', on thin evidence' : '';
  const creditRisk = describeCreditRisk(period);
  return [
    { label: 'Verdict', value: verdictOf(period, status === 'down').label },
    { label: 'Budget', value: describeBudget(period) },
    { label: 'Runs out', value: runsOut(period) },
    ...(chance === null
      ? []
      : [{ label: `Chance of meeting ${target}%`, value: formatChance(chance) + hedge }]),
    ...(owesCredit(period) ? [{ label: 'Credit owed so far', value: formatCredit(period) }] : []),
    ...(creditRisk ? [{ label: 'Credit at stake', value: capitalise(creditRisk) }] : []),
    { label: 'Availability so far', value: formatAvailability(availability, target) },
    ...(coverage !== null && coverage < LOW_COVERAGE
      ? [{ label: 'Coverage', value: formatShare(coverage) }]
      : []),
  ];
}

/** One letter for all the alerts of a service that go out together. */
export function composeLetter(alerts: Alert[], facts: Facts): Letter {
  const topics = TOPICS.flatMap((topicOf) => topicOf(alerts, facts) ?? []);
  const { subject, tone, headline, action, summary, paragraphs } = topics[0]!;
  const sections = topics.flatMap((topic) => topic.sections).filter(({ rows }) => rows.length > 0);
  if (alerts.some(({ event }) => !['report', 'certificate', 'claim'].includes(event))) {
    sections.push({
      title: `${capitalise(whose(facts.period))} downtime budget`,
      rows: budgetRows(facts),
      background: true,
    });
  }
  return {
    subject,
    tone,
    headline,
    paragraphs: [summary, ...paragraphs, ...topics.slice(1).map((topic) => topic.summary)],
    sections: sections.filter(
      ({ title }, index) => sections.findIndex((first) => first.title === title) === index,
    ),
    action,
    footer: `Sent by Nines, which watches ${facts.name}. Times are in ${facts.period.timezone}.`,
    timezone: facts.period.timezone,
  };
}
