import { type ReactNode, useState } from 'react';
import { useNavigate } from 'react-router';
import type { SavedPlan } from '../../../server/model/api/plan.js';
import type { ServiceList } from '../../../server/model/api/service.js';
import type { Plan } from '../../../server/model/plan/plan.js';
import { api, useAction, useApi } from '../../api/index.js';
import { ActionDialog, type Option, RadioGroup, Select, TextField } from '../../ui/index.js';
import { savedPlanPath } from '../links.js';
import type { Start } from '../state/use-start.js';

/** Services by name. `known` is there from the start, and also if it is archived or beyond the first page. */
export function useServiceOptions(known?: { key: string; name: string }): Option[] {
  const listed = useApi<ServiceList>('/services?limit=1000').data?.services ?? [];
  const services = known && !listed.some(({ key }) => key === known.key) ? [known, ...listed] : listed;
  return services.map(({ key, name }) => ({ value: key, label: name }));
}

interface SaveDialogProps {
  plan: Plan;
  start: Start;
  /** The version that was on screen when the plan was opened. */
  version: number | undefined;
  onSaved: (saved: SavedPlan) => void;
  onClose: () => void;
}

export function SaveDialog({
  plan,
  start: { saved, evidence },
  version,
  onSaved,
  onClose,
}: SaveDialogProps): ReactNode {
  const navigate = useNavigate();
  const [name, setName] = useState(plan.name);
  const [service, setService] = useState(saved?.service ?? evidence?.service.key ?? '');
  const [way, setWay] = useState(saved ? 'replace' : 'new');
  const services = useServiceOptions(evidence?.service);
  const body = { plan: { ...plan, name }, service: service || null };
  const save = useAction(
    () =>
      saved && way === 'replace'
        ? api<SavedPlan>(`/plans/${saved.id}`, {
            method: 'PUT',
            body,
            headers: { 'If-Match': `"${version}"` },
          })
        : api<SavedPlan>('/plans', { body }),
    {
      done: 'The plan is saved.',
      onSuccess(result) {
        onSaved(result);
        onClose();
        void navigate(savedPlanPath(result.id));
      },
    },
  );
  return (
    <ActionDialog
      title="Save this plan"
      submitLabel="Save"
      action={save}
      shownFields={['plan.name', 'service']}
      onClose={onClose}
    >
      {saved && (
        <RadioGroup
          label="Where"
          hideLabel
          value={way}
          onChange={setWay}
          options={[
            { value: 'replace', label: `Replace "${saved.plan.name}"` },
            { value: 'new', label: 'Save as a new plan' },
          ]}
        />
      )}
      <TextField label="Name" value={name} onChange={setName} error={save.fields['plan.name']} />
      <Select
        label="It is the design of"
        hint="A service's page shows its latest plan beside what was promised and measured."
        options={[{ value: '', label: 'No service' }, ...services]}
        value={service}
        onChange={setService}
        error={save.fields.service}
      />
    </ActionDialog>
  );
}
