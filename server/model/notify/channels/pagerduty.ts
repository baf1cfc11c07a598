import { z } from 'zod';
import { secret } from '../../base/marks.js';
import { defineChannel, hostOf, urlField } from '../channel-spec.js';

export const PAGERDUTY_URL = 'https://events.pagerduty.com/v2/enqueue';

export const pagerduty = defineChannel({
  type: 'pagerduty',
  label: 'PagerDuty',
  hint: 'Add an Events API v2 integration to a PagerDuty service, and copy its integration key.',
  audience: 'pager',
  events: ['down', 'up', 'unconfirmed'],
  fields: {
    routingKey: secret(z.string().max(200).regex(/^\S+$/, 'Give the integration key, with no spaces.'), {
      label: 'Integration key',
    }).describe('The key of an Events API v2 integration.'),
    url: urlField({ label: 'Endpoint', secret: 'url', placeholder: PAGERDUTY_URL })
      .optional()
      .describe('An endpoint other than PagerDuty’s usual one.'),
  },
  describe: ({ url = PAGERDUTY_URL }) => hostOf({ url }),
});
