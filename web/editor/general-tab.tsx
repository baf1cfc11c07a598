import type { ReactNode } from 'react';
import type { Service } from '../../server/model/service.js';
import { Card, Switch } from '../ui/index.js';
import { ListInput, TextInput } from './controls.js';
import type { Part } from './form.js';
import { Fields } from './layout.js';

export function GeneralTab({ service }: { service: Part<Service> }): ReactNode {
  return (
    <Fields>
      <Card title="Name and tags">
        <TextInput
          part={service.at('name')}
          label="Service name"
          optional
          hint={`Links and the API know it as “${service.value.key}”, which never changes.`}
        />
        <ListInput
          part={service.at('tags')}
          label="Tags"
          optional
          placeholder="payments, europe"
          hint="To filter the overview. Put commas between them."
        />
      </Card>
      <Card title="Status page">
        <Switch
          label="Show it on the public status page"
          hint="Anyone can then see its name, status and availability, and use its badges. Addresses and errors stay private."
          checked={service.value.public}
          onChange={service.at('public').set}
        />
      </Card>
    </Fields>
  );
}
