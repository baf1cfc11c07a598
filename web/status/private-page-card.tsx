import { Link2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { PrivateAddress } from '../../server/model/api/status-page.js';
import { api, useAction, useApi } from '../api/index.js';
import { ActionDialog, Button, Card, CopyButton, LinkButton, TextField } from '../ui/index.js';

/** Makes and revokes the address. `contractPath` is the contract's, in the API. */
export function PrivatePageCard({ contractPath }: { contractPath: string }): ReactNode {
  const path = `${contractPath}/private-page`;
  const address = useApi<PrivateAddress>(path).data;
  const [isAsking, setAsking] = useState(false);
  const create = useAction(() => api(path, { method: 'POST' }), { toastErrors: true });
  const revoke = useAction(() => api(path, { method: 'DELETE' }), {
    done: 'The address is revoked.',
    onSuccess: () => setAsking(false),
  });
  if (!address) return null;
  return (
    <Card
      title="Private page"
      subtitle="Whoever has its address sees the service’s status, this contract’s figure and the statements that you sent."
    >
      {address.url && (
        <TextField
          label="Address"
          hideLabel
          className="mono"
          readOnly
          value={address.url}
          onFocus={({ target }) => target.select()}
        />
      )}
      {address.active && !address.url && (
        <p>Its address still works, but cannot be shown, as Nines’s secret key has changed.</p>
      )}
      <div className="row">
        {address.url && <CopyButton text={address.url} />}
        {address.url && (
          <LinkButton to={address.url} target="_blank">
            Open
          </LinkButton>
        )}
        {address.active ? (
          <Button onClick={() => setAsking(true)}>Revoke</Button>
        ) : (
          <Button icon={Link2} busy={create.isPending} onClick={() => create.mutate()}>
            Create an address
          </Button>
        )}
      </div>
      {isAsking && (
        <ActionDialog
          title="Revoke this address?"
          description="It stops working at once. You can then create another."
          submitLabel="Revoke address"
          danger
          action={revoke}
          onClose={() => setAsking(false)}
        />
      )}
    </Card>
  );
}
