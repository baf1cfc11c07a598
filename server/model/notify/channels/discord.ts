import { defineChannel, hostOf, urlField } from '../channel-spec.js';

export const discord = defineChannel({
  type: 'discord',
  label: 'Discord',
  hint: 'In the channel’s settings, open Integrations and create a webhook.',
  fields: { url: urlField() },
  describe: hostOf,
});
