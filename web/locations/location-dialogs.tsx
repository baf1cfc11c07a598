import { type ReactNode, useState } from 'react';
import type { IssuedLocation, LocationView } from '../../server/model/api/locations.js';
import { api, useAction } from '../api/index.js';
import { keyFor } from '../../server/model/base/keys.js';
import { ActionDialog, TextField } from '../ui/index.js';
import { AgentDialog } from './agent-dialog.js';

interface Props {
  location: LocationView;
  onClose: () => void;
}

export function AddDialog({ taken, onClose }: { taken: string[]; onClose: () => void }): ReactNode {
  const [name, setName] = useState('');
  const [typedKey, setKey] = useState<string>();
  const key = typedKey ?? (name && keyFor(name, 'agent', taken));
  const create = useAction(() => api<IssuedLocation>('/locations', { body: { key, name } }));
  if (create.data) return <AgentDialog issued={create.data} onClose={onClose} />;
  return (
    <ActionDialog
      title="Add a location"
      submitLabel="Add location"
      action={create}
      shownFields={['name', 'key']}
      onClose={onClose}
    >
      <TextField
        label="Name"
        hint="Where it is, such as “Frankfurt”."
        required
        value={name}
        onChange={setName}
        error={create.fields.name}
      />
      <TextField
        label="Key"
        hint="Mail, statements and your servers’ logs show this. It cannot be changed."
        required
        spellCheck={false}
        value={key}
        onChange={setKey}
        error={create.fields.key}
      />
    </ActionDialog>
  );
}

export function ReplaceTokenDialog({ location, onClose }: Props): ReactNode {
  const replace = useAction(() =>
    api<IssuedLocation>(`/locations/${location.key}/token`, { method: 'POST' }),
  );
  if (replace.data) return <AgentDialog issued={replace.data} onClose={onClose} />;
  return (
    <ActionDialog
      title={`Replace the token of ${location.name}?`}
      description="Its agent stops checking until you start it with the new one. Results that wait there are kept."
      submitLabel="Replace token"
      danger
      action={replace}
      onClose={onClose}
    />
  );
}

export function RemoveDialog({ location, onClose }: Props): ReactNode {
  const remove = useAction(() => api(`/locations/${location.key}`, { method: 'DELETE' }), {
    done: 'The location is removed.',
    onSuccess: onClose,
  });
  return (
    <ActionDialog
      title={`Remove ${location.name}?`}
      description="Its token stops working. What it has seen stays on record."
      submitLabel="Remove location"
      danger
      action={remove}
      onClose={onClose}
    />
  );
}
