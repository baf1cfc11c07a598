import type { ReactNode } from 'react';
import type { Service } from '../../../server/model/service/service.js';
import { sizeOf } from '../../../server/model/sla/credits.js';
import type { Sla } from '../../../server/model/sla/sla.js';
import { Card, RadioGroup } from '../../ui/index.js';
import { DurationInput, NumberInput, TextInput } from '../controls.js';
import type { Binding } from '../form.js';
import { Fields, Rows } from '../layout.js';
import { HoursFields } from './hours-fields.js';
import { MaintenanceFields } from './maintenance-fields.js';
import { PromiseFields } from './promise-fields.js';

const DOWN_WHEN = [
  { value: 'any', label: 'Any of its monitors is down', hint: 'Customers need all of them.' },
  { value: 'all', label: 'All of its monitors are down', hint: 'Each can stand in for the others.' },
] as const;
const UNKNOWN = [
  { value: 'ignore', label: 'Is left out', hint: 'Reports say how much of the period is unknown.' },
  { value: 'up', label: 'Counts as up' },
  { value: 'down', label: 'Counts as down' },
] as const;

/** Each tier starts a step below the one before, and gives more back. */
function nextTier({ target, credits = [] }: Sla): Sla['credits'][number] {
  const last = credits.at(-1);
  return last
    ? { below: Math.max(1, Math.ceil(last.below) - 1), percent: Math.min(100, sizeOf(last) + 15) }
    : { below: target, percent: 10 };
}

function CreditFields({ sla }: { sla: Binding<Sla> }): ReactNode {
  const fee = sla.at('fee');
  const setAmount = (amount: number | undefined): void =>
    fee.set(amount === undefined ? undefined : { amount, currency: fee.value?.currency ?? 'USD' });
  const currency = fee.at('currency');
  return (
    <>
      <Rows part={sla.at('credits')} noun="credit tier" create={() => nextTier(sla.value)}>
        {(tier) => (
          <div className="field-row">
            <NumberInput part={tier.at('below')} label="Availability below" suffix="%" />
            <NumberInput
              part={(tier as Binding<{ percent: number }>).at('percent')}
              label="Share of the fee owed"
              suffix="%"
            />
          </div>
        )}
      </Rows>
      <div className="field-row">
        <NumberInput
          part={{ ...fee.at('amount'), set: setAmount }}
          label={`Fee for each ${sla.value.period}`}
          optional
          hint="Turns a credit into money."
        />
        {fee.value && (
          <TextInput
            part={{ ...currency, set: (code: string) => currency.set(code.toUpperCase()) }}
            label="Currency"
            maxLength={3}
            hint="Such as USD or EUR."
          />
        )}
      </div>
    </>
  );
}

export function SlaTab({ service }: { service: Binding<Service> }): ReactNode {
  const sla = service.at('sla');
  const zone = `Times are in ${sla.value.timezone}.`;
  return (
    <Fields>
      <Card title="The promise" subtitle="Before a change is saved, you see what it does to the figures.">
        <PromiseFields sla={sla} />
      </Card>
      <Card title="Business hours" subtitle={`When does downtime count? ${zone}`}>
        <HoursFields hours={sla.at('hours')} />
      </Card>
      <Card title="Maintenance windows" subtitle={`When is downtime planned? ${zone}`}>
        <MaintenanceFields sla={sla} />
      </Card>
      <Card
        title="Credits"
        subtitle="What is owed when the promise is missed? The highest tier that applies counts."
      >
        <CreditFields sla={sla} />
      </Card>
      <Card title="Parties" subtitle="Whom do the statements name?">
        <div className="field-row">
          <TextInput part={service.at('parties').at('supplier')} label="Supplier" optional />
          <TextInput part={service.at('parties').at('customer')} label="Customer" optional />
        </div>
      </Card>
      <Card title="What counts as down">
        <RadioGroup
          label="The service is down when"
          options={DOWN_WHEN}
          value={service.value.downWhen}
          onChange={service.at('downWhen').set}
        />
        <RadioGroup
          label="Unknown time, in which no check could tell"
          options={UNKNOWN}
          value={sla.value.unknown}
          onChange={sla.at('unknown').set}
        />
        <div className="field-row">
          <DurationInput
            part={sla.at('minimumOutage')}
            label="Ignore outages shorter than"
            units={['m', 's', 'h']}
          />
        </div>
      </Card>
    </Fields>
  );
}
