// What pagers are told. An incident follows what the monitors see, so nothing that keeps alerts quiet leaves one open.
import type { Instant } from '../model/base/time.js';
import type { Alert } from '../model/notify/alert.js';
import type { ChannelType } from '../model/notify/channel.js';
import type { AlertEvent } from '../model/notify/events.js';

export interface Pager {
  key: string;
  type: ChannelType;
}

/** One that was triggered and is not resolved. It is stored as JSON. */
export interface Incident {
  pager: Pager;
  /** `outage`, or the event that it is about. */
  cause: string;
  start: Instant;
  /** It was resolved because nothing watches the service. It is triggered again if the outage turns out to last. */
  isSuspended?: true;
}

interface Standing {
  now: Instant;
  isUp: boolean;
  /** The `down` of the outage that was told, while the service is seen down and is not keeping quiet. */
  lasting: Alert | undefined;
  /** A monitor that once had a status has none, so the service can look up while a failure is unconfirmed. */
  hasUnknownMonitor: boolean;
  /** The start of the outage that was told and has not been seen to end. */
  outageStart: Instant | undefined;
}

/** An `up` resolves its incident. Any other alert triggers it. */
export interface Page {
  incident: Incident;
  alert: Alert;
}

export interface Paging {
  pages: Page[];
  /** What to remember until the next review. */
  open: Incident[];
}

function incidentOf(pager: Pager, { event, outageStart, raisedAt }: Alert): Incident {
  return outageStart === undefined
    ? { pager, cause: event, start: raisedAt }
    : { pager, cause: 'outage', start: outageStart };
}

export function incidentKey(serviceKey: string, { cause, start }: Incident): string {
  return `nines-${serviceKey}-${cause}-${start}`;
}

const isSame = (a: Incident, b: Incident): boolean =>
  a.pager.key === b.pager.key && a.cause === b.cause && a.start === b.start;

function isOver({ cause, start }: Incident, { isUp, hasUnknownMonitor, outageStart }: Standing): boolean {
  if (cause === 'outage') return outageStart === undefined || outageStart > start;
  return isUp && outageStart === undefined && !(cause === 'unconfirmed' && hasUnknownMonitor);
}

function resolution(incident: Incident, now: Instant, alerts: Alert[] = []): Page {
  const outageStart = incident.start;
  const up = alerts.find((alert) => alert.event === 'up' && alert.outageStart === outageStart);
  return { incident, alert: up ?? { event: 'up', raisedAt: now, outageStart, outageEnd: now, causes: [] } };
}

/** For a service that is paused or archived. It cannot be seen up, so its incidents would stay open for good. */
export function suspendIncidents(open: Incident[], now: Instant): Paging {
  return {
    pages: open.filter(({ isSuspended }) => !isSuspended).map((incident) => resolution(incident, now)),
    open: open.filter(({ cause }) => cause === 'outage').map((one) => ({ ...one, isSuspended: true })),
  };
}

/** `open` may name pagers that the service has since dropped. Their incidents are resolved all the same. */
export function decidePages(
  pagers: (Pager & { events: readonly AlertEvent[] })[],
  alerts: Alert[],
  open: Incident[],
  standing: Standing,
): Paging {
  const triggers = pagers.flatMap(({ key, type, events }) =>
    alerts
      .filter(({ event }) => event !== 'up' && events.includes(event))
      .map((alert) => ({ incident: incidentOf({ key, type }, alert), alert })),
  );
  const all = [...open, ...triggers.map(({ incident }) => incident)]
    .filter((incident, index, list) => list.findIndex((first) => isSame(first, incident)) === index)
    .sort((a, b) => a.start - b.start);
  const { now, lasting } = standing;
  const pages: Page[] = [];
  const stillOpen: Incident[] = [];
  for (const known of all) {
    const { isSuspended, ...incident } = known;
    const own = triggers.filter((trigger) => isSame(trigger.incident, incident));
    const isStillPaged = pagers.some(({ key }) => key === incident.pager.key);
    if (isSuspended && isStillPaged && lasting?.outageStart === incident.start)
      own.unshift({ incident, alert: lasting });
    pages.push(...own);
    const isDormant = isSuspended && own.length === 0;
    if (!isOver(incident, standing)) stillOpen.push(isDormant ? known : incident);
    // What is raised while the service is up, such as a certificate's expiry, is for a person to resolve.
    else if (!isDormant && (incident.cause === 'outage' || open.includes(known)))
      pages.push(resolution(incident, now, alerts));
  }
  return { pages, open: stillOpen };
}
