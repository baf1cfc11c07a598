import { CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { Outage } from '../../server/model/api/outage.js';
import type { Period } from '../../server/model/api/period.js';
import { formatDuration } from '../../server/model/wording/format.js';
import { KIND_LABELS } from '../../server/model/wording/verdict.js';
import { LIVE_MS, usePagedApi, withQuery } from '../api/index.js';
import { formatDateTime } from '../format/time.js';
import { causeOf, detailOf, useMonitorNames } from '../outage/cause.js';
import { Badge, Card, EmptyState, Loaded, LoadMore, Table, type Column } from '../ui/index.js';
import { outagePath, servicePath } from './paths.js';

const PAGE_SIZE = 10;

function Cause({
  serviceKey,
  outage,
  zone,
}: {
  serviceKey: string;
  outage: Outage;
  zone: string;
}): ReactNode {
  const nameMonitor = useMonitorNames(serviceKey);
  const { monitor, variant } = outage;
  const detail = [monitor && nameMonitor(monitor, variant), detailOf(outage)].filter(Boolean).join(': ');
  return (
    <div className="service-cause">
      <div className="row">
        <Link className="quiet-link" to={outagePath(serviceKey, outage.id)}>
          {causeOf(outage)}
          <span className="visually-hidden">, {formatDateTime(outage.start, zone)}</span>
        </Link>
        {outage.end === null && <Badge tone="bad">Ongoing</Badge>}
        {outage.excuses.map((excuse) => (
          <Badge key={excuse} tone="info">
            {KIND_LABELS[excuse]}
          </Badge>
        ))}
      </div>
      {detail && (
        <p className="muted small truncate" title={detail}>
          {detail}
        </p>
      )}
      <p className="muted small service-phone-only" aria-hidden>
        {formatDateTime(outage.start, zone)}
      </p>
    </div>
  );
}

export function OutagesCard({ serviceKey, period }: { serviceKey: string; period: Period }): ReactNode {
  const path = withQuery(`${servicePath(serviceKey)}/outages`, { period: period.id, limit: PAGE_SIZE });
  const list = usePagedApi<Outage>(path, 'outages', { refreshMs: LIVE_MS, keepPrevious: true });
  const columns: Column<Outage>[] = [
    {
      header: 'Cause',
      cell: (outage) => <Cause serviceKey={serviceKey} outage={outage} zone={period.timezone} />,
    },
    {
      header: 'Began',
      cell: ({ start }) => <span className="nowrap">{formatDateTime(start, period.timezone)}</span>,
      hideOnPhone: true,
    },
    {
      header: 'Lasted',
      cell: ({ durationSeconds }) => formatDuration(durationSeconds),
      align: 'right',
      hideOnPhone: true,
    },
    {
      header: 'Cost to budget',
      cell: ({ downSeconds }) =>
        downSeconds > 0 ? (
          <strong>{formatDuration(downSeconds)}</strong>
        ) : (
          <span className="muted">Nothing</span>
        ),
      align: 'right',
    },
  ];
  const empty = (
    <EmptyState
      icon={CircleCheck}
      tone={period.availability === null ? 'neutral' : 'good'}
      title={`No outages in ${period.label}`}
    >
      An outage begins when a check fails and its immediate repeat fails too.
    </EmptyState>
  );

  return (
    <Card className="service-outages" title="Outages" subtitle={`What spent the budget in ${period.label}?`}>
      <Loaded query={list}>
        {(outages) => (
          <Table caption="Outages" columns={columns} rows={outages} rowKey={({ id }) => id} empty={empty} />
        )}
      </Loaded>
      <LoadMore list={list} label="Show earlier outages" />
    </Card>
  );
}
