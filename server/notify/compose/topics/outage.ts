// `down`, `up` and `reminder`. They tell how things stand when the mail leaves, which may be long after the event.
import type { OutageState } from '../../../alerts/outage-state.js';
import type { Alert, Cause } from '../../../model/notify/alert.js';
import { variantLabel } from '../../../model/wording/media-labels.js';
import type { Reason } from '../../../model/monitor/check.js';
import { formatDuration, formatMinutes, formatTime } from '../../../model/wording/format.js';
import type { LetterRow } from '../../../model/notify/letter.js';
import { REASON_LABELS } from '../../../model/wording/reason-labels.js';
import { SECOND_MS } from '../../../model/base/time.js';
import type { Facts, Topic } from '../facts.js';
import { causeRows, outageLink, plural, when } from '../phrases.js';
import { budgetClause } from './spending.js';

const MAX_LISTED_OUTAGES = 10;
const ABOUT_THE_CONTENT: Reason[] = ['media-type', 'language', 'malformed', 'too-large', 'assertion'];

type Story = Pick<Topic, 'tone' | 'headline' | 'summary'>;

const secondsOf = ({ start, end }: OutageState): number => (end - start) / SECOND_MS;

function lasting(facts: Facts, outage: OutageState, events: string[]): Story {
  const { name } = facts;
  const soFar = secondsOf(outage) < 60 ? '' : `, for ${formatMinutes(secondsOf(outage))} so far`;
  const summary = `It has been down since ${when(facts, outage.start)}${soFar}.`;
  if (events.includes('down')) return { tone: 'bad', headline: `${name} is down`, summary };
  return {
    tone: 'bad',
    headline: `${name} is still down after ${formatMinutes(secondsOf(outage))}`,
    summary,
  };
}

function unknown(facts: Facts, { start, end }: OutageState): Story {
  return {
    tone: 'bad',
    headline: `${facts.name} was down, and its status is now unknown`,
    summary: `It went down on ${when(facts, start)}. Nothing is known of it since ${when(facts, end)}.`,
  };
}

function ended(facts: Facts, outage: OutageState, events: string[]): Story {
  const { name, status } = facts;
  const length = formatDuration(secondsOf(outage));
  const cost =
    outage.costSeconds > 0
      ? `took ${formatDuration(outage.costSeconds)} from the budget`
      : 'took nothing from the budget';
  const summary = `The outage began on ${when(facts, outage.start)}, lasted ${length} and ${cost}.`;
  if (status === 'down')
    return { tone: 'bad', headline: `${name} came back after ${length}, but is down again`, summary };
  return events.includes('up')
    ? { tone: 'good', headline: `${name} is up again after ${length}`, summary }
    : { tone: 'warn', headline: `${name} was down for ${length}, and has recovered`, summary };
}

function storyOf(facts: Facts, outages: OutageState[], events: string[]): Story {
  const latest = outages.at(-1)!;
  const story = { lasts: lasting, unknown, ended }[latest.state](facts, latest, events);
  if (outages.length === 1) return story;
  const total = formatDuration(outages.reduce((sum, outage) => sum + secondsOf(outage), 0));
  const standing =
    facts.status === 'down'
      ? 'is down'
      : latest.state === 'ended'
        ? 'is up again'
        : 'was down and is now unknown';
  return {
    tone: story.tone === 'bad' ? 'bad' : 'warn',
    headline: `${facts.name} ${standing}, with ${outages.length} outages in a row`,
    summary: `Since ${when(facts, outages[0]!.start)} it has been down ${outages.length} times, for ${total} in all.`,
  };
}

function outageRows({ period }: Facts, outages: OutageState[]): LetterRow[] {
  const rows = outages.slice(-MAX_LISTED_OUTAGES).map((outage) => ({
    label: formatTime(outage.start, period.timezone, { seconds: true }),
    value: `Down for ${formatDuration(secondsOf(outage))}${outage.state === 'ended' ? '' : ' so far'}`,
  }));
  const unlisted = outages.length - rows.length;
  return unlisted > 0 ? [{ label: 'Earlier', value: plural(unlisted, 'more outage') }, ...rows] : rows;
}

/** " (XML: wrong media type)". Where the service as a whole may be at fault, naming a type would mislead. */
function whyInBrief([cause]: Cause[]): string {
  if (!cause?.reason) return '';
  const reason = REASON_LABELS[cause.reason].replace(/^./, (first) => first.toLowerCase());
  const blamesVariant = cause.variant !== null && ABOUT_THE_CONTENT.includes(cause.reason);
  return blamesVariant ? ` (${variantLabel(cause.variant!)}: ${reason})` : ` (${reason})`;
}

function dependentsOf({ dependents }: Facts): string[] {
  if (!dependents?.count) return [];
  const { count, names } = dependents;
  const more = count > names.length ? ` and ${(count - names.length).toLocaleString('en')} more` : '';
  return [`These depend on it, and keep quiet while it is down: ${names.join(', ')}${more}.`];
}

export function outageTopic(alerts: Alert[], facts: Facts): Topic | null {
  const told = alerts.filter(
    (alert) => alert.event === 'down' || alert.event === 'up' || alert.event === 'reminder',
  );
  const last = told.at(-1);
  if (!last) return null;
  const starts = new Set(told.map(({ outageStart }) => outageStart));
  const outages = facts.outages.filter(({ start }) => starts.has(start));
  const events = told.map(({ event }) => event);
  const story = storyOf(facts, outages, events);
  const isFresh = last.event === 'down' && outages.length === 1 && outages[0]!.state === 'lasts';
  const awaitsAnswer = last.event === 'reminder' && outages.at(-1)!.state === 'lasts';
  return {
    ...story,
    subject: `${story.headline}${isFresh ? whyInBrief(last.causes) : ''}: ${budgetClause(alerts, facts)}`,
    paragraphs: [
      ...dependentsOf(facts),
      ...(awaitsAnswer ? ['Acknowledge the outage to stop these hourly reminders.'] : []),
    ],
    sections: [
      { title: 'What failed', rows: causeRows(last.causes) },
      { title: 'Outages', rows: outages.length > 1 ? outageRows(facts, outages) : [] },
    ],
    action: outageLink(facts, last.outageStart),
  };
}
