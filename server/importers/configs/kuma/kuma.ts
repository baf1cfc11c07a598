// Uptime Kuma's JSON backup. Its database is first read into the same layout.
import { isRecord } from '../../../model/base/json-walk.js';
import { SECOND_MS } from '../../../model/base/time.js';
import { type ConfigDocument, type Draft, type Findings, NO_ALERTS, NO_MAINTENANCE } from '../draft.js';
import { Fields, Unfit } from '../fields.js';
import { bracketed } from '../requests.js';
import { NO_VARIABLES, withVariables } from '../variables.js';
import { readCheck } from './checks.js';

type Row = Record<string, unknown>;

const PROXY_SCHEMES: Record<string, string> = { socks: 'socks5', socks5h: 'socks5' };
/** The share of the interval that Kuma waits if no timeout is set. */
const TIMEOUT_SHARE = 0.8;
const MAX_TIMEOUT_SECONDS = 300;

/** The database has `ignore_tls` where a backup has `ignoreTls`. Both become `ignoretls`. */
function rowsOf(list: unknown): Row[] {
  const rows = isRecord(list) ? Object.values(list) : [list ?? []].flat();
  return rows.map((row) =>
    Object.fromEntries(
      Object.entries(isRecord(row) ? row : {}).map(([name, value]) => [
        name.replaceAll('_', '').toLowerCase(),
        value,
      ]),
    ),
  );
}

function proxyUrlOf(id: unknown, proxies: Row[]): string | undefined {
  if (!id) return undefined;
  const row = proxies.find((one) => one.id === id);
  if (!row) throw new Unfit('It uses a proxy that is not in this file. Import kuma.db, which has it.');
  const proxy = new Fields(row);
  if (proxy.flag('active') === false) return undefined;
  const login = ['username', 'password'].map((name) => encodeURIComponent(proxy.text(name) ?? '')).join(':');
  const scheme = PROXY_SCHEMES[proxy.needed('protocol')] ?? proxy.needed('protocol');
  return `${scheme}://${proxy.flag('auth') ? `${login}@` : ''}${bracketed(proxy.needed('host'))}:${proxy.needed('port')}`;
}

/** Outermost first. */
function groupsAround(row: Row, byId: Map<unknown, Row>): Row[] {
  const groups = new Set<Row>();
  const parentOf = ({ parent }: Row): Row | undefined => (parent ? byId.get(parent) : undefined);
  for (let group = parentOf(row); group && !groups.has(group); group = parentOf(group)) groups.add(group);
  return [...groups].reverse();
}

function readCadence(draft: Draft, monitor: Fields): void {
  const intervalSeconds = monitor.number('interval') || 60;
  const defaultSeconds = Math.min(intervalSeconds * TIMEOUT_SHARE, MAX_TIMEOUT_SECONDS);
  draft.setInterval(intervalSeconds * SECOND_MS);
  draft.setTimeout((monitor.number('timeout') || defaultSeconds) * SECOND_MS);
  if (monitor.number('maxretries'))
    draft.note('setting', 'Retries do not carry over. The SLA’s terms decide which short outages count.');
  if (monitor.flag('domainexpirynotification'))
    draft.note('setting', 'Nines does not look up a domain’s registration.');
  if (monitor.has('ipfamily')) draft.note('setting', 'It may connect by IPv4 or IPv6, and not by one alone.');
}

function readMonitor(draft: Draft, row: Row, groups: Row[], proxies: Row[]): void {
  const proxyurl = /^(http|keyword|json-query)$/.test(String(row.type))
    ? proxyUrlOf(row.proxyid, proxies)
    : undefined;
  const monitor = new Fields({ ...row, proxyurl, hasauthmethod: 'authmethod' in row || undefined });
  readCheck(draft, monitor);
  if (!draft.settings.heartbeat) readCadence(draft, monitor);
  if ([row, ...groups].some((one) => new Fields(one).flag('active') === false)) draft.set({ paused: true });
  draft.group = groups.map(({ name }) => String(name)).join(' / ') || undefined;
  draft.tags = rowsOf(row.tags).map(({ name, value }) => [name, value].filter(Boolean).join(': '));
}

export function read(documents: ConfigDocument[], findings: Findings): void {
  for (const { name, content } of documents) {
    const rows = rowsOf(withVariables(content.monitorList, NO_VARIABLES));
    const proxies = rowsOf(content.proxyList);
    const byId = new Map(rows.map((row) => [row.id, row]));
    const parents = new Set(rows.map(({ parent }) => parent));
    for (const row of rows) {
      if (row.type !== 'group') {
        findings.add(row.name, (draft) => {
          draft.historyId = `${name}:${String(row.id)}`;
          readMonitor(draft, row, groupsAround(row, byId), proxies);
        });
      } else if (!parents.has(row.id)) findings.note(String(row.name), 'setting', 'The group is empty.');
    }
    if (rowsOf(content.notificationList).length > 0) findings.note(name, 'setting', NO_ALERTS);
    if (rowsOf(content.maintenanceList).length > 0) findings.note(name, 'setting', NO_MAINTENANCE);
  }
}
