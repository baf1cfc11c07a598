import { Archive, ArchiveRestore, Pencil, Settings2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useParams } from 'react-router';
import type { ContractView } from '../../server/model/api/contract.js';
import type { ServiceView } from '../../server/model/api/service.js';
import { describeDates } from '../../server/model/wording/contract.js';
import { useSession } from '../accounts/session.js';
import { api, useAction, useApi } from '../api/index.js';
import { Statements } from '../reports/statements.js';
import { ExcuseErrors } from '../service/excuse-errors.js';
import { servicePath } from '../service/paths.js';
import { PendingPage } from '../shell/pending-page.js';
import { PrivatePageCard } from '../status/private-page-card.js';
import { ActionDialog, Button, LinkButton, Page, StatusBadge } from '../ui/index.js';
import { contractPath, contractsPath } from './paths.js';

function Actions({ path, contract }: { path: string; contract: ContractView }): ReactNode {
  const [isAsking, setAsking] = useState(false);
  const { archived, editable, name } = contract;
  const toggle = useAction(() => api(`${path}/${archived ? 'restore' : 'archive'}`, { method: 'POST' }), {
    onSuccess: () => setAsking(false),
  });
  return (
    <>
      <LinkButton to={`${path}/edit`} icon={editable ? Pencil : Settings2}>
        {editable ? 'Edit' : 'View terms'}
      </LinkButton>
      {(editable || archived) && (
        <Button icon={archived ? ArchiveRestore : Archive} onClick={() => setAsking(true)}>
          {archived ? 'Restore' : 'Archive'}
        </Button>
      )}
      {isAsking && (
        <ActionDialog
          title={`${archived ? 'Restore' : 'Archive'} ${name}?`}
          description={
            archived
              ? 'It will be judged over the time that it was archived too.'
              : 'It ends now and leaves the list of credits. Its statements are kept. For a customer who is still owed for this period, give the contract a last day instead.'
          }
          submitLabel={archived ? 'Restore contract' : 'Archive contract'}
          danger={!archived}
          action={toggle}
          onClose={() => setAsking(false)}
        />
      )}
    </>
  );
}

export default function ContractPage(): ReactNode {
  const { key = '', contract: contractKey = '' } = useParams();
  const path = contractPath(key, contractKey);
  const [service, query] = [useApi<ServiceView>(servicePath(key)).data, useApi<ContractView>(path)];
  const mayEdit = useSession().can('editor');
  const back = { to: contractsPath(key), label: `Contracts of ${service?.name ?? key}` };
  const contract = query.data;
  if (!contract || !service) return <PendingPage noun="Contract" query={query} back={back} />;

  const { sla, monitors } = contract.settings;
  const promise = `${sla.target}% each ${sla.period} ${describeDates(contract.settings)}`.trim();
  return (
    <Page
      title={contract.name}
      back={back}
      badge={contract.archived && <StatusBadge status="archived" />}
      description={`The contract promises ${promise}, measured by ${monitors?.join(', ') ?? 'all monitors'}.`}
      actions={mayEdit && <Actions path={path} contract={contract} />}
    >
      <Statements service={service} contract={contract} />
      {monitors && <ExcuseErrors serviceKey={key} zone={service.period.timezone} isForContract />}
      {mayEdit && !contract.archived && <PrivatePageCard contractPath={path} />}
    </Page>
  );
}
