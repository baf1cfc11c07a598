import { defineChannel, hostOf, urlField } from '../channel-spec.js';

export const teams = defineChannel({
  type: 'teams',
  label: 'Microsoft Teams',
  hint: 'In the channel’s Workflows, choose the template that posts when a webhook request is received.',
  fields: {
    url: urlField().describe(
      'The address of a workflow’s webhook. Teams answers before it posts, so Nines cannot see a workflow fail.',
    ),
  },
  describe: hostOf,
});
