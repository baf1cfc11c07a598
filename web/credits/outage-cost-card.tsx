import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { OutageCost } from '../../server/model/api/credits.js';
import { formatCredit } from '../../server/model/wording/credit.js';
import { formatSums } from '../../server/model/wording/sums.js';
import { useApi } from '../api/index.js';
import { statementPage } from '../contracts/paths.js';
import { countOf } from '../format/words.js';
import { Card, type Column, Table } from '../ui/index.js';

/** It is worked out for every contract, so it is asked for less often than the outage itself. */
const REFRESH_MS = 60_000;

const COLUMNS: Column<OutageCost['costs'][number]>[] = [
  {
    header: 'Statement',
    cell: ({ service, contract, party, serviceName, period }) => (
      <Link to={statementPage(service, contract, period.id)}>
        {party ?? serviceName}, {period.label}
      </Link>
    ),
  },
  { header: 'Credit', cell: ({ period }) => formatCredit(period), align: 'right' },
  { header: 'Without this outage', cell: ({ without }) => formatCredit(without), align: 'right' },
];

/** It shows nothing unless a credit depends on the outage. */
export function OutageCostCard({ path, isOngoing }: { path: string; isOngoing: boolean }): ReactNode {
  const { data } = useApi<OutageCost>(`${path}/cost`, { refreshMs: isOngoing ? REFRESH_MS : undefined });
  if (!data?.count) return null;
  const { claim, totals, count, costs } = data;
  const sum = formatSums(totals);
  const title = claim
    ? `It is worth ${sum || 'a credit'} in claims`
    : `It cost ${sum || 'a credit'}${sum && ' in credits'}`;
  return (
    <Card
      title={title + (isOngoing ? ' so far' : '')}
      subtitle={`Without it, ${countOf(count, 'statement')} would show another credit.${count > costs.length ? ' These are the dearest.' : ''}`}
    >
      <Table caption="What it cost" columns={COLUMNS} rows={costs} maxHeightPx={360} />
    </Card>
  );
}
