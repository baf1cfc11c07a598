import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { useNavigate, useParams } from 'react-router';
import type { Backdating } from '../../server/model/api/change.js';
import type { ContractView } from '../../server/model/api/contract.js';
import { wallDate, wallDayOf } from '../../server/model/base/zone.js';
import { type Contract, contractSchema } from '../../server/model/service/contract.js';
import type { Service } from '../../server/model/service/service.js';
import { slaSchema } from '../../server/model/sla/sla.js';
import { api, apiResponse, useAction, withQuery } from '../api/index.js';
import { EditorsOnly } from '../editor/editors-only.js';
import { mistakesOf, useForm } from '../editor/form.js';
import { Fields, ReadOnly } from '../editor/layout.js';
import { BackdateCard } from '../editor/sla/backdate-card.js';
import { TermsCards } from '../editor/sla/terms-cards.js';
import { TermsDialog } from '../editor/sla/terms-dialog.js';
import { PreviewedDialog, usePreview } from '../reports/change-preview.js';
import { servicePath } from '../service/paths.js';
import { PendingPage } from '../shell/pending-page.js';
import { Button, LinkButton, Notice, Page } from '../ui/index.js';
import { ContractFields } from './contract-fields.js';
import { contractPath, contractsPath } from './paths.js';

interface Start {
  service: Service;
  /** Left out for a new contract. */
  stored?: { view: ContractView; etag: string };
}

async function readStart(key: string, contractKey: string | undefined): Promise<Start> {
  const service = await api<Service>(`${servicePath(key)}/settings`);
  if (!contractKey) return { service };
  const response = await apiResponse(contractPath(key, contractKey));
  return {
    service,
    stored: { view: (await response.json()) as ContractView, etag: response.headers.get('ETag') ?? '*' },
  };
}

function proposal({ sla: { target, period, timezone } }: Service): Contract {
  const from = wallDate(wallDayOf(Date.now(), timezone));
  return { key: '', from, contacts: [], sla: slaSchema.parse({ target, period, timezone }) };
}

interface SaveProps extends Start {
  contract: Contract;
  onRefused(error: unknown): void;
  onClose(): void;
}

/** Shows what the contract would do to its periods, and then saves it. */
function SaveDialog({ service, stored, contract, onRefused, onClose }: SaveProps): ReactNode {
  const navigate = useNavigate();
  const [listPath, path] = [contractsPath(service.key), contractPath(service.key, contract.key)];
  const write = (when: Partial<Backdating> | void): Promise<unknown> =>
    stored
      ? api(withQuery(path, { ...when }), {
          method: 'PUT',
          body: contract,
          headers: { 'If-Match': stored.etag },
        })
      : api(listPath, { body: contract });
  const save = useAction(
    (when: Partial<Backdating> | void) =>
      write(when).catch((error: unknown) => {
        onRefused(error);
        throw error;
      }),
    { done: 'The contract was saved.', onSuccess: () => navigate(path) },
  );
  const previewing = usePreview(listPath, stored ? null : contract);
  if (stored) {
    return (
      <TermsDialog
        path={listPath}
        contract={contract}
        terms={{}}
        onSubmit={save.mutate}
        onClose={onClose}
        busy={save.isPending}
        error={save.error}
      />
    );
  }
  return (
    <PreviewedDialog
      title={`Add ${contract.name ?? contract.key}?`}
      description="It is judged over the record from its first day on. Periods that have closed are frozen with these terms."
      submitLabel="Add contract"
      previewing={previewing}
      action={save}
      onClose={onClose}
    />
  );
}

function Editor({ service, stored }: Start): ReactNode {
  const form = useForm<Contract>(contractSchema, () => stored?.view.settings ?? proposal(service));
  const [isSaving, setSaving] = useState(false);
  const view = stored?.view;
  const { from, until } = form.root.value;
  const isReadOnly = view?.editable === false;
  const back = view
    ? { to: contractPath(service.key, view.key), label: view.name }
    : { to: contractsPath(service.key), label: 'Contracts' };
  return (
    <Page
      narrow
      title={view ? 'Contract' : 'Add a contract'}
      back={back}
      description={`For ${service.name ?? service.key}.`}
    >
      {isReadOnly && (
        <Notice>
          {view.archived || view.source !== 'file'
            ? 'This contract, or its service, is archived. Restore it to change it.'
            : 'The config file sets this contract, so it is read-only here. Change the file and restart Nines.'}
        </Notice>
      )}
      <ReadOnly value={isReadOnly}>
        <Fields>
          <ContractFields contract={form.root} monitors={service.monitors} isNew={!view} />
          <TermsCards
            sla={form.root.at('sla')}
            serviceKey={service.key}
            contract={{ key: view?.key, from, until }}
          />
        </Fields>
      </ReadOnly>
      {isReadOnly ? (
        !view.archived && <BackdateCard serviceKey={service.key} contract={view.settings} />
      ) : (
        <div className="row end">
          <LinkButton to={back.to}>Cancel</LinkButton>
          <Button variant="primary" onClick={() => setSaving(form.check())}>
            Review and save
          </Button>
        </div>
      )}
      {isSaving && (
        <SaveDialog
          service={service}
          stored={stored}
          contract={form.root.value}
          onRefused={(error) => form.refuse(mistakesOf(error))}
          onClose={() => setSaving(false)}
        />
      )}
    </Page>
  );
}

function LoadedEditor(): ReactNode {
  const { key = '', contract } = useParams();
  // Read once for each visit: from there on, the form holds the contract.
  const query = useQuery({
    queryKey: ['contract', key, contract],
    queryFn: () => readStart(key, contract),
    gcTime: 0,
    staleTime: Infinity,
  });
  if (query.data) return <Editor key={contract} {...query.data} />;
  return <PendingPage noun="Contract" query={query} back={{ to: contractsPath(key), label: 'Contracts' }} />;
}

export default function EditContractPage(): ReactNode {
  return (
    <EditorsOnly title="Contract">
      <LoadedEditor />
    </EditorsOnly>
  );
}
