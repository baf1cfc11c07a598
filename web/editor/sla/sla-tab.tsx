import type { ReactNode } from 'react';
import type { Service } from '../../../server/model/service/service.js';
import { Card, RadioGroup } from '../../ui/index.js';
import { CheckInput, TextInput } from '../controls.js';
import type { Binding } from '../form.js';
import { Fields } from '../layout.js';
import { TermsCards } from './terms-cards.js';

const DOWN_WHEN = [
  { value: 'any', label: 'Any of its monitors is down', hint: 'Customers need all of them.' },
  { value: 'all', label: 'All of its monitors are down', hint: 'Each can stand in for the others.' },
] as const;

export function SlaTab({ service }: { service: Binding<Service> }): ReactNode {
  return (
    <Fields>
      <TermsCards sla={service.at('sla')} serviceKey={service.value.key}>
        <RadioGroup
          label="The service is down when"
          options={DOWN_WHEN}
          value={service.value.downWhen}
          onChange={service.at('downWhen').set}
        />
      </TermsCards>
      <Card title="Parties" subtitle="Whom do the statements name?">
        <div className="field-row">
          <TextInput part={service.at('parties').at('supplier')} label="Supplier" optional />
          <TextInput part={service.at('parties').at('customer')} label="Customer" optional />
        </div>
        <CheckInput
          part={service.at('supplier')}
          label="This is a supplier’s promise to us"
          hint="Its credits are then claims, and are totalled apart from what we owe."
        />
      </Card>
    </Fields>
  );
}
