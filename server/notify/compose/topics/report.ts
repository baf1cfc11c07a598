import type { Alert } from '../../../model/notify/alert.js';
import type { Period } from '../../../model/api/period.js';
import { formatCredit, owesCredit } from '../../../model/wording/credit.js';
import { formatAvailability, formatDuration, formatShare } from '../../../model/wording/format.js';
import type { LetterRow } from '../../../model/notify/letter.js';
import { verdictOf } from '../../../model/wording/verdict.js';
import type { Facts, Topic } from '../facts.js';

function rowsOf(period: Period): LetterRow[] {
  return [
    {
      label: 'Downtime',
      value: `${formatDuration(period.downSeconds)} of ${formatDuration(period.budgetSeconds)} allowed`,
    },
    {
      label: 'Availability',
      value: `${formatAvailability(period.availability, period.target)} against ${period.target}%`,
    },
    { label: 'Outages', value: String(period.outages) },
    { label: 'Coverage', value: formatShare(period.coverage) },
    { label: 'Credit owed', value: formatCredit(period) },
  ];
}

export function reportedPeriods(alerts: Alert[], { closed }: Facts): Period[] {
  const starts = alerts.flatMap((alert) => (alert.event === 'report' ? alert.period.start : []));
  return closed.filter(({ start }) => starts.includes(Date.parse(start)));
}

export function reportTopic(alerts: Alert[], facts: Facts): Topic | null {
  const periods = reportedPeriods(alerts, facts);
  const period = periods.at(-1);
  if (!period) return null;
  const { sentence, notes } = verdictOf(period);
  const during = period.label.replace(/^Week/, 'the week');
  const headline =
    period.met === null
      ? `${facts.name} has no verdict for ${during}`
      : `${facts.name} ${period.met ? 'met' : 'missed'} ${period.target}% in ${during}`;
  const down = period.downSeconds > 0 ? `${formatDuration(period.downSeconds)} down` : 'no downtime';
  return {
    tone: period.met === null ? 'neutral' : period.met ? 'good' : 'bad',
    subject: `${headline}: ${down}${owesCredit(period) ? `, a credit of ${formatCredit(period)} is owed` : ''}`,
    headline,
    summary: `${period.label} has closed. ${sentence}`,
    paragraphs: notes,
    sections: periods.map((one) => ({ title: `Statement for ${one.label}`, rows: rowsOf(one) })),
    action: { label: 'Open the statements', url: `${facts.publicUrl}/reports?service=${facts.key}` },
  };
}
