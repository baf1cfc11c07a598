import { z } from 'zod';
import { secret } from '../../base/marks.js';
import { defineChannel, hostOf, urlField } from '../channel-spec.js';

export const webhook = defineChannel({
  type: 'webhook',
  label: 'Webhook',
  hint: 'Nines posts each message as JSON to a system of your own.',
  audience: 'program',
  fields: {
    url: urlField(),
    secret: secret(z.string().min(1).max(500), { label: 'Signing secret' }).optional(),
  },
  describe: hostOf,
});
