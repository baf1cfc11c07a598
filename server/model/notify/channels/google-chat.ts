import { defineChannel, hostOf, urlField } from '../channel-spec.js';

export const googleChat = defineChannel({
  type: 'google-chat',
  label: 'Google Chat',
  hint: 'In the space’s Apps & integrations, add a webhook.',
  fields: { url: urlField() },
  describe: hostOf,
});
