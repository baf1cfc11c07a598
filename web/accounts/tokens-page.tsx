import { KeyRound, Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Role } from '../../server/model/base/actor.js';
import type { CreatedToken, Token } from '../../server/model/api/account.js';
import { api, useAction, usePagedApi } from '../api/index.js';
import {
  Button,
  Card,
  type Column,
  EmptyState,
  ActionDialog,
  Loaded,
  LoadMore,
  Table,
  TextField,
} from '../ui/index.js';
import { ROLE_LABELS, RoleChoice } from './form.js';
import { LastTime } from './last-time.js';
import { SecretDialog } from './secret-dialog.js';

function CreateDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [name, setName] = useState('');
  const [role, setRole] = useState<Role>('viewer');
  const create = useAction(() => api<CreatedToken>('/tokens', { body: { name, role } }));

  if (create.data) {
    return (
      <SecretDialog
        title="Copy your token now"
        description="Nines keeps only a fingerprint of it, so it cannot be shown again."
        label="Token"
        secret={create.data.token}
        hint={
          <>
            Send it in the header <code>Authorization: Bearer TOKEN</code>.
          </>
        }
        onClose={onClose}
      />
    );
  }
  return (
    <ActionDialog
      title="New API token"
      submitLabel="Create token"
      action={create}
      shownFields={['name']}
      onClose={onClose}
    >
      <TextField
        label="Name"
        hint="What will use it, such as “Deploy script”. The audit trail shows this name."
        required
        value={name}
        onChange={setName}
        error={create.fields.name}
      />
      <RoleChoice value={role} onChange={setRole} />
    </ActionDialog>
  );
}

function RevokeDialog({ token, onClose }: { token: Token; onClose: () => void }): ReactNode {
  const revoke = useAction(() => api(`/tokens/${token.id}`, { method: 'DELETE' }), {
    done: 'The token is revoked.',
    onSuccess: onClose,
  });
  return (
    <ActionDialog
      title={`Revoke “${token.name}”?`}
      description="Whatever uses it is refused from now on. This cannot be undone."
      submitLabel="Revoke token"
      danger
      action={revoke}
      onClose={onClose}
    />
  );
}

const COLUMNS: Column<Token>[] = [
  {
    header: 'Token',
    cell: ({ name, ending }) => (
      <>
        <strong className="account-text">{name}</strong>
        <p className="muted small">
          Ends in <span className="mono">{ending}</span>
        </p>
      </>
    ),
  },
  { header: 'Role', cell: ({ role }) => <span className="nowrap">{ROLE_LABELS[role]}</span> },
  {
    header: 'Created',
    hideOnPhone: true,
    cell: ({ createdAt, createdBy }) => (
      <>
        <LastTime at={createdAt} /> by {createdBy}
      </>
    ),
  },
  { header: 'Last used', hideOnPhone: true, cell: ({ usedAt }) => <LastTime at={usedAt} /> },
];

const EMPTY = (
  <EmptyState icon={KeyRound} title="No tokens yet">
    With a token, a deploy script can start maintenance, or a spreadsheet can read your figures.
  </EmptyState>
);

export default function TokensPage(): ReactNode {
  const tokens = usePagedApi<Token>('/tokens', 'tokens');
  const [dialog, setDialog] = useState<ReactNode>(null);
  const onClose = (): void => setDialog(null);
  const revokeButton = (token: Token): ReactNode => (
    <Button
      size="small"
      aria-label={`Revoke ${token.name}`}
      onClick={() => setDialog(<RevokeDialog token={token} onClose={onClose} />)}
    >
      Revoke
    </Button>
  );
  const columns: Column<Token>[] = [
    ...COLUMNS,
    { header: 'Actions', hideHeader: true, align: 'right', cell: revokeButton },
  ];

  return (
    <Card
      title="API tokens"
      subtitle={
        <>
          Which scripts may use <a href="/api/docs">the API</a>?
        </>
      }
      actions={
        <Button variant="primary" icon={Plus} onClick={() => setDialog(<CreateDialog onClose={onClose} />)}>
          New token
        </Button>
      }
    >
      <Loaded query={tokens}>
        {(rows) => (
          <Table caption="API tokens" columns={columns} rows={rows} rowKey={({ id }) => id} empty={EMPTY} />
        )}
      </Loaded>
      <LoadMore list={tokens} />
      {dialog}
    </Card>
  );
}
