import type { ReactNode } from 'react';
import type { Period } from '../../server/model/api/period.js';
import type { ServiceView } from '../../server/model/api/service.js';
import { formatCredit } from '../../server/model/wording/credit.js';
import type { PagedList } from '../api/queries.js';
import { Card, LoadMore, Table, type Column } from '../ui/index.js';
import { RowDownloads } from './downloads.js';
import { availabilityOf, downtimeOf, VerdictBadge } from './period-cells.js';

interface PeriodsProps {
  service: ServiceView;
  contractKey?: string;
  periods: Period[];
  list: PagedList<Period>;
  selectedId: string;
  onSelect: (periodId: string) => void;
}

function remarksOn({ closed, partial, revision }: Period): string {
  return [!closed && 'still open', partial && 'partial', (revision ?? 1) > 1 && `revision ${revision}`]
    .filter(Boolean)
    .join(', ');
}

export function PeriodsCard({
  service,
  contractKey,
  periods,
  list,
  selectedId,
  onSelect,
}: PeriodsProps): ReactNode {
  const nameOf = (period: Period): ReactNode => (
    <>
      <button
        type="button"
        className="reports-period"
        aria-current={period.id === selectedId}
        onClick={() => onSelect(period.id)}
      >
        {period.label}
      </button>{' '}
      <span className="muted small nowrap">{remarksOn(period)}</span>
    </>
  );
  const columns: Column<Period>[] = [
    { header: 'Period', cell: nameOf },
    {
      header: 'Verdict',
      cell: (period) => <VerdictBadge period={period} service={contractKey ? undefined : service} />,
    },
    { header: 'Downtime', cell: downtimeOf, align: 'right', hideOnPhone: true },
    { header: 'Availability', cell: availabilityOf, align: 'right', hideOnPhone: true },
    { header: 'Target', cell: ({ target }) => `${target}%`, align: 'right', hideOnPhone: true },
    { header: 'Credit', cell: formatCredit, align: 'right', hideOnPhone: true },
    {
      header: 'Statement',
      hideHeader: true,
      align: 'right',
      cell: (period) => (
        <RowDownloads
          serviceKey={service.key}
          contractKey={contractKey}
          period={period}
          name={period.label}
        />
      ),
    },
  ];
  return (
    <Card title="All periods" subtitle={`Periods begin and end at midnight in ${periods[0]!.timezone}.`}>
      <Table caption="Statements by period" columns={columns} rows={periods} rowKey={({ start }) => start} />
      <LoadMore list={list} />
    </Card>
  );
}
