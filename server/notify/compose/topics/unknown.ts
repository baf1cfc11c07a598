import type { Alert } from '../../../model/notify/alert.js';
import { formatMinutes } from '../../../model/wording/format.js';
import { SECOND_MS } from '../../../model/base/time.js';
import type { Facts, Topic } from '../facts.js';
import { causeRows, serviceLink, when } from '../phrases.js';

export function unknownTopic(alerts: Alert[], facts: Facts): Topic | null {
  const alert = alerts.findLast((one) => one.event === 'unknown');
  if (!alert) return null;
  const lasts = facts.status === 'unknown';
  const length = formatMinutes(((lasts ? facts.now : alert.raisedAt) - alert.since) / SECOND_MS);
  const headline = lasts
    ? `The status of ${facts.name} has been unknown for ${length}`
    : `The status of ${facts.name} was unknown for ${length} or more, and is known again`;
  return {
    tone: 'warn',
    subject: headline,
    headline,
    summary: `From ${when(facts, alert.since)}, no check could tell whether it was up or down.`,
    paragraphs: lasts
      ? [
          'The fault lies with Nines or its network, and an outage now would go unnoticed. Tell whoever runs Nines.',
        ]
      : [],
    sections: [{ title: 'What stood in the way', rows: causeRows(alert.causes) }],
    action: serviceLink(facts),
  };
}
