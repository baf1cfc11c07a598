import { Download, Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import type { PrivatePage } from '../../server/model/api/status-page.js';
import { ApiError, apiUrl, useApi } from '../api/index.js';
import { formatDate } from '../format/time.js';
import { Card, type Column, EmptyState, LinkButton, Pending, Table } from '../ui/index.js';
import { Frame, REFRESH_MS, StaleNotice } from './frame.js';
import { OpenNotices, ResolvedNotices } from './notice-card.js';
import { PlannedMaintenance } from './planned-maintenance.js';
import { PublicServiceCard } from './service-card.js';

function SentStatements({
  path,
  page: { statements, service },
}: {
  path: string;
  page: PrivatePage;
}): ReactNode {
  const columns: Column<PrivatePage['statements'][number]>[] = [
    {
      header: 'Period',
      cell: ({ label, revision }) => (revision > 1 ? `${label}, revision ${revision}` : label),
    },
    { header: 'Sent', cell: ({ sentAt }) => formatDate(sentAt, service.timezone) },
    {
      header: 'File',
      hideHeader: true,
      align: 'right',
      cell: ({ period, label }) => (
        <LinkButton
          to={apiUrl(`${path}/periods/${period}/statement.pdf`)}
          reloadDocument
          size="small"
          icon={Download}
          aria-label={`PDF of ${label}`}
        >
          PDF
        </LinkButton>
      ),
    },
  ];
  return (
    <Card title="Statements" subtitle={statements.length === 0 && 'None has been sent yet.'}>
      {statements.length > 0 && (
        <Table caption="Statements" columns={columns} rows={statements} rowKey={({ period }) => period} />
      )}
    </Card>
  );
}

export default function PrivateStatusPage(): ReactNode {
  const path = `/status/private/${encodeURIComponent(useParams().token ?? '')}`;
  const query = useApi<PrivatePage>(path, { refreshMs: REFRESH_MS });
  const isRevoked = query.error instanceof ApiError && query.error.status === 404;
  const page = isRevoked ? undefined : query.data;
  const description =
    page &&
    `For ${page.customer}, whose target is ${page.target}%. The figure is provisional until its statement is sent.`;
  return (
    <Frame frame={page} description={description}>
      <meta name="robots" content="noindex" />
      {isRevoked && (
        <Card>
          <EmptyState icon={Lock} title="This address does not work">
            Ask whoever gave it to you for a new one.
          </EmptyState>
        </Card>
      )}
      {!isRevoked && !page && <Pending query={query} lines={6} />}
      {page && (
        <>
          {query.error && <StaleNotice />}
          <OpenNotices notices={page.notices} />
          <PlannedMaintenance services={[page.service]} />
          <PublicServiceCard service={page.service} />
          <SentStatements path={path} page={page} />
          <ResolvedNotices notices={page.notices} />
        </>
      )}
    </Frame>
  );
}
