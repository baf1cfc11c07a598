import type { ReactNode } from 'react';
import { keyFor } from '../../server/model/base/keys.js';
import type { Contract } from '../../server/model/service/contract.js';
import { ListInput, TextInput } from '../editor/controls.js';
import type { Binding } from '../editor/form.js';
import { Card, Checkbox, FieldGroup } from '../ui/index.js';

export interface MonitorChoice {
  key: string;
  name?: string;
}

function MonitorChoices({
  part,
  monitors,
}: {
  part: Binding<string[] | undefined>;
  monitors: MonitorChoice[];
}): ReactNode {
  const chosen = part.value ?? [];
  const archived = chosen.filter((key) => !monitors.some((monitor) => monitor.key === key));
  const choices = [...monitors, ...archived.map((key) => ({ key, name: `${key} (archived)` }))];
  if (choices.length === 1 && chosen.length === 0) return null;
  function toggle(key: string, isOn: boolean): void {
    const keys = isOn ? [...chosen, key] : chosen.filter((other) => other !== key);
    part.set(keys.length > 0 ? keys : undefined);
  }
  return (
    <FieldGroup
      label="Measured by"
      hint="With none ticked, it is measured by all monitors. Imported and added outages always count."
      error={part.mistakes[0]?.hint}
    >
      {choices.map(({ key, name }) => (
        <Checkbox
          key={key}
          label={name ?? key}
          checked={chosen.includes(key)}
          onChange={(isOn) => toggle(key, isOn)}
        />
      ))}
    </FieldGroup>
  );
}

interface FieldsProps {
  contract: Binding<Contract>;
  monitors: MonitorChoice[];
  isNew: boolean;
}

/** All of a contract but its SLA. */
export function ContractFields({ contract, monitors, isNew }: FieldsProps): ReactNode {
  const [name, key] = [contract.at('name'), contract.at('key')];
  function setName(text: string | undefined): void {
    // The key follows the name until someone types one.
    if (isNew && key.value === keyFor(name.value ?? '', '')) key.set(keyFor(text ?? '', ''));
    name.set(text || undefined);
  }
  return (
    <Card title="Who and when" subtitle="The service’s maintenance windows apply to the contract too.">
      <div className="field-row">
        <TextInput part={{ ...name, set: setName }} label="Customer" hint="Printed on its statements." />
        <TextInput
          part={key}
          label="Key"
          disabled={!isNew}
          hint="For links and file names. It never changes."
        />
      </div>
      <div className="field-row">
        <TextInput
          part={contract.at('from')}
          type="date"
          label="First day"
          optional
          hint="Left empty, it is judged over the whole record."
        />
        <TextInput part={contract.at('until')} type="date" label="Last day" optional />
      </div>
      <ListInput
        part={contract.at('contacts')}
        label="Contacts"
        optional
        placeholder="ops@example.com"
        hint="They get a statement only when an editor sends it."
      />
      <MonitorChoices part={contract.at('monitors')} monitors={monitors} />
    </Card>
  );
}
