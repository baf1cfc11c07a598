import { type ReactNode, useState } from 'react';
import type { FieldPath } from '../../../server/model/base/errors.js';
import type { Part, Plan } from '../../../server/model/plan/plan.js';
import { changePart, listParts } from '../../../server/planner/parts.js';
import { FormDialog, Select, TextField } from '../../ui/index.js';
import { MaintenanceFields } from './maintenance-fields.js';
import { CopyFields, FailureFields, ReachFields, SourceFields } from './part-fields.js';
import type { Draft } from '../state/use-draft.js';
import { usePlanForm } from '../state/use-plan-form.js';

/** A part to edit, or the group to add one to. The plan itself is the group with the empty path. */
export type PartTarget = { path: FieldPath } | { inside: FieldPath };

const KINDS = [
  { value: 'single', label: 'One thing that can fail, such as a provider or a bad release' },
  { value: 'web', label: 'Web servers' },
  { value: 'database', label: 'Database servers' },
  { value: 'parts', label: 'A group of parts that must all work, such as a region' },
  { value: 'anyOf', label: 'A choice of different parts, such as two providers' },
] as const;
type Kind = (typeof KINDS)[number]['value'];

const component = (name: string): Part => ({ name, mtbf: '180d', mttr: '1h' });
const kindOf = (part: Part): Kind => (part.parts ? 'parts' : part.anyOf ? 'anyOf' : (part.role ?? 'single'));

/** `original` supplies what the new kind needs, so that trying another kind and going back loses nothing. */
function asKind(part: Part, kind: Kind, original: Part): Part {
  const { role, parts, anyOf, mtbf, availability, mttr, repairSpread, ...shared } = part;
  const inner = original.parts ?? original.anyOf ?? [component('First part'), component('Second part')];
  if (kind === 'parts') return { ...shared, parts: inner };
  if (kind === 'anyOf') return { ...shared, replicas: undefined, anyOf: inner };
  const source = [part, original].find((one) => one.mtbf ?? one.availability) ?? component('');
  const failures = { mtbf: source.mtbf, availability: source.availability, mttr: source.mttr };
  return {
    ...shared,
    ...failures,
    repairSpread: source.repairSpread,
    role: kind === 'single' ? undefined : kind,
  };
}

function place(plan: Plan, target: PartTarget, part: Part): { plan: Plan; path: FieldPath } {
  if ('path' in target) return { plan: changePart(plan, target.path, () => part), path: target.path };
  const { inside } = target;
  if (inside.length === 0)
    return { plan: { ...plan, parts: [...plan.parts, part] }, path: ['parts', plan.parts.length] };
  const group = partAt(plan, inside);
  const field = group.anyOf ? 'anyOf' : 'parts';
  const grown = { ...group, [field]: [...group[field]!, part] };
  return { plan: changePart(plan, inside, () => grown), path: [...inside, field, group[field]!.length] };
}

function partAt(plan: Plan, path: FieldPath): Part {
  return listParts(plan).find((placed) => placed.path.join() === path.join())!.part;
}

interface PartDialogProps {
  draft: Draft;
  target: PartTarget;
  onClose: () => void;
}

export function PartDialog({ draft, target, onClose }: PartDialogProps): ReactNode {
  // The plan is held, since the browser's Back button can change the page's while the dialog is open.
  const [plan] = useState(draft.plan);
  const isNew = !('path' in target);
  const original = isNew ? component('') : partAt(plan, target.path);
  const [part, setPart] = useState(original);
  const placed = place(plan, target, part);
  const { submit, errorOf, error } = usePlanForm(placed.plan, placed.path, (changed) => {
    draft.change(changed);
    onClose();
  });

  /** A number that someone types over is no longer the one that was measured. */
  function set(fields: Partial<Part>): void {
    const measured = part.measured?.filter((field) => !(field in fields));
    setPart({ ...part, measured: measured?.length ? measured : undefined, ...fields });
  }

  const fields = { part, set, errorOf };
  const isGroup = Boolean(part.parts ?? part.anyOf);
  return (
    <FormDialog
      wide
      title={isNew ? 'Add a part' : `Edit ${original.name}`}
      submitLabel={isNew ? 'Add' : 'Apply'}
      {...{ onSubmit: submit, onClose, error }}
    >
      <TextField
        label="Name"
        value={part.name}
        onChange={(name) => set({ name })}
        error={errorOf('name') && 'Give it a name of up to 200 characters.'}
      />
      <Select
        label="What is it?"
        hint={isGroup && 'Edit the parts inside it in the list of parts, once you are done here.'}
        options={KINDS}
        value={kindOf(part)}
        onChange={(kind) => setPart(asKind(part, kind, original))}
      />
      {!isGroup && <FailureFields {...fields} />}
      <CopyFields {...fields} />
      <ReachFields
        {...fields}
        shared={(plan.shared ?? []).map(({ name }) => name)}
        isTop={placed.path.length === 2}
      />
      <MaintenanceFields {...fields} />
      <SourceFields {...fields} />
    </FormDialog>
  );
}
