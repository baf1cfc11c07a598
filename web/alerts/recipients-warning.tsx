import { BellOff } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ServiceAlerts } from '../../server/model/api/alerts.js';
import { useSession } from '../accounts/session.js';
import { useDemo } from '../demo/demo-bar.js';
import { formatDateTime } from '../format/time.js';
import { servicePath } from '../service/paths.js';
import { LinkButton, Notice } from '../ui/index.js';
import { DeliveryWarning } from './delivery-warning.js';
import { useServiceAlerts } from './service-alerts.js';

function Unheard({ serviceKey, alerts }: { serviceKey: string; alerts: ServiceAlerts }): ReactNode {
  const { can } = useSession();
  const isDemo = useDemo() !== null;
  if (alerts.webhooks + alerts.channels.length > 0) return null;
  if (alerts.recipients.length === 0) {
    const add = alerts.editable && can('editor') && (
      <LinkButton to={`${servicePath(serviceKey)}/edit?tab=alerts`}>Add recipients</LinkButton>
    );
    return (
      <Notice tone="warn" title="Nobody is told if this service goes down" action={add}>
        <p>
          It has no recipients and no channels.
          {!alerts.editable && (
            <>
              {' '}
              Name some under <code>notify</code> in nines.yaml.
            </>
          )}
        </p>
      </Notice>
    );
  }
  // The demo's own bar leads to the outbox.
  if (alerts.hasMailServer || isDemo) return null;
  const actions = (
    <div className="row">
      {can('admin') && <LinkButton to="/settings/mail">Set up mail</LinkButton>}
      <LinkButton to={`/settings/outbox?service=${serviceKey}`}>Open the outbox</LinkButton>
    </div>
  );
  return (
    <Notice title="Its alerts stay in the outbox" action={actions}>
      <p>Nines has no mail server to send them through.</p>
    </Notice>
  );
}

/** Says why people might not hear of this service's next outage. */
export function RecipientsWarning({ serviceKey }: { serviceKey: string }): ReactNode {
  const alerts = useServiceAlerts(serviceKey);
  if (!alerts) return null;
  const { muted, timezone } = alerts;
  return (
    <>
      {muted && (
        <Notice
          icon={BellOff}
          title={`Alerts are muted until ${formatDateTime(muted.until, timezone)} (${timezone})`}
        >
          <p>{muted.by} muted them. Downtime still counts.</p>
        </Notice>
      )}
      <Unheard serviceKey={serviceKey} alerts={alerts} />
      <DeliveryWarning serviceKey={serviceKey} />
    </>
  );
}
