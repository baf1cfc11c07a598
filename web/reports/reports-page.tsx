import { FileText, Plus, Upload } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Period } from '../../server/model/api/period.js';
import type { ServiceList, ServiceView } from '../../server/model/api/service.js';
import { useSession } from '../accounts/session.js';
import { LIVE_MS, useApi, usePagedApi } from '../api/index.js';
import { servicePath } from '../service/paths.js';
import { Card, EmptyState, LinkButton, Loaded, Page, useUrlState } from '../ui/index.js';
import { PeriodsCard } from './periods-card.js';
import { ServicePicker } from './service-picker.js';
import { StatementCard } from './statement-card.js';
import './reports.css';

function Statements({ service }: { service: ServiceView }): ReactNode {
  const list = usePagedApi<Period>(`${servicePath(service.key)}/periods?limit=24`, 'periods', {
    refreshMs: LIVE_MS,
  });
  const [periodId, setPeriodId] = useUrlState('period');

  function select(id: string): void {
    setPeriodId(id);
    scrollTo({ top: 0, behavior: 'smooth' });
  }

  return (
    <Loaded query={list} lines={6}>
      {(periods) => {
        // What a customer asks for is the period that has just ended.
        const selectedId = periodId || (periods.find(({ closed }) => closed) ?? service.period).id;
        return (
          <>
            <StatementCard service={service} periodId={selectedId} />
            <PeriodsCard
              service={service}
              periods={periods}
              list={list}
              selectedId={selectedId}
              onSelect={select}
            />
          </>
        );
      }}
    </Loaded>
  );
}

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
    </Page>
  );
}
