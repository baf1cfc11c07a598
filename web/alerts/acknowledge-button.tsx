import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { useSession } from '../accounts/session.js';
import { api, useAction } from '../api/index.js';
import { servicePath } from '../service/paths.js';
import { Badge, Button } from '../ui/index.js';
import { useServiceAlerts } from './service-alerts.js';

/** Stops the hourly reminders of the outage that is going on, and then shows who did. */
export function AcknowledgeButton({ serviceKey }: { serviceKey: string }): ReactNode {
  const { can } = useSession();
  const outage = useServiceAlerts(serviceKey)?.outage;
  const acknowledge = useAction(() => api(`${servicePath(serviceKey)}/acknowledgement`, { method: 'POST' }), {
    done: 'Acknowledged. No more reminders go out for this outage.',
    toastErrors: true,
  });
  if (outage?.acknowledged) return <Badge icon={Check}>Acknowledged by {outage.acknowledged.by}</Badge>;
  if (!outage || !can('editor')) return null;
  return (
    <Button icon={Check} busy={acknowledge.isPending} onClick={() => acknowledge.mutate()}>
      Acknowledge
    </Button>
  );
}
