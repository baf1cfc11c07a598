import { z } from 'zod';
import { secret } from '../../base/marks.js';
import { MASK } from '../../secrets/secret-url.js';
import { defineChannel, hostOf, urlField } from '../channel-spec.js';

const EXAMPLE = 'https://ntfy.sh/my-topic';
export const NTFY_TOPIC = /\/([\w-]{1,64})\/?$/;

const namesTopic = (url: string): boolean =>
  !URL.canParse(url) || url.includes(MASK) || NTFY_TOPIC.test(new URL(url).pathname);

export const ntfy = defineChannel({
  type: 'ntfy',
  label: 'ntfy',
  hint: 'Subscribe to a topic in the ntfy app. On a public server, choose a name that nobody can guess.',
  fields: {
    url: urlField({ label: 'Topic URL', placeholder: EXAMPLE })
      .refine(namesTopic, `End it with the topic, as in ${EXAMPLE}.`)
      .describe('The server’s address, ending in the topic.'),
    token: secret(
      z
        .string()
        .max(500)
        .regex(/^[!-~]+$/, 'Give the token, with no spaces.'),
      { label: 'Access token' },
    )
      .optional()
      .describe('An access token, if the topic needs one.'),
  },
  describe: hostOf,
});
