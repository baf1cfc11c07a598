import { defineChannel, hostOf, urlField } from '../channel-spec.js';

export const slack = defineChannel({
  type: 'slack',
  label: 'Slack',
  hint: 'Create a Slack app, switch on Incoming Webhooks, and add one for the channel.',
  fields: { url: urlField() },
  describe: hostOf,
});
