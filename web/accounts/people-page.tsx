import { Mail, Shield, Trash2, UserPlus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Person } from '../../server/model/api/account.js';
import { usePagedApi } from '../api/index.js';
import { Badge, Button, Card, type Column, Loaded, LoadMore, Menu, Table } from '../ui/index.js';
import { ROLE_LABELS } from './form.js';
import { LastTime } from './last-time.js';
import { InviteDialog, RemoveDialog, RoleDialog } from './person-dialogs.js';
import { useSession } from './session.js';

function PersonCell({ person: { name, email, invited, followsProvider } }: { person: Person }): ReactNode {
  const isSelf = useSession().email === email;
  return (
    <>
      <div className="row">
        <strong className="account-text">{name}</strong>
        {isSelf && <Badge>You</Badge>}
        {followsProvider && <Badge>Role from provider</Badge>}
        {invited && (
          <Badge tone="info" icon={Mail}>
            Invited
          </Badge>
        )}
      </div>
      {name !== email && <p className="muted small account-text">{email}</p>}
    </>
  );
}

export default function PeoplePage(): ReactNode {
  const people = usePagedApi<Person>('/people', 'people');
  const [dialog, setDialog] = useState<ReactNode>(null);
  const onClose = (): void => setDialog(null);

  const actionsFor = (person: Person): ReactNode => (
    <Menu
      label={`Actions for ${person.name}`}
      items={[
        {
          label: 'Change role',
          icon: Shield,
          onSelect: () => setDialog(<RoleDialog {...{ person, onClose }} />),
        },
        person.invited && {
          label: 'Invite again',
          icon: Mail,
          onSelect: () => setDialog(<InviteDialog {...{ person, onClose }} />),
        },
        {
          label: 'Remove',
          icon: Trash2,
          danger: true,
          onSelect: () => setDialog(<RemoveDialog {...{ person, onClose }} />),
        },
      ]}
    />
  );
  const columns: Column<Person>[] = [
    { header: 'Person', cell: (person) => <PersonCell person={person} /> },
    { header: 'Role', cell: ({ role }) => <span className="nowrap">{ROLE_LABELS[role]}</span> },
    { header: 'Last signed in', hideOnPhone: true, cell: ({ signedInAt }) => <LastTime at={signedInAt} /> },
    { header: 'Actions', hideHeader: true, align: 'right', cell: actionsFor },
  ];

  return (
    <Card
      title="People"
      subtitle="Who can sign in, and what may they do?"
      actions={
        <Button
          variant="primary"
          icon={UserPlus}
          onClick={() => setDialog(<InviteDialog onClose={onClose} />)}
        >
          Invite someone
        </Button>
      }
    >
      <Loaded query={people}>
        {(rows) => <Table caption="People" columns={columns} rows={rows} rowKey={({ id }) => id} />}
      </Loaded>
      <LoadMore list={people} />
      {dialog}
    </Card>
  );
}
