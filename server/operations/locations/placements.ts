// What saving a service means for the agents.
import { isSameJson } from '../../model/base/differences.js';
import type { Problem } from '../../model/base/errors.js';
import { problemsUnder } from '../../model/base/validate.js';
import { hasAgents, locationProblems, type Placement, placementOf } from '../../model/location/placement.js';
import type { Monitor } from '../../model/monitor/monitor.js';
import type { Db } from '../../store/db/database.js';
import { listLocations } from '../../store/locations/locations.js';
import type { PlacementWrite } from '../../store/locations/vantages.js';
import type { MonitorRow, MonitorWrite } from '../../store/services/service-writes.js';
import { monitorsByKey, type ServiceDraft } from '../services/service-draft.js';

/** Home stops by itself while a monitor is paused. An agent that is cut off does not, and must not be counted. */
function inForce(monitor: { settings: Monitor; active: boolean } | undefined): Placement {
  if (!monitor || !hasAgents(monitor.settings)) return placementOf({});
  return monitor.active ? placementOf(monitor.settings) : { locations: [], quorum: 1 };
}

export function changedPlacements(
  changes: { write: MonitorWrite; before: MonitorRow | undefined }[],
): PlacementWrite[] {
  return changes
    .filter(({ write, before }) => !isSameJson(inForce(write), inForce(before)))
    .map(({ write }) => ({
      serviceKey: write.serviceKey,
      monitorKey: write.settings.key,
      ...inForce(write),
    }));
}

/** A location that a monitor named before may have left while its service was archived. */
export async function unknownLocations(tx: Db, { monitors, before }: ServiceDraft): Promise<Problem[]> {
  if (!monitors.some(({ settings }) => hasAgents(settings))) return [];
  const known = (await listLocations(tx)).map(({ key }) => key);
  const stored = monitorsByKey(before);
  return monitors.flatMap(({ settings: { key, locations } }, index) => {
    const allowed = new Set([...known, ...(stored.get(key)?.settings.locations ?? [])]);
    const problems = locationProblems(locations, [...allowed], 'under Settings → Locations');
    return problemsUnder(['monitors', index], problems);
  });
}
