import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Period, Revision, RevisionList } from '../../server/model/api/period.js';
import type { ServiceView } from '../../server/model/api/service.js';
import { formatCredit } from '../../server/model/wording/credit.js';
import { formatDuration, formatShare } from '../../server/model/wording/format.js';
import { LIVE_MS, useApi } from '../api/index.js';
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

function Revisions({ serviceKey, period }: StatementProps): ReactNode {
  const query = useApi<RevisionList>(`${periodPath(serviceKey, period.id)}/revisions`, {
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
        <RowDownloads serviceKey={serviceKey} period={row.period} name={`revision ${row.revision}`} />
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

function Summary({ service, period }: { service: ServiceView; period: Period }): ReactNode {
  const serviceKey = service.key;
  const { sentence, notes, tone } = standingOf(period, service);
  const excluded =
    period.excludedSeconds > 0 ? `${formatDuration(period.excludedSeconds)} excluded` : 'Nothing excluded';
  return (
    <Card
      title={period.label}
      subtitle={describeState(period)}
      actions={<Downloads serviceKey={serviceKey} period={period} />}
    >
      <Headline tone={tone} sentence={sentence}>
        {notes.join(' ')}
      </Headline>
      <Stats>
        <Stat label="Downtime" value={downtimeOf(period)} hint={countOf(period.outages, 'outage')} />
        <Stat label="Availability" value={availabilityOf(period)} hint={`Target ${period.target}%`} />
        <Stat label="Coverage" value={formatShare(period.coverage)} hint={excluded} />
        <Stat label={period.closed ? 'Credit owed' : 'Credit so far'} value={formatCredit(period)} />
      </Stats>
      {(period.revision ?? 1) > 1 && <Revisions serviceKey={serviceKey} period={period} />}
    </Card>
  );
}

export function StatementCard({ service, periodId }: { service: ServiceView; periodId: string }): ReactNode {
  const query = useApi<Period>(periodPath(service.key, periodId), { refreshMs: LIVE_MS, keepPrevious: true });
  return (
    <Loaded query={query} lines={5}>
      {(period) => <Summary service={service} period={period} />}
    </Loaded>
  );
}
