// What the server and the sign-in page agree on about single sign-on.
import type { Role } from '../base/actor.js';

export interface OidcSettings {
  issuer: string;
  clientId: string;
  clientSecret: string;
  name: string;
  roles: { group: string; role: Role }[];
  /** In lower case. */
  domains: string[];
  groupsClaim: string;
}

/** Only the name travels in the address, so that a crafted link cannot put words on the sign-in page. */
export const SIGN_ON_FAILURES = {
  unavailable:
    'The provider did not answer as it should. Try again in a moment. Nines’s log has the details.',
  expired:
    'This sign-in took too long, was used already, or began in another browser or at another address. Try again.',
  refused: 'The provider did not confirm who you are. Try again. Nines’s log has the details.',
  'no-address': 'The provider did not tell your mail address. Ask whoever runs Nines.',
  unverified: 'The provider has not verified your mail address. Verify it there, and try again.',
  taken: 'Your address belongs to an account that someone else at the provider signs in to. Ask an admin.',
  'not-invited': 'You have no access to this Nines. Ask an admin to invite you.',
} as const;

export type SignOnFailure = keyof typeof SIGN_ON_FAILURES;

const MAX_PATH_CHARACTERS = 1500;

/** Only a page of this Nines, so that a crafted link cannot lead elsewhere after signing in. */
export function localPath(next: string | null | undefined): string {
  return next && next.length <= MAX_PATH_CHARACTERS && /^\/([\w?#-]|$)/.test(next) ? next : '/';
}
