import { defineChannel, hostOf, urlField } from '../channel-spec.js';

export const mattermost = defineChannel({
  type: 'mattermost',
  label: 'Mattermost',
  hint: 'Under Integrations, add an incoming webhook.',
  fields: { url: urlField() },
  describe: hostOf,
});
