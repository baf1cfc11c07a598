import type { ReactNode } from 'react';
import { RECLASSIFICATIONS, type ReclassificationInput } from '../../server/model/api/outage.js';
import { KIND_LABELS } from '../../server/model/wording/verdict.js';
import { RadioGroup, TextField } from '../ui/index.js';

type Kind = ReclassificationInput['kind'];

/** `affected` is as it was typed. */
export interface KindChoice {
  kind: Kind;
  affected: string;
}

const HINTS: Record<Kind, string> = {
  maintenance: 'Planned work that had no window.',
  'third-party': 'A cause that the contract excludes.',
  'false-alarm': 'Customers were served, and the check was wrong.',
  partial: 'Only some users or requests were affected.',
};
const OPTIONS = [...RECLASSIFICATIONS, 'partial' as const].map((value) => ({
  value,
  label: KIND_LABELS[value],
  hint: HINTS[value],
}));

export function toKindInput({
  kind,
  affected,
}: KindChoice): Pick<ReclassificationInput, 'kind' | 'affected'> {
  return kind === 'partial' && affected !== '' ? { kind, affected: Number(affected) } : { kind };
}

export function isComplete({ kind, affected }: KindChoice): boolean {
  return kind !== 'partial' || affected !== '';
}

interface KindFieldsProps {
  choice: KindChoice;
  onChange(choice: KindChoice): void;
  errors: Record<string, string | undefined>;
}

export function KindFields({ choice, onChange, errors }: KindFieldsProps): ReactNode {
  return (
    <>
      <RadioGroup
        label="What was it?"
        value={choice.kind}
        onChange={(kind) => onChange({ ...choice, kind })}
        options={OPTIONS}
      />
      {choice.kind === 'partial' && (
        <TextField
          label="Share affected"
          type="number"
          step="any"
          suffix="%"
          hint="It changes the figures only under terms that weigh outages or count minutes."
          value={choice.affected}
          onChange={(affected) => onChange({ ...choice, affected })}
          error={errors.affected}
        />
      )}
    </>
  );
}
