import type { ReactNode } from 'react';
import type { Service } from '../../server/model/service/service.js';
import { BadgeLinks } from '../status/badge-links.js';
import { Card, Switch } from '../ui/index.js';
import { ListInput, TextInput } from './controls.js';
import type { Binding } from './form.js';
import { Fields } from './layout.js';

/** `isPublished` holds once `public` has been saved, as the badges exist only from then on. */
export function GeneralTab({
  service,
  isPublished,
}: {
  service: Binding<Service>;
  isPublished: boolean;
}): ReactNode {
  return (
    <>
      <Card title="Name and tags">
        <Fields>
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
        </Fields>
      </Card>
      <Card title="Status page">
        <Fields>
          <Switch
            label="Show it on the public status page"
            hint="Anyone can then see its name, status and availability, and use its badges. Addresses and errors stay private."
            checked={service.value.public}
            onChange={service.at('public').set}
          />
        </Fields>
        {isPublished && service.value.public && <BadgeLinks serviceKey={service.value.key} />}
      </Card>
    </>
  );
}
