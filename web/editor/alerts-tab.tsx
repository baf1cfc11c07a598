import type { ReactNode } from 'react';
import { MASK } from '../../server/model/secrets/secret-url.js';
import type { Service } from '../../server/model/service/service.js';
import { ChannelChoice } from '../alerts/channel-choice.js';
import { Card } from '../ui/index.js';
import { ListInput, SecretInput, TextInput } from './controls.js';
import type { Binding } from './form.js';
import { Fields, Rows } from './layout.js';

export function RecipientsInput({ service }: { service: Binding<Service> }): ReactNode {
  return (
    <ListInput
      part={service.at('notify')}
      label="Send alerts to"
      optional
      inputMode="email"
      placeholder="shop-team@example.com"
      hint="Mail addresses, with commas between them."
    />
  );
}

export function AlertsTab({ service }: { service: Binding<Service> }): ReactNode {
  return (
    <Fields>
      <Card title="Mail" subtitle="Who hears of outages, a burning budget and each period’s statement?">
        <RecipientsInput service={service} />
      </Card>
      <ChannelChoice part={service.at('channels')} />
      <Card title="Dependencies" subtitle="Is it reached through another service, such as a gateway?">
        <ListInput
          part={service.at('dependsOn')}
          label="Depends on"
          optional
          placeholder="gateway"
          hint="Keys of services, with commas between them. While one is down, this one keeps quiet. Its downtime still counts."
        />
      </Card>
      <Card title="Webhooks" subtitle="Alerts can also go to a system of your own.">
        <Rows part={service.at('webhooks')} noun="webhook" create={() => ({ url: '' })}>
          {(webhook) => (
            <>
              <TextInput
                part={webhook.at('url')}
                label="Webhook URL"
                inputMode="url"
                placeholder="https://chat.example.com/hooks/…"
                hint={
                  webhook.value.url.includes(MASK)
                    ? 'Stored, and never shown in full. Type over it to replace it.'
                    : undefined
                }
              />
              <SecretInput
                part={webhook.at('secret')}
                label="Signing secret"
                optional
                hint="Lets the receiver check that a message is from Nines."
              />
            </>
          )}
        </Rows>
      </Card>
    </Fields>
  );
}
