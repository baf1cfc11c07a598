import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ContractView } from '../../server/model/api/contract.js';
import type { Period, Revision, RevisionList } from '../../server/model/api/period.js';
import type { ServiceView } from '../../server/model/api/service.js';
import { formatCredit } from '../../server/model/wording/credit.js';
import { formatDuration, formatShare } from '../../server/model/wording/format.js';
import { LIVE_MS, useApi } from '../api/index.js';
import { SendStatement } from '../contracts/send-statement.js';
import { formatDateTime } from '../format/time.js';
import { countOf } from '../format/words.js';
import { standingOf } from '../service/standing.js';
import { Card, Headline, LinkButton, Loaded, Stat, Stats, Table, type Column } from '../ui/index.js';
import { periodPath, RowDownloads, statementUrl, type StatementProps } from './downloads.js';
import { availabilityOf, downtimeOf } from './period-cells.js';

function Downloads(statement: StatementProps): ReactNode {
  return (
    <>
      <LinkButton reloadDocument to={statementUrl(statement, 'pdf')} variant="primary" icon={Download}>
        Download PDF
      </LinkButton>
      <LinkButton reloadDocument to={statementUrl(statement, 'csv')}>
        CSV
      </LinkButton>
      <LinkButton reloadDocument to={statementUrl(statement, 'html')} target="_blank">
        View
      </LinkButton>
    </>
  );
}

function Revisions({ serviceKey, contractKey, period }: StatementProps): ReactNode {
  const query = useApi<RevisionList>(`${periodPath(serviceKey, period.id, contractKey)}/revisions`, {
    refreshMs: LIVE_MS,
  });
  const why = ({ at, author, reason }: Revision): ReactNode => (
    <>
      <p className="reports-text">{reason ?? 'The period closed'}</p>
      <p className="muted small">
        {[author, formatDateTime(at, period.timezone)].filter(Boolean).join(', ')}
      </p>
    </>
  );
  const columns: Column<Revision>[] = [
    { header: 'Revision', cell: ({ revision }) => revision },
    { header: 'Why', cell: why },
    { header: 'Downtime', cell: (row) => downtimeOf(row.period), align: 'right', hideOnPhone: true },
    { header: 'Availability', cell: (row) => availabilityOf(row.period), align: 'right', hideOnPhone: true },
    {
      header: 'Statement',
      hideHeader: true,
      align: 'right',
      cell: (row) => (
        <RowDownloads
          serviceKey={serviceKey}
          contractKey={contractKey}
          period={row.period}
          name={`revision ${row.revision}`}
        />
      ),
    },
  ];
  return (
    <Loaded query={query}>
      {({ revisions }) => <Table caption="Revisions" columns={columns} rows={revisions} />}
    </Loaded>
  );
}

function describeState({ closed, revision, timezone }: Period): string {
  const standing = closed
    ? revision
      ? `Frozen, revision ${revision}`
      : 'Closed, and about to be frozen'
    : 'Still open, so its statement is provisional';
  return `${standing}. Times are in ${timezone}.`;
}

export interface Whose {
  service: ServiceView;
  /** Left out for the service's own SLA. */
  contract?: ContractView;
}

function Summary({ service, contract, period }: Whose & { period: Period }): ReactNode {
  const statement = { serviceKey: service.key, contractKey: contract?.key, period };
  const { sentence, notes, tone } = standingOf(period, contract ? undefined : service);
  const excluded =
    period.excludedSeconds > 0 ? `${formatDuration(period.excludedSeconds)} excluded` : 'Nothing excluded';
  return (
    <Card title={period.label} subtitle={describeState(period)} actions={<Downloads {...statement} />}>
      <Headline tone={tone} sentence={sentence}>
        {notes.join(' ')}
      </Headline>
      <Stats>
        <Stat label="Downtime" value={downtimeOf(period)} hint={countOf(period.outages, 'outage')} />
        <Stat label="Availability" value={availabilityOf(period)} hint={`Target ${period.target}%`} />
        <Stat label="Coverage" value={formatShare(period.coverage)} hint={excluded} />
        <Stat label={period.closed ? 'Credit owed' : 'Credit so far'} value={formatCredit(period)} />
      </Stats>
      {(period.revision ?? 1) > 1 && <Revisions {...statement} />}
      {contract && period.revision !== null && (
        <SendStatement serviceKey={service.key} contract={contract} period={period} />
      )}
    </Card>
  );
}

export function StatementCard({ service, contract, periodId }: Whose & { periodId: string }): ReactNode {
  const query = useApi<Period>(periodPath(service.key, periodId, contract?.key), {
    refreshMs: LIVE_MS,
    keepPrevious: true,
  });
  return (
    <Loaded query={query} lines={5}>
      {(period) => <Summary service={service} contract={contract} period={period} />}
    </Loaded>
  );
}
