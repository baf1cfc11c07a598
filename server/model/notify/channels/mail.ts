import { z } from 'zod';
import { emailSchema } from '../../base/fields.js';
import { field } from '../../base/marks.js';
import { defineChannel } from '../channel-spec.js';

export const mail = defineChannel({
  type: 'mail',
  label: 'Mail',
  hint: 'A list of addresses that many services can share.',
  fields: {
    to: field(z.array(emailSchema).min(1).max(50), {
      label: 'Send to',
      hint: 'Mail addresses, with commas between them.',
    }),
  },
  describe: ({ to }) => to.join(', '),
});
