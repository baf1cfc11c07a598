import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { OutboxMessage } from '../../server/model/api/alerts.js';
import { LIVE_MS, usePagedApi, withQuery } from '../api/index.js';
import { BROWSER_ZONE, formatDateTime } from '../format/time.js';
import {
  Button,
  Card,
  type Column,
  EmptyState,
  Loaded,
  LoadMore,
  Segmented,
  Table,
  useUrlState,
} from '../ui/index.js';
import { MessageDialog } from './message-dialog.js';
import { addresseesOf, MessageState, titleOf } from './message-state.js';
import './outbox.css';

const PAGE_SIZE = '50';
const VIEWS = [
  { value: 'all', label: 'All' },
  { value: 'failing', label: 'Failing' },
];

function columnsOf(open: (id: string) => void): Column<OutboxMessage>[] {
  const raised = ({ createdAt }: OutboxMessage): string => formatDateTime(createdAt, BROWSER_ZONE);
  const summary = (message: OutboxMessage): ReactNode => (
    <div className="outbox-summary">
      <button type="button" className="outbox-subject" onClick={() => open(String(message.id))}>
        {titleOf(message)}
      </button>
      <span className="muted small">{addresseesOf(message)}</span>
      {message.error && <span className="muted small">{message.error}</span>}
      <span className="row muted small outbox-on-phone">
        <MessageState message={message} />
        {raised(message)}
      </span>
    </div>
  );
  return [
    { header: 'Message', cell: summary },
    {
      header: 'Raised',
      cell: (message) => <span className="nowrap">{raised(message)}</span>,
      hideOnPhone: true,
    },
    { header: 'State', cell: (message) => <MessageState message={message} />, hideOnPhone: true },
  ];
}

export default function OutboxPage(): ReactNode {
  const [show, setShow] = useUrlState('show', 'all');
  const [service, setService] = useUrlState('service');
  const [openId, setOpenId] = useUrlState('message');
  const failing = show === 'failing';
  const path = withQuery('/outbox', { service, failing: failing ? 'true' : undefined, limit: PAGE_SIZE });
  const list = usePagedApi<OutboxMessage>(path, 'messages', { refreshMs: LIVE_MS });

  const filters = (
    <>
      {service && (
        <Button size="small" icon={X} onClick={() => setService('')}>
          Only {service}
        </Button>
      )}
      <Segmented label="Show" hideLabel size="small" value={show} onChange={setShow} options={VIEWS} />
    </>
  );
  const empty = failing ? (
    <EmptyState title="Nothing is failing">No message is stuck.</EmptyState>
  ) : (
    <EmptyState title="No mail yet">
      Alerts and statements show here, whether or not there is a mail server.
    </EmptyState>
  );
  return (
    <Card
      title="Outbox"
      subtitle={`What has Nines said, and did it arrive? Times are in ${BROWSER_ZONE}.`}
      actions={filters}
    >
      <Loaded query={list}>
        {(messages) => (
          <Table
            caption="Messages"
            columns={columnsOf(setOpenId)}
            rows={messages}
            rowKey={({ id }) => id}
            empty={empty}
          />
        )}
      </Loaded>
      <LoadMore list={list} />
      {openId && <MessageDialog id={openId} onClose={() => setOpenId('')} />}
    </Card>
  );
}
