import { Megaphone, MessageSquarePlus, Pencil, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { NoticeView } from '../../server/model/api/notice.js';
import { useSession } from '../accounts/session.js';
import { usePagedApi } from '../api/index.js';
import { formatRelative } from '../format/time.js';
import {
  Button,
  Card,
  type Column,
  EmptyState,
  LinkButton,
  Loaded,
  LoadMore,
  Menu,
  Table,
} from '../ui/index.js';
import { namesOf, NoticeBadge } from './notice-card.js';
import { EditNoticeDialog, NewNoticeDialog, RemoveNoticeDialog, UpdateDialog } from './notice-dialogs.js';
import { PageSettingsCard, SubscribersCard } from './settings-cards.js';

const ACTIONS = [
  { label: 'Post an update', icon: MessageSquarePlus, Dialog: UpdateDialog },
  { label: 'Edit', icon: Pencil, Dialog: EditNoticeDialog },
  { label: 'Remove', icon: Trash2, danger: true, Dialog: RemoveNoticeDialog },
];

function NoticeCell({ notice }: { notice: NoticeView }): ReactNode {
  return (
    <div className="pre-line">
      <strong>{notice.title}</strong>
      <p className="muted small">
        {namesOf(notice) || 'For everyone'}
        {!notice.public && ' (private pages only)'}
      </p>
    </div>
  );
}

function NoticesCard(): ReactNode {
  const list = usePagedApi<NoticeView>('/notices', 'notices');
  const [dialog, setDialog] = useState<ReactNode>(null);
  const onClose = (): void => setDialog(null);
  const menuOf = (notice: NoticeView): ReactNode => (
    <Menu
      label={`Actions for ${notice.title}`}
      items={ACTIONS.map(({ Dialog, ...item }) => ({
        ...item,
        onSelect: () => setDialog(<Dialog {...{ notice, onClose }} />),
      }))}
    />
  );
  const columns: Column<NoticeView>[] = [
    { header: 'Notice', cell: (notice) => <NoticeCell notice={notice} /> },
    { header: 'State', cell: ({ state }) => <NoticeBadge state={state} /> },
    { header: 'Last update', hideOnPhone: true, cell: ({ updates }) => formatRelative(updates[0]!.at) },
    { header: 'Actions', hideHeader: true, align: 'right', cell: menuOf },
  ];
  const actions = (
    <>
      <LinkButton to="/status" target="_blank">
        Open the page
      </LinkButton>
      <Button
        variant="primary"
        icon={Megaphone}
        onClick={() => setDialog(<NewNoticeDialog onClose={onClose} />)}
      >
        Post a notice
      </Button>
    </>
  );
  return (
    <Card title="Notices" subtitle="What have customers been told?" actions={actions}>
      <Loaded query={list}>
        {(rows) =>
          rows.length > 0 ? (
            <Table caption="Notices" columns={columns} rows={rows} rowKey={({ id }) => id} />
          ) : (
            <EmptyState icon={Megaphone} title="No notices yet" />
          )
        }
      </Loaded>
      <LoadMore list={list} />
      {dialog}
    </Card>
  );
}

export default function ManageStatusPage(): ReactNode {
  const isAdmin = useSession().can('admin');
  return (
    <>
      <NoticesCard />
      {isAdmin && (
        <div className="columns">
          <PageSettingsCard />
          <SubscribersCard />
        </div>
      )}
    </>
  );
}
