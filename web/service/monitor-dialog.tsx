import { Pencil } from 'lucide-react';
import type { ReactNode } from 'react';
import type { LocationGrid } from '../../server/model/api/locations.js';
import type { MonitorView } from '../../server/model/api/monitors.js';
import { toMs } from '../../server/model/base/duration.js';
import { formatDuration } from '../../server/model/wording/format.js';
import { withQuery } from '../api/index.js';
import { formatDateTime } from '../format/time.js';
import { useLocationChoice } from '../locations/use-location-choice.js';
import { Dialog, Facts, LinkButton } from '../ui/index.js';
import { MonitorFindings } from './monitor-findings.js';
import { MonitorStatus } from './monitor-grid.js';
import { RecentChecks } from './recent-checks.js';

interface MonitorDialogProps {
  /** Of the service. */
  path: string;
  zone: string;
  monitor: MonitorView;
  grid: LocationGrid | undefined;
  mayEdit: boolean;
  onClose: () => void;
}

export function MonitorDialog({
  path,
  zone,
  monitor,
  grid,
  mayEdit,
  onClose,
}: MonitorDialogProps): ReactNode {
  const { key, name, url, interval, since, certificateExpiresAt } = monitor;
  const [location, locationChoice] = useLocationChoice(grid, key);
  const status = (
    <div className="row">
      <MonitorStatus monitor={monitor} />
      {since && `since ${formatDateTime(since, zone)}`}
    </div>
  );
  return (
    <Dialog title={name} description={`Times are in ${zone}.`} onClose={onClose} wide>
      <Facts
        facts={[
          ['Status', status],
          ['Address', url],
          ['Checked', `every ${formatDuration(toMs(interval) / 1000)}`],
          ['Certificate', certificateExpiresAt && `expires on ${formatDateTime(certificateExpiresAt, zone)}`],
        ]}
      />
      <MonitorFindings monitors={[monitor]} />
      {mayEdit && (
        <LinkButton
          size="small"
          icon={Pencil}
          to={withQuery(`${path}/edit`, { tab: 'monitors', monitor: key })}
        >
          Edit this monitor
        </LinkButton>
      )}
      <hr />
      {locationChoice && <div className="row">{locationChoice}</div>}
      <RecentChecks
        path={`${path}/monitors/${encodeURIComponent(key)}/checks`}
        location={location}
        zone={zone}
      />
    </Dialog>
  );
}
