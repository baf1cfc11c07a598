import { isRecord } from '../../model/base/json-walk.js';
import { MINUTE_MS, SECOND_MS } from '../../model/base/time.js';
import { type ConfigDocument, type Draft, type Findings, NO_ALERTS, SIGNS_IN } from './draft.js';
import { Fields, Unfit } from './fields.js';
import {
  ALL_STATUSES,
  authorityOf,
  hasScheme,
  noteRedirectLimit,
  portUrl,
  setRequest,
  setStatuses,
  statusesIn,
  webSocketPortUrl,
} from './requests.js';
import { CAPITALS, withVariables } from './variables.js';

const DEFAULT_STATUSES = ['200-308'];
const DEFAULT_INTERVAL_MS = 5 * MINUTE_MS;
const DEFAULT_TIMEOUT_SECONDS = 30;
const INSECURE = [
  '__dangerous__insecure',
  '__dangerous__disable_verify_peer',
  '__dangerous__disable_verify_host',
];
const ONLY_DEGRADED = [
  'maxResponseTime',
  '__dangerous__body_degraded',
  '__dangerous__body_degraded_if_text_missing',
];

/** A header is "Name: value", which YAML reads as a mapping if it has no quotes. */
function headersOf(site: Fields): Record<string, string> {
  const pairs = site.list('headers').flatMap((line) => {
    if (isRecord(line)) return Object.entries(line).map(([name, value]) => [name, String(value ?? '')]);
    const [, name, value] = /^([^:]+):(.*)$/s.exec(String(line)) ?? [];
    if (!name) throw new Unfit('One of its headers is not written as "Name: value".');
    return [[name.trim(), value]];
  });
  return Object.fromEntries(pairs) as Record<string, string>;
}

function readHttp(draft: Draft, site: Fields, url: string): void {
  // Upptime asks with curl, whose defaults these are.
  draft.set({ url: hasScheme(url) || url.startsWith('${') ? url : `http://${url}` });
  const contentType = 'application/x-www-form-urlencoded';
  setRequest(draft, {
    method: site.text('method'),
    headers: headersOf(site),
    body: site.text('body'),
    contentType,
  });
  const [statuses, maxRedirects] = [site.texts('expectedStatusCodes'), site.number('maxRedirects')];
  setStatuses(draft, statusesIn(statuses.length > 0 ? statuses : DEFAULT_STATUSES), maxRedirects !== 0);
  noteRedirectLimit(draft, maxRedirects);
  if (INSECURE.filter((name) => site.flag(name)).length > 0) draft.set({ tls: { verify: false } });
  const [bad, good] = [
    site.text('__dangerous__body_down'),
    site.text('__dangerous__body_down_if_text_missing'),
  ];
  if (bad) draft.expect({ notContains: bad });
  if (good) draft.expect({ contains: good });
}

function readCertificate(draft: Draft, site: Fields, url: string): void {
  const port = site.text('port') ?? '443';
  if (port !== '443') return draft.reduceToPort(portUrl(url, port), 'the certificate');
  draft.set({ url: `https://${authorityOf(url)}` });
  setStatuses(draft, ALL_STATUSES, false);
  draft.note('change', 'It is down once the certificate is not valid, and warns 14 days before it expires.');
}

function readWebSocket(draft: Draft, site: Fields, url: string): void {
  if (/[@?]/.test(url) || site.has('headers') || site.has('body'))
    throw new Unfit(`It signs in or sends data over a WebSocket, ${SIGNS_IN}`);
  draft.reduceToPort(webSocketPortUrl(url), 'the WebSocket');
}

const CHECKS = new Map<string, (draft: Draft, site: Fields, url: string) => void>([
  ['http', readHttp],
  ['tcp-ping', (draft, site, url) => draft.set({ url: portUrl(url, site.text('port') ?? 80) })],
  ['icmp-ping', (draft, _, url) => draft.set({ url: `ping://${authorityOf(url)}` })],
  ['ssl', readCertificate],
  ['ws', readWebSocket],
]);

function readSite(draft: Draft, site: Fields): void {
  const check = site.text('check') ?? 'http';
  const readCheck = CHECKS.get(check);
  if (!readCheck) throw new Unfit(`Nines has no check like "${check}".`);
  readCheck(draft, site, site.needed('url'));
  draft.slug = site.text('slug');
  draft.tags = site.texts('tags');
  draft.setTimeout((site.number('requestTimeout') || DEFAULT_TIMEOUT_SECONDS) * SECOND_MS);
  for (const name of ONLY_DEGRADED.filter((one) => site.has(one)))
    draft.note('condition', `${name} only marks it as degraded, which is not downtime.`);
  if (site.has('assignees')) draft.note('setting', NO_ALERTS);
  site.ignore('name', 'icon');
  draft.noteUnread(site);
}

/** Null for a schedule that is not every so many minutes or hours. */
function intervalMsOf(cron: string): number | null {
  const [minute = '', hour = '', ...days] = cron.trim().split(/\s+/);
  const step = (field: string): number => (field === '*' ? 1 : Number(/^[*0]\/(\d+)$/.exec(field)?.[1]));
  if (days.join(' ') !== '* * *') return null;
  const hours = /^\d+$/.test(hour) ? 24 : step(hour);
  return (/^\d+$/.test(minute) ? 60 * hours : hours === 1 ? step(minute) : 0) * MINUTE_MS || null;
}

export function read(documents: ConfigDocument[], findings: Findings): void {
  for (const { name, content } of documents) {
    const config = new Fields(withVariables(content, CAPITALS));
    const cron = new Fields(config.value('workflowSchedule')).value('uptime');
    const intervalMs = cron === undefined ? DEFAULT_INTERVAL_MS : intervalMsOf(String(cron));
    if (!intervalMs)
      findings.note(name, 'change', `The schedule "${String(cron)}" became a check every 5 minutes.`);
    for (const site of config.list('sites').map((one) => new Fields(one))) {
      findings.add(site.value('name'), (draft) => {
        readSite(draft, site);
        draft.setInterval(intervalMs ?? DEFAULT_INTERVAL_MS);
      });
    }
    if (config.has('notifications') || config.has('assignees')) findings.note(name, 'setting', NO_ALERTS);
  }
}
