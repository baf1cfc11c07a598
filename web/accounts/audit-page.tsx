import { ScrollText, Search } from 'lucide-react';
import type { ReactNode } from 'react';
import type { AuditEntry } from '../../server/model/api/account.js';
import { usePagedApi, withQuery } from '../api/index.js';
import { BROWSER_ZONE, formatDate, formatTime } from '../format/time.js';
import {
  Card,
  type Column,
  EmptyState,
  Loaded,
  LoadMore,
  Table,
  TextField,
  useUrlState,
} from '../ui/index.js';

/** `account.change-role` reads "Account: change role". */
function describeAction(action: string): string {
  const words = action.replace('.', ': ').replace(/[-.]/g, ' ');
  return words[0]!.toUpperCase() + words.slice(1);
}

const INSTANT = /\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z/g;

function withReadableTimes(detail: string): string {
  return detail.replace(INSTANT, (at) =>
    Number.isNaN(Date.parse(at))
      ? at
      : `${formatDate(at, BROWSER_ZONE)}, ${formatTime(at, BROWSER_ZONE, { seconds: true })}`,
  );
}

const COLUMNS: Column<AuditEntry>[] = [
  {
    header: 'When',
    cell: ({ at }) => (
      <time dateTime={at}>
        <span className="nowrap">{formatDate(at, BROWSER_ZONE)}</span>{' '}
        <span className="muted nowrap">{formatTime(at, BROWSER_ZONE, { seconds: true })}</span>
      </time>
    ),
  },
  { header: 'Who', hideOnPhone: true, cell: ({ actor }) => actor },
  {
    header: 'What',
    cell: ({ actor, action, subject, detail }) => (
      <div className="account-text">
        <p>
          <strong>{describeAction(action)}</strong> · {subject}
        </p>
        {detail && <p className="muted small">{withReadableTimes(detail)}</p>}
        <p className="muted small audit-actor">By {actor}</p>
      </div>
    ),
  },
];

export default function AuditPage(): ReactNode {
  const [search, setSearch] = useUrlState('search');
  const entries = usePagedApi<AuditEntry>(withQuery('/audit', { search: search.trim() }), 'entries', {
    keepPrevious: true,
  });
  const empty = (
    <EmptyState icon={ScrollText} title={search ? 'Nothing matches' : 'Nothing has been changed yet'} />
  );

  return (
    <Card
      title="Audit trail"
      subtitle={`Who changed what, and when? Times are in ${BROWSER_ZONE}.`}
      actions={
        <TextField
          label="Search the trail"
          hideLabel
          type="search"
          placeholder="Search"
          icon={Search}
          maxLength={200}
          value={search}
          onChange={setSearch}
        />
      }
    >
      <Loaded query={entries}>
        {(rows) => (
          <Table caption="Audit trail" columns={COLUMNS} rows={rows} rowKey={({ id }) => id} empty={empty} />
        )}
      </Loaded>
      <LoadMore list={entries} label="Show older" />
    </Card>
  );
}
