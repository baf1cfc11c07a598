import { isRecord } from '../../../model/base/json-walk.js';
import { Refusal } from '../remarks.js';
import { type Entry, type Fields, hasTimes, type JsonFormat, objectsIn } from './json-format.js';

/** The public API lists no more than this, and has no further pages. */
const PUBLIC_LIMIT = 50;

function later(one: unknown, other: unknown): unknown {
  return Date.parse(String(one)) > Date.parse(String(other)) ? one : other;
}

/** A maintenance's `started_at` may be when it was announced, and one that was called off ends before it began. */
function scheduledTimes(incident: Fields): Fields {
  const start = later(incident.started_at, incident.scheduled_for);
  return { started_at: start, resolved_at: later(start, incident.resolved_at || incident.scheduled_until) };
}

/** Whatever else it has stays for `only` to choose by. Its other times would compete with the two that count. */
function ownFields(incident: Fields): Fields {
  const isPlain = (key: string): boolean =>
    !/_at$|^scheduled_|^auto_|updates$|^postmortem|^reminder/.test(key);
  return Object.fromEntries(Object.entries(incident).filter(([key]) => isPlain(key)));
}

function toEntry(incident: Fields, isMaintenance: boolean): Entry {
  const times = incident.scheduled_for
    ? scheduledTimes(incident)
    : { started_at: incident.started_at || incident.created_at, resolved_at: incident.resolved_at };
  const { id, name, status, impact } = incident;
  const kind = isMaintenance || incident.scheduled_for ? 'maintenance' : 'incident';
  const components = objectsIn(incident.components).map((component) => component.name);
  return {
    source: incident,
    fields: {
      ...ownFields(incident),
      id,
      name,
      status,
      impact,
      kind,
      components: components.join(', '),
      ...times,
    },
  };
}

function isIncident(fields: Fields): boolean {
  if ('urgency' in fields || 'incident_number' in fields) return false;
  const hasOurFields = ['impact', 'incident_updates', 'shortlink', 'scheduled_for'].some(
    (key) => key in fields,
  );
  return hasOurFields && Boolean(fields.started_at ?? fields.created_at);
}

/** A page's other documents would pass for a history with few outages, or none. */
function refuseOtherDocuments(document: Fields): void {
  const hasHistory = objectsIn(document.incidents).some((incident) => incident.resolved_at);
  const isSummary =
    !hasHistory &&
    isRecord(document.page) &&
    ('components' in document || isRecord(document.status) || 'status' in document.page);
  const cause =
    isRecord(document.page_status) && 'months' in document
      ? "This is Statuspage's history.json, whose times are only text for display."
      : isSummary &&
        "This is a status page's summary.json or its like, which has only the present status, and no past incidents.";
  if (cause)
    throw new Refusal(
      null,
      `${cause} Use /api/v2/incidents.json, or the list of incidents from the page's API.`,
    );
}

/** `incidents.json` and `scheduled-maintenances.json` of a public page, or the bare list of the management API. */
export const statuspage: JsonFormat = {
  name: 'Statuspage',
  entries(document) {
    const page = isRecord(document) ? document : { incidents: document };
    refuseOtherDocuments(page);
    if (!Array.isArray(page.incidents) && !Array.isArray(page.scheduled_maintenances)) return null;
    const incidents = objectsIn(page.incidents);
    if (incidents.length > 0 && !incidents.some(isIncident)) return null;
    // Other tools have incidents with an impact too, and call their end something else.
    const endsAsOurs = (fields: Fields): boolean => 'resolved_at' in fields || 'scheduled_for' in fields;
    if (!incidents.some(endsAsOurs) && incidents.slice(0, 1).some(hasTimes)) return null;
    return [
      ...incidents.map((incident) => toEntry(incident, false)),
      ...objectsIn(page.scheduled_maintenances).map((maintenance) => toEntry(maintenance, true)),
    ];
  },
  partial([page, ...others]) {
    if (!isRecord(page) || others.length > 0) return undefined;
    const incidents = objectsIn(page.incidents);
    if ([incidents, objectsIn(page.scheduled_maintenances)].some(({ length }) => length === PUBLIC_LIMIT))
      return `Statuspage's public API gives only the latest ${PUBLIC_LIMIT} incidents, and this file has ${PUBLIC_LIMIT}. Its management API has the older ones.`;
    const isAllOpen = incidents.length > 0 && incidents.every((incident) => !incident.resolved_at);
    return isAllOpen ? 'No incident in the file is resolved, as in unresolved.json.' : undefined;
  },
};
