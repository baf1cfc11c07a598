import { type Entry, type Fields, hasTimes, isFields, type JsonFormat, objectsIn } from './json-format.js';

function later(one: unknown, other: unknown): unknown {
  return Date.parse(String(one)) > Date.parse(String(other)) ? one : other;
}

/** A maintenance's `started_at` may be when it was announced, and one that was called off ends before it began. */
function scheduledTimes(incident: Fields): Fields {
  const start = later(incident.started_at, incident.scheduled_for);
  return { started_at: start, resolved_at: later(start, incident.resolved_at || incident.scheduled_until) };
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
    fields: { id, name, status, impact, kind, components: components.join(', '), ...times },
  };
}

function isIncident(fields: Fields): boolean {
  return (
    'resolved_at' in fields || ('impact' in fields && ('created_at' in fields || 'started_at' in fields))
  );
}

/** `incidents.json` and `scheduled-maintenances.json` of a public page, or the bare list of the management API. */
export const statuspage: JsonFormat = {
  name: 'Statuspage',
  entries(document) {
    const page = isFields(document) ? document : { incidents: document };
    if (!Array.isArray(page.incidents) && !Array.isArray(page.scheduled_maintenances)) return null;
    const incidents = objectsIn(page.incidents);
    const isOurs = (fields: Fields): boolean =>
      isIncident(fields) && Boolean(fields.started_at ?? fields.created_at);
    if (incidents.length > 0 && !incidents.some(isOurs)) return null;
    // Other tools have incidents with an impact too, and call their end something else.
    const endsAsOurs = (fields: Fields): boolean => 'resolved_at' in fields || 'scheduled_for' in fields;
    if (!incidents.some(endsAsOurs) && incidents.slice(0, 1).some(hasTimes)) return null;
    return [
      ...incidents.map((incident) => toEntry(incident, false)),
      ...objectsIn(page.scheduled_maintenances).map((maintenance) => toEntry(maintenance, true)),
    ];
  },
};
