import type { Context } from '../context.js';

/** A viewer's token for the service by which Nines watches itself. Every process derives the same one. */
export function selfCheckToken(context: Context): string {
  return context.secretBox.derive('self-check token').toString('base64url');
}
