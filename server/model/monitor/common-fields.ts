// Fields that several kinds of monitor take. The form has a control for each.
import { z } from 'zod';
import { durationSchema } from '../base/duration.js';
import { field, secret } from '../base/marks.js';
import { proxyUrlSchema } from './network.js';

export const MAX_TEXT_CHARACTERS = 1_000_000;

/** It holds the text of a file: reading nines.yaml swaps the path for that. */
export const fileTextSchema = field(z.string().min(1).max(MAX_TEXT_CHARACTERS), {
  file: true,
  multiline: true,
});

export const tlsSchema = z
  .strictObject({
    ca: field(fileTextSchema, { secret: 'pem' })
      .optional()
      .describe(
        'A root, an intermediate or the server’s own certificate, to trust in place of the machine’s ' +
          'authorities. Those are Node’s, the system’s, and the ones in `SSL_CERT_FILE`, `SSL_CERT_DIR` and ' +
          '`NODE_EXTRA_CA_CERTS`, read once at start. Nines does not fetch an intermediate that the server ' +
          'leaves out.',
      ),
    cert: field(fileTextSchema, { secret: 'pem' }).optional().describe('A client certificate, in PEM.'),
    key: secret(fileTextSchema).optional().describe('The client certificate’s private key, in PEM.'),
    verify: z.boolean().optional().describe('With `false`, any certificate is accepted.'),
  })
  .refine(({ cert, key }) => !cert === !key, 'A client certificate needs both cert and key.');

/** `false` goes directly, whatever `network.proxy` says. */
export const proxySchema = field(
  z.union([proxyUrlSchema, z.literal(false)], 'Give the address of a proxy, or false for none.'),
  { secret: 'url' },
);

export const slowerThanSchema = durationSchema({ min: '1ms' });
