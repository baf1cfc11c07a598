import { type ReactNode, useContext, useState } from 'react';
import type { Sla } from '../../../server/model/sla/sla.js';
import { applyTemplate, TEMPLATES } from '../../../server/model/sla/templates.js';
import { Disclosure, Notice, Select } from '../../ui/index.js';
import type { Binding } from '../form.js';
import { ReadOnly } from '../layout.js';

type Choice = keyof typeof TEMPLATES | '';

const OPTIONS = [
  { value: '' as Choice, label: 'Choose the rules that your contract has' },
  ...Object.entries(TEMPLATES).map(([value, { name }]) => ({ value: value as Choice, label: name })),
];

export function TemplateSelect({ sla, onCopy }: { sla: Binding<Sla>; onCopy(): void }): ReactNode {
  const [choice, setChoice] = useState<Choice>('');
  const isReadOnly = useContext(ReadOnly);
  function choose(next: Choice): void {
    setChoice(next);
    if (next === '') return;
    sla.set(applyTemplate(sla.value, TEMPLATES[next]));
    onCopy();
  }
  if (isReadOnly) return null;
  return (
    <Disclosure summary="Start from a template">
      <Select
        label="Template"
        hint="It replaces the target, the period, the credits and the rules for downtime."
        options={OPTIONS}
        value={choice}
        onChange={choose}
      />
      {choice !== '' && (
        <Notice role="status">
          Its terms are copied in. Check each figure against your contract, and that the fee is for one{' '}
          {sla.value.period}.
        </Notice>
      )}
    </Disclosure>
  );
}
