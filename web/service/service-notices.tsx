import { Archive, CirclePause, Wrench } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Period } from '../../server/model/api/period.js';
import type { ServiceView } from '../../server/model/api/service.js';
import { formatCredit, owesCredit } from '../../server/model/wording/credit.js';
import { describeBudget } from '../../server/model/wording/verdict.js';
import { useSession } from '../accounts/session.js';
import { AcknowledgeButton } from '../alerts/acknowledge-button.js';
import { RecipientsWarning } from '../alerts/recipients-warning.js';
import { api, useAction, withQuery } from '../api/index.js';
import { formatDateTime, formatRelative } from '../format/time.js';
import { countOf } from '../format/words.js';
import { ServiceMaintenance } from '../status/planned-maintenance.js';
import { Button, LinkButton, Notice } from '../ui/index.js';
import { outagePath, servicePath } from './paths.js';

interface Props {
  service: ServiceView;
}

function DownNotice({ service: { key, outageId, downSince, period } }: Props): ReactNode {
  if (!outageId || !downSince) return null;
  const actions = (
    <>
      <AcknowledgeButton serviceKey={key} />
      <LinkButton to={outagePath(key, outageId)}>See the outage</LinkButton>
    </>
  );
  return (
    <Notice tone="bad" title="This service is down" action={actions}>
      The outage began {formatRelative(downSince)}, on {formatDateTime(downSince, period.timezone)}.
    </Notice>
  );
}

function MaintenanceNotice({
  service: { key, maintenanceUntil, maintenanceOnDemand, period },
}: Props): ReactNode {
  const mayEnd = useSession().can('editor') && maintenanceOnDemand;
  const end = useAction(() => api(`${servicePath(key)}/maintenance`, { method: 'DELETE' }), {
    done: 'Maintenance has ended.',
    toastErrors: true,
  });
  if (!maintenanceUntil) return null;
  const action = mayEnd && (
    <Button busy={end.isPending} onClick={() => end.mutate()}>
      End maintenance
    </Button>
  );
  return (
    <Notice icon={Wrench} title="Maintenance is under way" action={action}>
      The window is open until {formatDateTime(maintenanceUntil, period.timezone)}. Checks go on meanwhile.
    </Notice>
  );
}

/** What needs to be known before the figures are read. */
export function ServiceNotices({ service }: Props): ReactNode {
  if (service.archived) {
    return (
      <Notice tone="neutral" icon={Archive} title="This service is archived">
        It is no longer checked. Its history and statements are kept.
      </Notice>
    );
  }
  return (
    <>
      <DownNotice service={service} />
      <MaintenanceNotice service={service} />
      {service.paused && (
        <Notice tone="neutral" icon={CirclePause} title="Checks are paused">
          Until they are resumed, time counts as unknown.
        </Notice>
      )}
    </>
  );
}

/** Once a new period has begun, a miss would otherwise be out of sight, and its credit forgotten. */
export function LastPeriodNotice({ service, last }: Props & { last: Period | undefined }): ReactNode {
  if (last?.met !== false) return null;
  const statement = withQuery('/reports', { service: service.key, period: last.id });
  return (
    <Notice
      tone="warn"
      title={`The promise was missed in ${last.label}`}
      action={<LinkButton to={statement}>See the statement</LinkButton>}
    >
      It ended {describeBudget(last)}.{owesCredit(last) && ` Credit owed: ${formatCredit(last)}.`}
    </Notice>
  );
}

/** Planned maintenance, and gaps in how the service is set up. They last, so they stand below the verdict. */
export function SetupNotices({ service: { key, archived, warnings, period } }: Props): ReactNode {
  if (archived) return null;
  const [first, ...others] = warnings;
  return (
    <>
      <ServiceMaintenance serviceKey={key} timezone={period.timezone} />
      {first && (
        <Notice tone="warn">
          {first.message}
          {others.length > 0 && ` The same goes for ${countOf(others.length, 'more monitor')}.`}
        </Notice>
      )}
      <RecipientsWarning serviceKey={key} />
    </>
  );
}
