// One object of a JSON list as a flat row, with the times of tools that hide them.
import { isRecord } from '../../../model/base/json-walk.js';
import { type Fields, objectsIn } from './json-format.js';

const LABEL_KEYS = [
  'name',
  'summary',
  'display_name',
  'display_value',
  'friendlyName',
  'title',
  'value',
  'host',
  'id',
];

/** The text that stands for a value: a service's name, or a list's items between commas. */
export function labelOf(value: unknown): unknown {
  if (Array.isArray(value)) {
    const items = value.filter((item) => !Array.isArray(item)).map(labelOf);
    return items.filter((item) => item !== undefined && item !== null).join(', ');
  }
  if (!isRecord(value)) return value;
  if (typeof value.tag === 'string') return [value.tag, value.value].filter(Boolean).join(': ');
  return LABEL_KEYS.map((key) => value[key]).find(
    (label) => label !== undefined && typeof label !== 'object',
  );
}

function pagerDuty(item: Fields): Fields | null {
  if (!('last_status_change_at' in item)) return null;
  return {
    resolved_at: item.resolved_at ?? (item.status === 'resolved' ? item.last_status_change_at : null),
  };
}

function opsgenieAlert(item: Fields): Fields | null {
  if (!('tinyId' in item) || !isRecord(item.report)) return null;
  return { 'duration (ms)': item.report.closeTime ?? null };
}

function incidentIo(item: Fields): Fields | null {
  if (!Array.isArray(item.incident_timestamp_values)) return null;
  return Object.fromEntries(
    objectsIn(item.incident_timestamp_values).map((one) => [
      labelOf(one.incident_timestamp),
      labelOf(one.value) ?? null,
    ]),
  );
}

/** `problem.get` gives a problem's end, or 0. In `event.get`, the value 1 is a problem and 0 its recovery. */
function zabbix(item: Fields): Fields | null {
  if (!('eventid' in item && 'clock' in item)) return null;
  if ('r_clock' in item) return { r_clock: undefined, recovered: Number(item.r_clock) || null };
  return {
    status: Number(item.value) === 0 ? 'OK' : 'PROBLEM',
    trigger: item.objectid,
    name: undefined,
    reason: item.name,
  };
}

function cloudWatchAlarm(item: Fields): Fields | null {
  if (typeof item.HistorySummary !== 'string') return null;
  return { state: /from \w+ to (\w+)/.exec(item.HistorySummary)?.[1] ?? 'note' };
}

/** Each gives the fields to add, replace or (as undefined) drop, or null if the object is not its tool's. */
const TOOLS = [pagerDuty, opsgenieAlert, incidentIo, zabbix, cloudWatchAlarm];

export function fieldsOf(item: Fields): Fields {
  // JSON:API keeps a record's fields under `attributes`, and Jira and Datadog under `fields`.
  const record = isRecord(item.attributes) ? { ...item, ...item.attributes } : item;
  const fields = isRecord(record.fields) ? { ...record.fields, ...record } : record;
  const added = TOOLS.reduce<Fields | null>((found, tool) => found ?? tool(fields), null);
  if (!added) return fields;
  return Object.fromEntries(
    Object.entries({ ...fields, ...added }).filter(([key]) => !(key in added) || added[key] !== undefined),
  );
}
