import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import type { BurnDown, Period } from '../../server/model/api/period.js';
import type { ServiceView } from '../../server/model/api/service.js';
import { LIVE_MS, useApi, usePagedApi } from '../api/index.js';
import { ContractsCard } from '../contracts/contracts-table.js';
import { ServicePlanCard } from '../planner/service-plan-card.js';
import { PendingPage } from '../shell/pending-page.js';
import { Badge, Card, Page, Pending, useUrlState } from '../ui/index.js';
import { BurnDownCard } from './burn-down-card.js';
import { MonitorsSection } from './monitors-section.js';
import { NinesCard } from './nines-card.js';
import { OutagesCard } from './outages-card.js';
import { servicePath } from './paths.js';
import { PromiseCard } from './promise-card.js';
import { ServiceActions } from './service-actions.js';
import { LastPeriodNotice, ServiceNotices, SetupNotices } from './service-notices.js';
import './service.css';
import { ServiceStatus } from './standing.js';
import { VerdictCard } from './verdict-card.js';

const STRIP_DAYS = 90;
const PERIODS_OFFERED = 36;
const CLOSED_PERIODS_REFRESH_MS = 60_000;

function Ledger({ service }: { service: ServiceView }): ReactNode {
  const path = servicePath(service.key);
  const [periodId, selectPeriod] = useUrlState('period', service.period.id);
  const { data: listed = [] } = usePagedApi<Period>(`${path}/periods?limit=${PERIODS_OFFERED}`, 'periods', {
    refreshMs: CLOSED_PERIODS_REFRESH_MS,
  });
  const burnDown = useApi<BurnDown>(`${path}/periods/${encodeURIComponent(periodId)}/burn-down`, {
    refreshMs: LIVE_MS,
    keepPrevious: true,
  });
  // The service carries the freshest figures for the open period.
  const periods = [service.period, ...listed.filter(({ id }) => id !== service.period.id)];
  const period = periods.find(({ id }) => id === periodId) ?? burnDown.data?.period ?? service.period;

  return (
    <>
      <VerdictCard service={service} period={period} periods={periods} onSelect={selectPeriod} />
      {period.id === service.period.id && <LastPeriodNotice service={service} last={periods[1]} />}
      <SetupNotices service={service} />
      <div className="columns">
        {burnDown.data ? (
          <BurnDownCard burnDown={burnDown.data} />
        ) : (
          <Card title="Budget burn-down">
            <Pending query={burnDown} lines={6} />
          </Card>
        )}
        <NinesCard periods={periods} selectedId={period.id} onSelect={selectPeriod} />
      </div>
      <OutagesCard serviceKey={service.key} period={period} />
    </>
  );
}

export default function ServicePage(): ReactNode {
  const { key = '' } = useParams();
  const query = useApi<ServiceView>(`${servicePath(key)}?days=${STRIP_DAYS}`, { refreshMs: LIVE_MS });
  const service = query.data;
  const back = { to: '/', label: 'Overview' };
  if (!service) return <PendingPage noun="Service" query={query} back={back} />;

  const { target, kind, timezone } = service.period;
  const description = (
    <div className="row">
      <span>
        Promises {target}% each {kind}. Times are in {timezone}.
      </span>
      {service.tags.map((tag) => (
        <Badge key={tag}>{tag}</Badge>
      ))}
    </div>
  );

  return (
    <Page
      key={key}
      title={service.name}
      back={back}
      badge={<ServiceStatus service={service} />}
      description={description}
      actions={<ServiceActions service={service} />}
    >
      <ServiceNotices service={service} />
      <Ledger service={service} />
      <ContractsCard serviceKey={key} />
      <MonitorsSection service={service} />
      <PromiseCard serviceKey={key} />
      <ServicePlanCard serviceKey={key} />
    </Page>
  );
}
