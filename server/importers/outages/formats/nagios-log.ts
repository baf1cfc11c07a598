// The log file of Nagios, Icinga and Naemon.
import { checkSize, type Sheet, type SheetRow } from '../sheet.js';

const ENTRY = /^\[([^\]]{8,40})\] (?:CURRENT |INITIAL )?(HOST|SERVICE) (ALERT|STATE|DOWNTIME ALERT): (.*)/;
const HEADERS = ['Time', 'Host', 'Service', 'Alert', 'State', 'Message'];

function toCells([, time, scope, entry, details]: RegExpExecArray): string[] {
  const [host = '', ...rest] = details!.split(';');
  const [service = '', state = '', hardness, , ...output] = scope === 'HOST' ? ['', ...rest] : rest;
  // Scheduled downtime begins and ends whatever the state is, so it is an alert of its own.
  if (entry === 'DOWNTIME ALERT')
    return [time!, host, service, 'downtime', state === 'STARTED' ? 'Scheduled downtime' : 'Resumed', ''];
  return [time!, host, service, 'state', hardness === 'SOFT' ? `${state} (SOFT)` : state, output.join(';')];
}

/** Null if the text is no such log. Its other lines, such as notifications, say nothing new of a state. */
export function readNagiosLog(text: string): Sheet | null {
  if (!/^\s*\[\d/.test(text)) return null;
  const lines = text.split('\n');
  checkSize(lines.length, 0);
  const rows = lines.flatMap((line, at): SheetRow[] => {
    const entry = ENTRY.exec(line.trim());
    return entry ? [{ line: at + 1, cells: toCells(entry) }] : [];
  });
  return rows.length > 0 ? { format: 'Nagios log', rows: [{ line: 1, cells: HEADERS }, ...rows] } : null;
}
