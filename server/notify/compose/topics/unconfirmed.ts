import type { Alert } from '../../../model/notify/alert.js';
import { formatList } from '../../../model/wording/locations.js';
import type { Facts, Topic } from '../facts.js';
import { causeRows, serviceLink, when } from '../phrases.js';

export function unconfirmedTopic(alerts: Alert[], facts: Facts): Topic | null {
  const alert = alerts.findLast((one) => one.event === 'unconfirmed');
  if (!alert) return null;
  const from = formatList([...new Set(alert.causes.flatMap(({ locations = [] }) => locations))]);
  const headline = `${facts.name} may be down: a failure seen from ${from} is unconfirmed`;
  return {
    tone: 'warn',
    subject: headline,
    headline,
    summary: `From ${when(facts, alert.since)}, checks from ${from} failed, and too few other locations could say whether it was up.`,
    paragraphs: [
      'That time is unknown, and is not counted as an outage. Look at the service, and at the agents.',
    ],
    sections: [{ title: 'What is unconfirmed', rows: causeRows(alert.causes) }],
    action: serviceLink(facts),
  };
}
