import { Plus, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Plan } from '../../../server/model/plan/plan.js';
import { currencyOf } from '../../../server/planner/wording.js';
import { Button, FieldGroup, FormDialog, IconButton, TextField } from '../../ui/index.js';
import { NumberField } from './number-fields.js';
import type { Draft } from '../state/use-draft.js';
import { type ErrorOf, usePlanForm } from '../state/use-plan-form.js';

type Tier = NonNullable<Plan['credits']>[number];

interface CreditFieldsProps {
  tiers: Tier[];
  setTiers: (tiers: Tier[]) => void;
  target: number;
  errorOf: ErrorOf;
}

function CreditFields({ tiers, setTiers, target, errorOf }: CreditFieldsProps): ReactNode {
  const tierField = (index: number, field: keyof Tier, label: string): ReactNode => (
    <NumberField
      label={label}
      suffix="%"
      value={tiers[index]![field]}
      onChange={(value) => setTiers(tiers.with(index, { ...tiers[index]!, [field]: value }))}
      error={errorOf('credits', index, field)}
    />
  );
  return (
    <FieldGroup label="Credits" error={errorOf('credits')}>
      <div className="stack tight">
        {tiers.map((_, index) => (
          <div key={index} className="plan-tier">
            {tierField(index, 'below', 'In a month below')}
            {tierField(index, 'percent', 'You pay back')}
            <IconButton
              icon={Trash2}
              label={`Remove credit ${index + 1}`}
              onClick={() => setTiers(tiers.toSpliced(index, 1))}
            />
          </div>
        ))}
        <Button size="small" icon={Plus} onClick={() => setTiers([...tiers, { below: target, percent: 10 }])}>
          Add a credit
        </Button>
      </div>
    </FieldGroup>
  );
}

export function TermsDialog({ draft, onClose }: { draft: Draft; onClose: () => void }): ReactNode {
  const [name, setName] = useState(draft.plan.name);
  const [amount, setAmount] = useState(draft.plan.fee?.amount);
  const [currency, setCurrency] = useState(currencyOf(draft.plan) ?? 'USD');
  const [tiers, setTiers] = useState(draft.plan.credits ?? []);
  const fee = amount === undefined ? undefined : { amount, currency };
  const candidate = {
    ...draft.plan,
    name,
    fee,
    currency: fee ? undefined : currency,
    credits: tiers.length > 0 ? tiers : undefined,
  };
  const { submit, errorOf, error } = usePlanForm(candidate, [], (plan) => {
    draft.change(plan);
    onClose();
  });
  return (
    <FormDialog
      title="Name, currency and credits"
      description="With a fee and credits, the planner shows what missed months would cost you."
      submitLabel="Apply"
      {...{ onSubmit: submit, onClose, error }}
    >
      <TextField label="Name" value={name} onChange={setName} error={errorOf('name')} />
      <div className="field-row">
        <NumberField
          label="Customers pay, a month"
          optional
          value={amount}
          onChange={setAmount}
          error={errorOf('fee', 'amount')}
        />
        <TextField
          label="Currency, of costs too"
          value={currency}
          onChange={(code) => setCurrency(code.toUpperCase())}
          error={errorOf('fee', 'currency') ?? errorOf('currency')}
        />
      </div>
      <CreditFields {...{ tiers, setTiers, errorOf }} target={draft.plan.target} />
    </FormDialog>
  );
}
