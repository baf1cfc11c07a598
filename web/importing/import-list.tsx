import { Undo2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { ImportView } from '../../server/model/api/import.js';
import { api, useAction, usePagedApi } from '../api/index.js';
import { formatDate } from '../format/time.js';
import { countOf } from '../format/words.js';
import { PreviewedDialog, usePreview } from '../reports/change-preview.js';
import { Badge, Button, Card, type Column, LoadMore, Table, TextArea } from '../ui/index.js';

const nameOf = ({ name }: ImportView): string => name ?? 'A file with no name';

interface WithdrawProps {
  path: string;
  entry: ImportView;
  onClose: () => void;
}

function WithdrawImport({ path, entry, onClose }: WithdrawProps): ReactNode {
  const [reason, setReason] = useState('');
  const previewing = usePreview(`${path}/${entry.id}/withdrawal`);
  const withdraw = useAction(() => api(`${path}/${entry.id}/withdrawal`, { body: { reason } }), {
    done: 'The import was withdrawn.',
    onSuccess: onClose,
  });
  return (
    <PreviewedDialog
      previewing={previewing}
      title="Withdraw this import"
      description={`${nameOf(entry)} stops counting. Closed periods that it changed get a new revision, and those that only it brought disappear.`}
      submitLabel="Withdraw"
      action={withdraw}
      shownFields={['reason']}
      onClose={onClose}
    >
      <TextArea label="Reason" value={reason} onChange={setReason} error={withdraw.fields.reason} />
    </PreviewedDialog>
  );
}

function About({ entry, zone }: { entry: ImportView; zone: string }): ReactNode {
  const { start, end, rows, author, createdAt, withdrawn } = entry;
  return (
    <>
      <strong>{nameOf(entry)}</strong>
      <p className="muted small">
        {countOf(rows, 'row')}, covering {formatDate(start, zone)} to {formatDate(Date.parse(end) - 1, zone)}.
        Imported by {author} on {formatDate(createdAt, zone)}.
      </p>
      {withdrawn && (
        <p className="muted small">
          Withdrawn by {withdrawn.author} on {formatDate(withdrawn.at, zone)}: {withdrawn.reason}
        </p>
      )}
    </>
  );
}

/** A service's earlier imports, if it has any. */
export function ImportList({ servicePath, zone }: { servicePath: string; zone: string }): ReactNode {
  const path = `${servicePath}/imports`;
  const list = usePagedApi<ImportView>(path, 'imports');
  const [withdrawing, setWithdrawing] = useState<ImportView | null>(null);
  if (!list.data?.length) return null;
  const columns: Column<ImportView>[] = [
    { header: 'File', cell: (entry) => <About entry={entry} zone={zone} /> },
    {
      header: 'Action',
      hideHeader: true,
      align: 'right',
      cell: (entry) =>
        entry.withdrawn ? (
          <Badge>Withdrawn</Badge>
        ) : (
          <Button variant="ghost" size="small" icon={Undo2} onClick={() => setWithdrawing(entry)}>
            Withdraw
          </Button>
        ),
    },
  ];
  return (
    <Card title="Earlier imports">
      <Table caption="Earlier imports" columns={columns} rows={list.data} rowKey={({ id }) => String(id)} />
      <LoadMore list={list} />
      {withdrawing && <WithdrawImport path={path} entry={withdrawing} onClose={() => setWithdrawing(null)} />}
    </Card>
  );
}
