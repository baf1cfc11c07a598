import { Plus, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import {
  MAX_SHARED_CAUSES,
  type Part,
  type Plan,
  type SharedCause,
} from '../../../server/model/plan/plan.js';
import { changeParts } from '../../../server/planner/parts.js';
import { Button, FormDialog, TextField } from '../../ui/index.js';
import type { Draft } from '../state/use-draft.js';
import { usePlanForm } from '../state/use-plan-form.js';
import { FailureFields, SourceFields } from './part-fields.js';

interface Entry {
  cause: SharedCause;
  /** What the parts call it. */
  was?: string;
}

/** Parts follow a cause that is renamed, and leave one that is removed. */
function withCauses(plan: Plan, entries: Entry[]): Plan {
  const renamed = (name: string): string[] =>
    entries.filter(({ was }) => was === name).map(({ cause }) => cause.name);
  const moved = changeParts(plan, (part) => {
    const across = part.across?.flatMap(renamed);
    return { ...part, across: across?.length ? across : undefined };
  });
  return { ...moved, shared: entries.length > 0 ? entries.map(({ cause }) => cause) : undefined };
}

export function SharedDialog({ draft, onClose }: { draft: Draft; onClose: () => void }): ReactNode {
  const [plan] = useState(draft.plan);
  const [entries, setEntries] = useState(
    (plan.shared ?? []).map((cause): Entry => ({ cause, was: cause.name })),
  );
  const { submit, errorOf, error } = usePlanForm(withCauses(plan, entries), ['shared'], (changed) => {
    draft.change(changed);
    onClose();
  });
  const fieldsOf = ({ cause, was }: Entry, index: number): ReactNode => {
    function set(fields: Partial<Part>): void {
      const measured = cause.measured?.filter((field) => !(field in fields));
      setEntries(
        entries.with(index, {
          was,
          cause: { ...cause, measured: measured?.length ? measured : undefined, ...fields },
        }),
      );
    }
    const props = { part: cause, set, errorOf: errorOf.bind(null, index) };
    return (
      <section key={index} className="plan-option" aria-label={`Shared cause ${index + 1}`}>
        <div className="plan-window-foot">
          <TextField
            label="Name"
            value={cause.name}
            onChange={(name) => set({ name })}
            error={errorOf(index, 'name')}
          />
          <Button size="small" icon={Trash2} onClick={() => setEntries(entries.toSpliced(index, 1))}>
            Remove
          </Button>
        </div>
        <FailureFields {...props} />
        <SourceFields {...props} />
      </section>
    );
  };
  const add = (): void => setEntries([...entries, { cause: { name: '', mtbf: '1y', mttr: '4h' } }]);
  return (
    <FormDialog
      wide
      title="Zones and other shared causes"
      description="A shared cause stops every replica that is in it at once. To put a part's replicas in one, edit that part."
      submitLabel="Apply"
      {...{ onSubmit: submit, onClose, error }}
    >
      {entries.map(fieldsOf)}
      <div className="row">
        <Button size="small" icon={Plus} disabled={entries.length >= MAX_SHARED_CAUSES} onClick={add}>
          Add a shared cause
        </Button>
      </div>
    </FormDialog>
  );
}
