// `budget` and `burn`.
import { BURN_RULES } from '../../alerts/burn.js';
import type { Alert, AlertOf } from '../../model/alert.js';
import { formatDuration, formatMinutes } from '../../model/format.js';
import { SECOND_MS } from '../../model/time.js';
import type { Facts, Part } from '../facts.js';
import { budgetLeft, causeRows, leftOrOver, outageLink, serviceLink, when, whose } from '../phrases.js';

/** Past this many points above its mark, a mail that says "80%" would understate. */
const MARK_SLACK_PERCENT = 5;

/** The outage that is spending the budget, if one is. */
function culprit({ outageStart }: Alert, facts: Facts): Pick<Part, 'paragraphs' | 'sections' | 'action'> {
  const outage = facts.outages.find(({ start }) => start === outageStart);
  if (!outage) return { paragraphs: [], sections: [], action: serviceLink(facts) };
  const since = when(facts, outage.start);
  return {
    paragraphs: [
      outage.state === 'ended'
        ? `The outage that began on ${since} is over.`
        : `${facts.name} has been down since ${since}.`,
    ],
    sections: [{ title: 'What failed', rows: causeRows(outage.causes) }],
    action: outageLink(facts, outage.start),
  };
}

export function budgetPart(alerts: Alert[], facts: Facts): Part | null {
  const alert = alerts.findLast((one) => one.event === 'budget');
  if (!alert) return null;
  const period = facts.closed.find(({ start }) => Date.parse(start) === alert.period.start) ?? facts.period;
  const spentPercent = (100 * period.downSeconds) / period.budgetSeconds;
  const share =
    alert.percent < 100 && spentPercent > alert.percent + MARK_SLACK_PERCENT
      ? `over ${alert.percent}`
      : alert.percent;
  const spent = `${share}% of ${whose(period)} downtime budget ${period.closed ? 'was' : 'is'} spent`;
  return {
    tone: period.remainingSeconds <= 0 ? 'bad' : 'warn',
    subject: `${facts.name}: ${spent}, ${leftOrOver(period)}`,
    headline: `${facts.name}: ${spent}`,
    summary: `Downtime in ${period.label} adds up to ${formatDuration(period.downSeconds)}, of the ${formatDuration(period.budgetSeconds)} that ${period.target}% allows.`,
    ...culprit(alert, facts),
  };
}

function formatRate({ rate }: AlertOf<'burn'>): string {
  return (rate < 10 ? Math.floor(rate * 10) / 10 : Math.floor(rate)).toLocaleString('en');
}

export function burnPart(alerts: Alert[], facts: Facts): Part | null {
  const alert = alerts.findLast((one) => one.event === 'burn');
  if (!alert) return null;
  const rule = BURN_RULES.find(({ name }) => name === alert.rule)!;
  const verb = facts.now - alert.raisedAt > rule.shortMs ? 'was' : 'is';
  const headline = `${facts.name} ${verb} spending its budget too fast`;
  const window = formatMinutes(rule.longMs / SECOND_MS);
  const pace = formatRate(alert) === '1' ? 'all that' : `${formatRate(alert)} times what`;
  return {
    tone: 'warn',
    subject: `${headline}: ${budgetLeft(facts.period)}`,
    headline,
    summary:
      `In the ${window} up to ${when(facts, alert.raisedAt)} it was down for ${formatDuration(alert.downMs / SECOND_MS)}, ` +
      `${pace} ${facts.period.target}% allows in that time.`,
    ...culprit(alert, facts),
  };
}
