import { z } from 'zod';
import { secret } from '../../base/marks.js';
import { defineChannel, hostOf, urlField } from '../channel-spec.js';

export const webhook = defineChannel({
  type: 'webhook',
  label: 'Webhook',
  hint: 'Nines posts each message as JSON to a system of your own.',
  audience: 'program',
  fields: {
    url: urlField().describe(
      'Where each message is posted as JSON. Any 2xx answer counts as delivered, and redirects are not followed.',
    ),
    secret: secret(z.string().min(1).max(500), { label: 'Signing secret' })
      .optional()
      .describe('Signs each delivery.'),
  },
  describe: hostOf,
});
