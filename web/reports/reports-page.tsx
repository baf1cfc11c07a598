import { FileText, Plus, Upload } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ServiceList, ServiceView } from '../../server/model/api/service.js';
import { useSession } from '../accounts/session.js';
import { LIVE_MS, useApi } from '../api/index.js';
import { ContractsCard } from '../contracts/contracts-table.js';
import { servicePath } from '../service/paths.js';
import { Card, EmptyState, LinkButton, Loaded, Page, useUrlState } from '../ui/index.js';
import { ServicePicker } from './service-picker.js';
import { Statements } from './statements.js';
import './reports.css';

function NoServices(): ReactNode {
  const add = useSession().can('editor') && (
    <LinkButton to="/add-service" variant="primary" icon={Plus}>
      Add a service
    </LinkButton>
  );
  return (
    <Card>
      <EmptyState icon={FileText} title="There is nothing to report yet" action={add}>
        Each service gets a statement for every period, with its availability, outages and the credit owed.
      </EmptyState>
    </Card>
  );
}

export default function ReportsPage(): ReactNode {
  const [chosenKey, setKey] = useUrlState('service', '', ['period']);
  const first = useApi<ServiceList>(chosenKey ? null : '/services?order=name&limit=1');
  const key = chosenKey || first.data?.services[0]?.key;
  const service = useApi<ServiceView>(key ? servicePath(key) : null, { refreshMs: LIVE_MS });
  const canImport = useSession().can('editor') && service.data && !service.data.archived;

  return (
    <Page
      title="Reports"
      description="What do we tell the customer? A statement for each period, ready to send."
      actions={
        canImport && (
          <LinkButton to={`${servicePath(key!)}/import`} icon={Upload}>
            Import history
          </LinkButton>
        )
      }
    >
      <ServicePicker value={key ?? ''} onChange={setKey} current={service.data} />
      {key ? (
        <Loaded query={service} lines={6}>
          {(data) => <Statements key={data.key} service={data} />}
        </Loaded>
      ) : (
        <Loaded query={first}>{() => <NoServices />}</Loaded>
      )}
      {key && <ContractsCard serviceKey={key} />}
    </Page>
  );
}
