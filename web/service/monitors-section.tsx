import type { ReactNode } from 'react';
import type { LocationGrid } from '../../server/model/api/locations.js';
import type { MonitorList } from '../../server/model/api/monitors.js';
import type { ServiceView } from '../../server/model/api/service.js';
import { useSession } from '../accounts/session.js';
import { LIVE_MS, useApi } from '../api/index.js';
import { LocationsCard } from '../locations/locations-card.js';
import { Card, Loaded, useUrlState } from '../ui/index.js';
import { MonitorDialog } from './monitor-dialog.js';
import { MonitorFindings } from './monitor-findings.js';
import { MonitorGrid } from './monitor-grid.js';
import { servicePath } from './paths.js';
import { ResponseTimesCard } from './response-times-card.js';

const YOUNG_SECONDS = 3 * 3600;

/** A day's chart of a service that was added just now would be a single dot. */
function isYoung({ period }: ServiceView): boolean {
  return period.partial && period.upSeconds + period.downSeconds < YOUNG_SECONDS;
}

export function MonitorsSection({ service }: { service: ServiceView }): ReactNode {
  const path = servicePath(service.key);
  const zone = service.period.timezone;
  const query = useApi<MonitorList>(`${path}/monitors`, { refreshMs: LIVE_MS });
  const hasAgents = query.data?.monitors.some(({ locations }) => locations);
  const grid = useApi<LocationGrid>(hasAgents ? `${path}/locations` : null, { refreshMs: LIVE_MS }).data;
  const [openKey, open] = useUrlState('monitor');
  const mayEdit = useSession().can('editor') && service.source === 'api';
  const opened = query.data?.monitors.find(({ key }) => key === openKey);

  return (
    <>
      <Card className="service-monitors" title="Monitors" subtitle="Does every media type work right now?">
        <Loaded query={query}>
          {({ monitors }) => (
            <>
              <MonitorGrid monitors={monitors} onOpen={open} />
              <MonitorFindings monitors={monitors} />
            </>
          )}
        </Loaded>
      </Card>
      {grid && grid.monitors.length > 0 && <LocationsCard grid={grid} />}
      {query.data && (
        <ResponseTimesCard
          path={path}
          zone={zone}
          monitors={query.data.monitors}
          grid={grid}
          defaultRange={isYoung(service) ? '1h' : '24h'}
        />
      )}
      {opened && (
        <MonitorDialog
          path={path}
          zone={zone}
          monitor={opened}
          grid={grid}
          mayEdit={mayEdit}
          onClose={() => open('')}
        />
      )}
    </>
  );
}
