import { CalendarClock } from 'lucide-react';
import type { ReactNode } from 'react';
import { type ComingWindows, MAINTENANCE_DAYS, type PublicService } from '../../server/model/api/status.js';
import { formatWindow } from '../../server/model/wording/windows.js';
import { useApi } from '../api/index.js';
import { countOf } from '../format/words.js';
import { servicePath } from '../service/paths.js';
import { Disclosure, Notice } from '../ui/index.js';

const TITLE = `Maintenance in the next ${MAINTENANCE_DAYS} days`;
const REFRESH_MS = 60_000;
/** More services than this that share their windows are counted instead of named. */
const MAX_NAMED = 5;

function Windows({
  maintenance,
  moreMaintenance,
  timezone,
  subject,
}: ComingWindows & { timezone: string; subject?: string }): ReactNode {
  const [next, ...later] = maintenance;
  return (
    <>
      <p>
        {subject && `${subject}: `}
        {formatWindow(next!, timezone)}, {timezone}
      </p>
      {later.length > 0 && (
        <Disclosure summary={countOf(later.length + moreMaintenance, 'later window')}>
          <div>
            {later.map((window) => (
              <p key={window.start}>{formatWindow(window, timezone)}</p>
            ))}
            {moreMaintenance > 0 && <p>And {moreMaintenance} more.</p>}
          </div>
        </Disclosure>
      )}
    </>
  );
}

/** Those with the same windows stand together, the soonest first. */
function byWindows(services: PublicService[]): PublicService[][] {
  const groups = new Map<string, PublicService[]>();
  for (const service of services.filter(({ maintenance }) => maintenance.length > 0)) {
    const key = JSON.stringify([service.maintenance, service.moreMaintenance, service.timezone]);
    groups.set(key, [...(groups.get(key) ?? []), service]);
  }
  return [...groups.keys()].sort().map((key) => groups.get(key)!);
}

export function PlannedMaintenance({ services }: { services: PublicService[] }): ReactNode {
  const groups = byWindows(services);
  if (groups.length === 0) return null;
  return (
    <Notice icon={CalendarClock} title={TITLE}>
      {groups.map((group) => {
        const { key, ...windows } = group[0]!;
        const subject =
          group.length > MAX_NAMED
            ? countOf(group.length, 'service')
            : group.map(({ name }) => name).join(', ');
        return <Windows key={key} {...windows} subject={subject} />;
      })}
    </Notice>
  );
}

/** For a service's own page in the dashboard. */
export function ServiceMaintenance({
  serviceKey,
  timezone,
}: {
  serviceKey: string;
  timezone: string;
}): ReactNode {
  const { data } = useApi<ComingWindows>(`${servicePath(serviceKey)}/maintenance`, { refreshMs: REFRESH_MS });
  if (!data?.maintenance.length) return null;
  return (
    <Notice tone="neutral" icon={CalendarClock} title={TITLE}>
      <Windows {...data} timezone={timezone} />
    </Notice>
  );
}
