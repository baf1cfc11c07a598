// `budget` and `burn`.
import { BURN_RULES } from '../../../alerts/burn.js';
import type { Alert, AlertOf } from '../../../model/notify/alert.js';
import type { Period } from '../../../model/api/period.js';
import { formatDuration } from '../../../model/wording/format.js';
import { SECOND_MS } from '../../../model/base/time.js';
import type { Facts, Topic } from '../facts.js';
import { budgetLeft, causeRows, leftOrOver, outageLink, serviceLink, when, whose } from '../phrases.js';

/** Past this many points above its mark, a mail that says "80%" would understate. */
const MARK_SLACK_PERCENT = 5;
const WINDOW_NAMES = { fast: 'hour', medium: '6 hours', slow: '3 days' };

/** The outage that is spending the budget, if one is. */
function culprit({ outageStart }: Alert, facts: Facts): Pick<Topic, 'paragraphs' | 'sections' | 'action'> {
  const outage = facts.outages.find(({ start }) => start === outageStart);
  if (!outage) return { paragraphs: [], sections: [], action: serviceLink(facts) };
  const since = when(facts, outage.start);
  return {
    paragraphs: [
      outage.state !== 'lasts'
        ? `The latest outage began on ${since}.`
        : `${facts.name} has been down since ${since}.`,
    ],
    sections: [{ title: 'What failed', rows: causeRows(outage.causes) }],
    action: outageLink(facts, outage.start),
  };
}

/** The highest budget mark among the alerts, with its period as that stands now. */
function markOf(alerts: Alert[], facts: Facts): { alert: Alert; period: Period; spent: string } | null {
  const alert = alerts.findLast((one) => one.event === 'budget' && 'percent' in one);
  if (!alert) return null;
  const { percent } = alert;
  const period = facts.closed.find(({ start }) => Date.parse(start) === alert.period.start) ?? facts.period;
  const isWellPast =
    percent < 100 && 100 * period.downSeconds > (percent + MARK_SLACK_PERCENT) * period.budgetSeconds;
  const share = `${isWellPast ? 'over ' : ''}${percent}%`;
  return {
    alert,
    period,
    spent:
      period.target === 100
        ? `${whose(period)} target of 100% ${period.closed ? 'was' : 'is'} missed`
        : `${share} of ${whose(period)} downtime budget ${period.closed ? 'was' : 'is'} spent`,
  };
}

/** How a subject ends: with the mark that was passed, if one was, and what is left. */
export function budgetClause(alerts: Alert[], facts: Facts): string {
  const mark = markOf(alerts, facts);
  return mark ? `${mark.spent}, ${leftOrOver(mark.period)}` : budgetLeft(facts.period);
}

export function budgetTopic(alerts: Alert[], facts: Facts): Topic | null {
  const mark = markOf(alerts, facts);
  if (!mark) return null;
  const { alert, period, spent } = mark;
  return {
    tone: period.remainingSeconds <= 0 ? 'bad' : 'warn',
    subject: `${facts.name}: ${budgetClause(alerts, facts)}`,
    headline: `${facts.name}: ${spent}`,
    summary: `Downtime in ${period.label} adds up to ${formatDuration(period.downSeconds)}, of the ${formatDuration(period.budgetSeconds)} that ${period.target}% allows.`,
    ...culprit(alert, facts),
  };
}

function formatRate({ rate }: AlertOf<'burn'>): string {
  return (rate < 10 ? Math.floor(rate * 10) / 10 : Math.floor(rate)).toLocaleString('en');
}

export function burnTopic(alerts: Alert[], facts: Facts): Topic | null {
  const alert = alerts.findLast((one) => one.event === 'burn');
  if (!alert) return null;
  const rule = BURN_RULES.find(({ name }) => name === alert.rule)!;
  const verb = facts.now - alert.raisedAt > rule.shortMs ? 'was' : 'is';
  const headline = `${facts.name} ${verb} spending its budget too fast`;
  const pace = formatRate(alert) === '1' ? 'all that' : `${formatRate(alert)} times what`;
  return {
    tone: 'warn',
    subject: `${headline}: ${budgetLeft(facts.period)}`,
    headline,
    summary:
      `In the ${WINDOW_NAMES[alert.rule]} up to ${when(facts, alert.raisedAt)} it was down for ${formatDuration(alert.downMs / SECOND_MS)}, ` +
      `${pace} ${facts.period.target}% allows in that time.`,
    ...culprit(alert, facts),
  };
}
