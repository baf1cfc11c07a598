import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { ContractList, ContractView } from '../../server/model/api/contract.js';
import { describeDates } from '../../server/model/wording/contract.js';
import { formatCredit } from '../../server/model/wording/credit.js';
import { describeBudget } from '../../server/model/wording/verdict.js';
import { useApi } from '../api/index.js';
import { VerdictBadge } from '../reports/period-cells.js';
import { Badge, Card, type Column, LinkButton, Table } from '../ui/index.js';
import { contractPath, contractsPath } from './paths.js';

const SHOWN_ON_SERVICE = 5;
export const CONTRACTS_REFRESH_MS = 15_000;

interface TableProps {
  serviceKey: string;
  contracts: ContractView[];
  empty?: ReactNode;
}

export function ContractsTable({ serviceKey, contracts, empty }: TableProps): ReactNode {
  const columns: Column<ContractView>[] = [
    {
      header: 'Contract',
      cell: ({ key, name, settings }) => (
        <>
          <Link to={contractPath(serviceKey, key)}>{name}</Link>
          <p className="muted small">
            {settings.sla.target}% each {settings.sla.period} {describeDates(settings)}
          </p>
        </>
      ),
    },
    {
      header: 'Open period',
      cell: ({ period, archived }) =>
        period && !archived ? (
          <VerdictBadge period={period} />
        ) : (
          <Badge>{archived ? 'Archived' : 'Not in force'}</Badge>
        ),
    },
    {
      header: 'Budget',
      cell: ({ period }) => period && describeBudget(period),
      align: 'right',
      hideOnPhone: true,
    },
    { header: 'Credit so far', cell: ({ period }) => period && formatCredit(period), align: 'right' },
  ];
  return (
    <Table caption="Contracts" columns={columns} rows={contracts} rowKey={({ key }) => key} empty={empty} />
  );
}

/** For a service's page. It shows nothing for a service with no contracts. */
export function ContractsCard({ serviceKey }: { serviceKey: string }): ReactNode {
  const { data } = useApi<ContractList>(`${contractsPath(serviceKey)}?limit=${SHOWN_ON_SERVICE}`, {
    refreshMs: CONTRACTS_REFRESH_MS,
  });
  if (!data?.contracts.length) return null;
  return (
    <Card
      title="Contracts"
      subtitle="What was promised to each customer, and how does that stand?"
      actions={<LinkButton to={contractsPath(serviceKey)}>All contracts</LinkButton>}
    >
      <ContractsTable serviceKey={serviceKey} contracts={data.contracts} />
    </Card>
  );
}
