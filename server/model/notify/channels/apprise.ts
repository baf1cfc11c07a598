import { defineChannel, hostOf, urlField } from '../channel-spec.js';

export const apprise = defineChannel({
  type: 'apprise',
  label: 'Apprise',
  hint: 'Save your destinations under a key on an Apprise API server.',
  fields: {
    url: urlField({ label: 'Notify URL', placeholder: 'http://apprise:8000/notify/KEY' }).describe(
      'The address of an Apprise API server, ending in `/notify/KEY`. Its answer 424 is not retried, ' +
        'because some recipients have the message.',
    ),
  },
  describe: hostOf,
});
