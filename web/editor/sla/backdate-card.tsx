import { type ReactNode, useState } from 'react';
import type { Backdating } from '../../../server/model/api/change.js';
import type { Contract } from '../../../server/model/service/contract.js';
import { api, useAction } from '../../api/index.js';
import { contractPath, contractsPath } from '../../contracts/paths.js';
import { servicePath } from '../../service/paths.js';
import { Button, Card } from '../../ui/index.js';
import { TermsDialog } from './terms-dialog.js';

/** It changes no setting, so a service of the config file has it too. */
export function BackdateCard({
  serviceKey,
  contract,
}: {
  serviceKey: string;
  contract?: Contract;
}): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const path = `${contract ? contractPath(serviceKey, contract.key) : servicePath(serviceKey)}/terms`;
  const apply = useAction((body: Partial<Backdating>) => api(path, { body }), {
    done: 'The terms were applied.',
    onSuccess: () => setOpen(false),
  });
  return (
    <Card
      title="Closed periods"
      subtitle="They keep the terms that they had, and so do imported ones."
      actions={<Button onClick={() => setOpen(true)}>Apply these terms from a date</Button>}
    >
      {isOpen && (
        <TermsDialog
          path={contract ? contractsPath(serviceKey) : path}
          contract={contract}
          onSubmit={apply.mutate}
          onClose={() => setOpen(false)}
          busy={apply.isPending}
          error={apply.error}
        />
      )}
    </Card>
  );
}
