import type { Alert } from '../../model/notify/alert.js';
import { formatAvailability, formatChance, formatShare } from '../../model/wording/format.js';
import type { Letter, LetterRow } from '../../model/notify/letter.js';
import { describeBudget, LOW_COVERAGE } from '../../model/wording/verdict.js';
import type { Facts } from './facts.js';
import { certificateTopic } from './topics/certificate.js';
import { outageTopic } from './topics/outage.js';
import { reportTopic } from './topics/report.js';
import { budgetTopic, burnTopic } from './topics/spending.js';
import { unknownTopic } from './topics/unknown.js';
import { when, whose } from './phrases.js';

/** The most pressing first. */
const TOPICS = [outageTopic, budgetTopic, burnTopic, unknownTopic, reportTopic, certificateTopic];

function runsOut(facts: Facts): string {
  const { period, status } = facts;
  if (period.remainingSeconds <= 0) return 'It has run out';
  if (period.runsOutAt === null) return `Not this ${period.kind}, at this rate`;
  return `${when(facts, period.runsOutAt)}, ${status === 'down' ? 'if the outage goes on' : 'at this rate'}`;
}

function budgetRows(facts: Facts): LetterRow[] {
  const { period } = facts;
  const { chance, target, coverage, thinEvidence, availability } = period;
  const hedge = thinEvidence && chance ? ', on little history' : '';
  return [
    { label: 'Budget', value: describeBudget(period) },
    { label: 'Runs out', value: runsOut(facts) },
    ...(chance === null
      ? []
      : [{ label: `Chance of meeting ${target}%`, value: formatChance(chance) + hedge }]),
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
  if (alerts.some(({ event }) => event !== 'report' && event !== 'certificate')) {
    const owner = whose(facts.period);
    sections.push({
      title: `${owner[0]!.toUpperCase()}${owner.slice(1)} downtime budget`,
      rows: budgetRows(facts),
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
  };
}
