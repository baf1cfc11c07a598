import type { LocationGrid, LocationView } from '../../model/api/locations.js';
import { type Instant, SECOND_MS, toIso } from '../../model/base/time.js';
import { isLocated } from '../../model/location/located-record.js';
import { hasAgents, HOME } from '../../model/location/placement.js';
import { listLocations, type StoredLocation } from '../../store/locations/locations.js';
import { findRecentMedians } from '../../store/locations/vantages.js';
import { loadMonitorRecords } from '../../store/monitoring/monitor-records.js';
import { requireService } from '../../store/services/services.js';
import type { Context } from '../context.js';

/** Several calls in a row have been missed. */
const SILENT_MS = 15 * SECOND_MS;

export function statusOf({ lastSeenAt }: StoredLocation, now: Instant): LocationView['status'] {
  if (lastSeenAt === null) return 'new';
  return now - lastSeenAt > SILENT_MS ? 'silent' : 'connected';
}

export function viewLocation(location: StoredLocation, now: Instant): LocationView {
  const { key, name, source, lastSeenAt } = location;
  return {
    key,
    name,
    status: statusOf(location, now),
    lastSeenAt: lastSeenAt === null ? null : toIso(lastSeenAt),
    editable: source === 'api',
  };
}

/** Home comes first. */
export async function readLocations(context: Context): Promise<LocationView[]> {
  const now = context.now();
  const agents = (await listLocations(context.db)).map((location) => viewLocation(location, now));
  return [
    { key: HOME, name: 'Home', status: 'connected', lastSeenAt: toIso(now), editable: false },
    ...agents,
  ];
}

/** What each location sees of a service's monitors. */
export async function readLocationGrid(context: Context, serviceKey: string): Promise<LocationGrid> {
  const { db } = context;
  const now = context.now();
  const service = await requireService(db, serviceKey);
  const records = (await loadMonitorRecords(db, [service.id], { since: now, now }))
    .filter(isLocated)
    .filter(({ active, quorumEras }) => active && hasAgents(quorumEras.at(-1)!));
  if (records.length === 0) return { locations: [], monitors: [] };
  const ids = records.map(({ id }) => id);
  const medians = new Map(
    (await findRecentMedians(db, ids, now)).map((row) => [`${row.monitorId} ${row.location}`, row.medianMs]),
  );
  const used = new Set(records.flatMap(({ locations }) => locations.map(({ key }) => key)));
  return {
    locations: (await readLocations(context)).filter(({ key }) => used.has(key)),
    monitors: records.map(({ id, key, name, status, quorumEras, locations }) => ({
      key,
      name,
      status,
      quorum: quorumEras.at(-1)!.quorum,
      locations: locations.map(({ key: location, current }) => ({
        location,
        status: current?.status ?? 'unknown',
        reason: current?.reason ?? null,
        message: current?.message ?? null,
        medianMs: medians.get(`${id} ${location}`) ?? null,
      })),
    })),
  };
}
