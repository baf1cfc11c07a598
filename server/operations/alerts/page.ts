// What a review means for a service's pagers.
import { isBehindOutage } from '../../alerts/gateways.js';
import { decidePages, type Incident, type Paging, suspendIncidents } from '../../alerts/incidents.js';
import { quietNow } from '../../alerts/quiet.js';
import type { Review } from '../../alerts/review.js';
import type { Situation } from '../../alerts/situation.js';
import type { Instant } from '../../model/base/time.js';
import { eventsOf, specOf } from '../../model/notify/channel.js';
import type { Db } from '../../store/db/database.js';
import type { AlertState, Reviewed } from '../../store/outbox/alert-states.js';
import type { Dispatch } from '../../store/outbox/queue.js';
import { listServices, type StoredService } from '../../store/services/services.js';
import { channelsOf, dispatchOfPage, type Routing } from '../outbox/lanes.js';

function pagingOf(
  service: StoredService,
  situation: Situation,
  routing: Routing,
  { alerts, memory }: Review,
  open: Incident[],
): Paging {
  const { now, status, monitors } = situation;
  if (!monitors.some(({ active }) => active)) return suspendIncidents(open, now);
  const pagers = channelsOf(service, routing)
    .filter(({ type }) => specOf(type).audience === 'pager')
    .map((channel) => ({ ...channel, events: eventsOf(channel) }));
  const told = memory.outage.open;
  const lasts = told && status === 'down' && !quietNow(situation) && !isBehindOutage(situation);
  return decidePages(pagers, alerts, open, {
    now,
    isUp: status === 'up',
    lasting: lasts
      ? { event: 'down', raisedAt: now, outageStart: told.start, causes: told.causes }
      : undefined,
    hasUnknownMonitor: monitors.some(
      (one) => one.active && one.status === 'unknown' && one.firstSeenAt !== null,
    ),
    outageStart: told?.start,
  });
}

/** What the service's pagers get. It notes the incidents that stay open in the review's memory. */
export function pageAbout(
  service: StoredService,
  situation: Situation,
  routing: Routing,
  review: Review,
  state?: AlertState,
): Dispatch[] {
  const { pages, open } = pagingOf(service, situation, routing, review, state?.memory?.incidents ?? []);
  if (open.length > 0) review.memory.incidents = open;
  return pages.map((page) => dispatchOfPage(service, page));
}

/** Resolves the incidents of archived services. They are those whose review has no memory, and it gets one here. */
export async function pageAboutArchived(
  tx: Db,
  reviews: Map<number, Reviewed>,
  states: Map<number, AlertState>,
  now: Instant,
): Promise<Dispatch[]> {
  const ids = [...reviews.keys()].filter(
    (id) => !reviews.get(id)!.memory && states.get(id)?.memory?.incidents,
  );
  if (ids.length === 0) return [];
  return (await listServices(tx, { ids, archived: true })).flatMap((service) => {
    const memory = states.get(service.id)!.memory!;
    const { pages, open } = suspendIncidents(memory.incidents!, now);
    reviews.get(service.id)!.memory = { ...memory, incidents: open };
    return pages.map((page) => dispatchOfPage(service, page));
  });
}
