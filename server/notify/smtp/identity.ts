// Who Nines says that it is. Strict relays refuse a greeting or a sender whose domain is not fully qualified.
import { isIP } from 'node:net';

export interface Identity {
  /** The name in EHLO. */
  greeting: string;
  /** As in a From header. */
  from: string;
}

interface Names {
  from: string | undefined;
  /** The user that signs in to the mail server. */
  user: string | undefined;
  publicUrl: string;
  machine: string;
}

const QUALIFIED = /^([a-z0-9]([a-z0-9-]*[a-z0-9])?\.)+[a-z0-9-]+$/i;
const LOOPBACK_NAME = /^localhost\.|\.(localhost|localdomain)$/i;
const LAST_RESORT = 'nines.invalid';

function isQualified(name: string | undefined): boolean {
  return name !== undefined && QUALIFIED.test(name) && !isIP(name) && !LOOPBACK_NAME.test(name);
}

const domainOf = (address: string | undefined): string | undefined =>
  /@([^@>\s]+)>?\s*$/.exec(address ?? '')?.[1];

export function identityOf({ from, user, publicUrl, machine }: Names): Identity {
  const publicHost = new URL(publicUrl).hostname.replace(/\.$/, '');
  const greeting = [publicHost, machine, domainOf(from), domainOf(user)].find(isQualified) ?? LAST_RESORT;
  // Providers let an account send only as itself.
  return { greeting, from: from ?? `Nines <${isQualified(domainOf(user)) ? user : `nines@${greeting}`}>` };
}
