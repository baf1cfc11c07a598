// The status page as an Atom feed (RFC 4287).
import { NOTICE_LOOKS, type PublicNotice } from '../model/api/notice.js';
import { FEED_PATH } from '../model/api/status-page.js';
import { MAINTENANCE_DAYS, type PublicService } from '../model/api/status.js';
import { DAY_MS, toIso } from '../model/base/time.js';
import { type Markup, markup } from '../model/wording/markup.js';
import { formatWindow } from '../model/wording/windows.js';

const MAX_ENTRIES_OF_A_KIND = 100;

interface Entry {
  /** It is the id too. */
  path: string;
  title: string;
  at: string;
  text: string;
}

const newestFirst = (a: Entry, b: Entry): number => b.at.localeCompare(a.at);

/** Each update is an entry, as feed readers keep quiet about one that only changes. */
function noticeEntries({ id, title, services, updates }: PublicNotice): Entry[] {
  const about =
    services.length > 0 ? `\n\nThis is about ${services.map(({ name }) => name).join(', ')}.` : '';
  return updates.map((update) => ({
    path: `/status/notices/${id}#update-${update.id}`,
    title: `${NOTICE_LOOKS[update.state].label}: ${title}`,
    at: update.at,
    text: update.text + about,
  }));
}

function maintenanceEntries({ key, name, timezone, maintenance }: PublicService): Entry[] {
  return maintenance.map((window) => ({
    path: `/status#maintenance-${key}-${Date.parse(window.start)}-${Date.parse(window.end)}`,
    title: `Planned maintenance: ${name}`,
    // When it came within the page's horizon, which is the same at each reading.
    at: toIso(Date.parse(window.start) - MAINTENANCE_DAYS * DAY_MS),
    text: `${name} may be unavailable from ${formatWindow(window, timezone)}, ${timezone}.`,
  }));
}

function entryXml(origin: string, { path, title, at, text }: Entry): Markup {
  return markup`<entry>
<id>${origin + path}</id>
<link href="${origin + path}"/>
<title type="text">${title}</title>
<updated>${at}</updated>
<content type="text">${text}</content>
</entry>
`;
}

export function writeFeed(
  origin: string,
  name: string,
  notices: PublicNotice[],
  services: PublicService[],
): string {
  const updates = notices.flatMap(noticeEntries).sort(newestFirst).slice(0, MAX_ENTRIES_OF_A_KIND);
  const soonestWindows = services.flatMap(maintenanceEntries).sort(newestFirst).slice(-MAX_ENTRIES_OF_A_KIND);
  const entries = [...updates, ...soonestWindows].sort(newestFirst);
  return markup`<?xml version="1.0" encoding="utf-8"?>
<feed xmlns="http://www.w3.org/2005/Atom">
<id>${origin}/status</id>
<link href="${origin}/status"/>
<link rel="self" type="application/atom+xml" href="${origin + FEED_PATH}"/>
<title type="text">${name}</title>
<author><name>${name}</name></author>
<updated>${entries[0]?.at ?? toIso(0)}</updated>
${entries.map((entry) => entryXml(origin, entry))}</feed>
`.text;
}
