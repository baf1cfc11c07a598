import { Plus, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { periodOf, type Plan } from '../../../server/model/plan/plan.js';
import { PERIOD_KINDS, type PeriodKind } from '../../../server/model/sla/sla.js';
import { parseDurationMs } from '../../../server/model/base/duration.js';
import { currencyOf, withPeriod } from '../../../server/planner/terms.js';
import { Button, FieldGroup, FormDialog, IconButton, Select, TextField } from '../../ui/index.js';
import { DurationField, NumberField } from './number-fields.js';
import type { Draft } from '../state/use-draft.js';
import { type ErrorOf, usePlanForm } from '../state/use-plan-form.js';

type Tier = NonNullable<Plan['credits']>[number];

const PERIODS = PERIOD_KINDS.map((value) => ({ value, label: value }));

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
            {tierField(index, 'below', 'In a period below')}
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
  const [period, setPeriod] = useState(periodOf(draft.plan));
  const [minimum, setMinimum] = useState(draft.plan.minimumOutage ?? '0s');
  const fee = amount === undefined ? undefined : { amount, currency };
  const candidate = {
    ...withPeriod(draft.plan, period),
    name,
    minimumOutage: parseDurationMs(minimum) === 0 ? undefined : minimum,
    fee,
    currency: fee ? undefined : currency,
    credits: tiers.length > 0 ? tiers : undefined,
  };
  const { submit, errorOf, error } = usePlanForm(candidate, [], (plan) => {
    draft.change(plan);
    onClose();
  });
  function choosePeriod(next: PeriodKind): void {
    setAmount(withPeriod(candidate, next).fee?.amount);
    setPeriod(next);
  }
  return (
    <FormDialog
      title="Name, terms and credits"
      description="With a fee and credits, the planner shows what missed periods would cost you."
      submitLabel="Apply"
      {...{ onSubmit: submit, onClose, error }}
    >
      <TextField label="Name" value={name} onChange={setName} error={errorOf('name')} />
      <div className="field-row">
        <Select label="Judged by the" options={PERIODS} value={period} onChange={choosePeriod} />
        <DurationField
          label="Outages count from"
          value={minimum}
          onChange={setMinimum}
          error={errorOf('minimumOutage')}
        />
      </div>
      <div className="field-row">
        <NumberField
          label={`Customers pay, a ${period}`}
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
