// Mail to those who follow the status page. It says only what that page does.
import type { WindowNews } from '../../ledger/coming-windows.js';
import { NOTICE_LOOKS, type PublicNotice } from '../../model/api/notice.js';
import type { Span } from '../../model/base/time.js';
import type { Letter, LetterRow } from '../../model/notify/letter.js';
import { formatWindow } from '../../model/wording/windows.js';

const MAX_ROWS = 30;

export interface PageAddress {
  name: string;
  url: string;
}

export interface ServiceNews extends WindowNews {
  name: string;
  timezone: string;
}

const footerOf = ({ name }: PageAddress): string => `You get this because you subscribed to ${name}.`;

export function composeConfirmation({ name }: PageAddress, link: string): Letter {
  return {
    subject: `${name}: confirm your subscription`,
    tone: 'neutral',
    headline: 'Confirm your subscription',
    paragraphs: [
      `Someone asked that this address be told of incidents and planned maintenance from ${name}.`,
    ],
    sections: [],
    action: { label: 'Confirm the subscription', url: link },
    footer: 'If that was not you, do nothing. The link works for two days.',
  };
}

export function composeNoticeLetter(
  page: PageAddress,
  { id, title, state, services, updates }: PublicNotice,
): Letter {
  const { label, tone } = NOTICE_LOOKS[state];
  const affected =
    services.length > 0 ? [`This is about ${services.map(({ name }) => name).join(', ')}.`] : [];
  return {
    subject: `${page.name}: ${title} (${state})`,
    tone,
    headline: `${label}: ${title}`,
    paragraphs: [...updates[0]!.text.split(/\s*[\r\n]\s*/), ...affected],
    sections: [],
    action: { label: 'See all updates', url: `${page.url}/notices/${id}` },
    footer: footerOf(page),
  };
}

function rowsOf(news: ServiceNews[], kind: keyof WindowNews): LetterRow[] {
  const all = news.flatMap((service) => service[kind].map((window: Span) => ({ service, window })));
  const rows = all
    .sort((a, b) => a.window.start - b.window.start)
    .slice(0, MAX_ROWS)
    .map(({ service: { name, timezone }, window }) => ({
      label: name,
      value: `${formatWindow(window, timezone)}, ${timezone}`,
    }));
  return all.length > MAX_ROWS ? [...rows, { label: 'Later', value: `${all.length - MAX_ROWS} more` }] : rows;
}

export function composeMaintenanceLetter(page: PageAddress, news: ServiceNews[]): Letter {
  const isChange = news.some(({ calledOff }) => calledOff.length > 0);
  const headline = isChange ? 'Planned maintenance has changed' : 'Maintenance is planned';
  const sections = [
    { title: 'Planned', rows: rowsOf(news, 'added') },
    { title: 'Called off', rows: rowsOf(news, 'calledOff') },
  ];
  return {
    subject: `${page.name}: ${headline.toLowerCase()}`,
    tone: 'neutral',
    headline,
    paragraphs: ['A service may be unavailable during its maintenance.'],
    sections: sections.filter(({ rows }) => rows.length > 0),
    action: { label: 'See the status page', url: page.url },
    footer: footerOf(page),
  };
}
