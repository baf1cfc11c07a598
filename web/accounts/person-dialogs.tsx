import { type ReactNode, useState } from 'react';
import type { Role } from '../../server/model/base/actor.js';
import type { Invited, Person } from '../../server/model/api/account.js';
import { api, useAction } from '../api/index.js';
import { ActionDialog } from '../ui/index.js';
import { EmailField, RoleChoice } from './form.js';
import { SecretDialog } from './secret-dialog.js';

interface PersonDialogProps {
  person: Person;
  onClose: () => void;
}

/** With a person, it invites them again. */
export function InviteDialog({ person, onClose }: { person?: Person; onClose: () => void }): ReactNode {
  const [email, setEmail] = useState(person?.email ?? '');
  const [role, setRole] = useState<Role>(person?.role ?? 'viewer');
  const invite = useAction(() => api<Invited>('/people', { body: { email, role } }));

  if (invite.data) {
    return (
      <SecretDialog
        title={`${invite.data.person.email} is invited`}
        description={
          invite.data.hasMailServer
            ? 'The invitation is on its way by mail. You can also pass this link on yourself.'
            : 'Nines has no mail server, so pass this link on yourself.'
        }
        label="Invitation link"
        secret={invite.data.link}
        hint="It works once, within 7 days, for whoever opens it."
        onClose={onClose}
      />
    );
  }
  return (
    <ActionDialog
      title={person ? 'Invite again' : 'Invite someone'}
      description={person ? 'The earlier link stops working.' : 'They get a link by which to join.'}
      submitLabel="Send invitation"
      action={invite}
      shownFields={['email']}
      onClose={onClose}
    >
      <EmailField
        autoComplete="off"
        value={email}
        onChange={setEmail}
        readOnly={!!person}
        error={invite.fields.email}
      />
      <RoleChoice value={role} onChange={setRole} />
    </ActionDialog>
  );
}

export function RoleDialog({ person, onClose }: PersonDialogProps): ReactNode {
  const [role, setRole] = useState(person.role);
  const change = useAction(() => api(`/people/${person.id}`, { method: 'PATCH', body: { role } }), {
    done: 'The role is changed.',
    onSuccess: onClose,
  });
  return (
    <ActionDialog
      title={`Change the role of ${person.name}`}
      description={
        person.followsProvider &&
        'Their groups at the provider will then stop deciding their role, and whether they get in.'
      }
      submitLabel="Change role"
      action={change}
      onClose={onClose}
    >
      <RoleChoice value={role} onChange={setRole} />
    </ActionDialog>
  );
}

export function RemoveDialog({ person, onClose }: PersonDialogProps): ReactNode {
  const remove = useAction(() => api(`/people/${person.id}`, { method: 'DELETE' }), {
    done: `${person.name} is removed.`,
    onSuccess: onClose,
  });
  return (
    <ActionDialog
      title={`Remove ${person.name}?`}
      description={
        person.invited
          ? 'Their invitation stops working.'
          : 'They are signed out at once, and stay out until they are invited again. Their notes stay, and so do any API tokens that they made.'
      }
      submitLabel="Remove"
      danger
      action={remove}
      onClose={onClose}
    />
  );
}
