import type { DetailedPeerCertificate } from 'node:tls';
import type { Finding } from '../model/monitor/check.js';
import { DAY_MS, type Instant, MINUTE_MS, toIso } from '../model/base/time.js';
import { memoByText } from '../runtime/memo.js';

const WARNING_MS = 14 * DAY_MS;
const MAX_CHAIN_LENGTH = 20;
/** A new leaf shows at once. A new intermediate under the same leaf shows after this long. */
const REMEMBERED_MS = 10 * MINUTE_MS;
const REMEMBERED_CHAINS = 20_000;

export interface Expiry {
  at: Instant;
  /** The certificate's common name. */
  subject: string;
  host: string;
}

export function earlier(one: Expiry | null, other: Expiry | null): Expiry | null {
  return !one || (other && other.at < one.at) ? other : one;
}

/** The certificate of a chain that expires first. */
export function firstExpiry(leaf: DetailedPeerCertificate, host: string): Expiry | null {
  let first: Expiry | null = null;
  let link: DetailedPeerCertificate | undefined = leaf;
  for (let depth = 0; link && depth < MAX_CHAIN_LENGTH; depth++) {
    const at = Date.parse(link.valid_to);
    if (!Number.isNaN(at)) first = earlier(first, { at, subject: String(link.subject?.CN ?? host), host });
    // A root is its own issuer.
    link = link.issuerCertificate === link ? undefined : link.issuerCertificate;
  }
  return first;
}

const slotFor = memoByText(REMEMBERED_CHAINS, () => ({ readAtMs: -Infinity, expiry: null as Expiry | null }));

/** Reading a chain is costly. One that gives cause to warn is read every time, so that its mending shows at once. */
export function rememberedExpiry(key: string, read: () => Expiry | null): Expiry | null {
  const slot = slotFor(key);
  const isFresh = performance.now() - slot.readAtMs < REMEMBERED_MS;
  if (isFresh && slot.expiry && slot.expiry.at - Date.now() > WARNING_MS) return slot.expiry;
  slot.readAtMs = performance.now();
  return (slot.expiry = read());
}

export function expiryFindings(expiry: Expiry | null, now: Instant): Finding[] {
  if (!expiry || expiry.at - now > WARNING_MS) return [];
  const when = `${expiry.at < now ? 'expired' : 'expires'} on ${toIso(expiry.at).slice(0, 10)}`;
  const message = `The certificate "${expiry.subject}" in the chain of ${expiry.host} ${when}.`;
  return [{ code: 'certificate-expiring', message }];
}
