import { Globe, Plus, Radar } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Overview } from '../../server/model/api/service.js';
import { useSession } from '../accounts/session.js';
import { DeliveryWarning } from '../alerts/delivery-warning.js';
import { FirstRunChecklist } from '../alerts/first-run-checklist.js';
import { LIVE_MS, useApi } from '../api/index.js';
import { CreditsNotice } from '../credits/credits-notice.js';
import { Card, EmptyState, LinkButton, Loaded, Page } from '../ui/index.js';
import './overview.css';
import { ServiceList } from './service-list.js';
import { Summary } from './summary.js';

function AddService(): ReactNode {
  return (
    <LinkButton to="/add-service" variant="primary" icon={Plus}>
      Add a service
    </LinkButton>
  );
}

function NoServices({ mayAdd }: { mayAdd: boolean }): ReactNode {
  return (
    <Card>
      <EmptyState
        icon={Radar}
        title="No services yet"
        action={
          mayAdd && (
            <>
              <AddService />
              <LinkButton to="/move-in" variant="ghost">
                Move in from another monitor
              </LinkButton>
            </>
          )
        }
      >
        {mayAdd
          ? 'All it takes is a URL. Nines finds out what it offers, proposes a target and starts counting.'
          : 'Once an editor has added a service, its downtime budget shows here.'}
      </EmptyState>
    </Card>
  );
}

export default function OverviewPage(): ReactNode {
  const mayAdd = useSession().can('editor');
  const query = useApi<Overview>('/overview', { refreshMs: LIVE_MS });
  const isEmpty = query.data?.services === 0 && query.data.archived === 0;

  return (
    <Page
      title="Overview"
      description="Which promises are in danger?"
      actions={
        !isEmpty && (
          <>
            <LinkButton to="/status" icon={Globe}>
              Status page
            </LinkButton>
            {mayAdd && <AddService />}
          </>
        )
      }
    >
      <DeliveryWarning />
      <Loaded query={query} lines={6}>
        {(overview) =>
          isEmpty ? (
            <NoServices mayAdd={mayAdd} />
          ) : (
            <>
              {overview.services > 0 && <Summary overview={overview} />}
              <CreditsNotice credits={overview.credits} />
              <ServiceList overview={overview} />
            </>
          )
        }
      </Loaded>
      {query.data && <FirstRunChecklist />}
    </Page>
  );
}
