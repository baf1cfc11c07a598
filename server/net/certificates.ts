import { X509Certificate } from 'node:crypto';
import type { DetailedPeerCertificate } from 'node:tls';
import type { Finding } from '../model/monitor/check.js';
import { DAY_MS, type Instant, MINUTE_MS, toIso } from '../model/base/time.js';
import { memoByText } from '../runtime/memo.js';
import { trueNow } from '../runtime/true-time.js';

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

const expiryOf = ({ validTo }: X509Certificate): Instant => Date.parse(validTo);

/** The chain as Node links it, which follows what was sent wherever that leads. */
function sentChain(leaf: DetailedPeerCertificate): X509Certificate[] {
  const links = new Set<DetailedPeerCertificate>();
  // A root is its own issuer.
  for (
    let link = leaf;
    link?.raw && !links.has(link) && links.size < MAX_CHAIN_LENGTH;
    link = link.issuerCertificate
  )
    links.add(link);
  return [...links].map(({ raw }) => new X509Certificate(raw));
}

/** Like OpenSSL, this ends the chain at the first trusted authority. Whatever was sent beyond it is spare. */
function neededChain(sent: X509Certificate[], authorities: X509Certificate[]): X509Certificate[] {
  for (const [index, link] of sent.entries()) {
    const issuers = authorities.filter((one) => link.checkIssued(one) && link.verify(one.publicKey));
    const [newest] = issuers.sort((a, b) => expiryOf(b) - expiryOf(a));
    if (newest) return [...sent.slice(0, index + 1), newest];
    if (authorities.some(({ raw }) => raw.equals(link.raw))) return sent.slice(0, index + 1);
  }
  return sent;
}

/** The certificate that expires first, of those on which trust in `leaf` depends. */
export function firstExpiry(
  leaf: DetailedPeerCertificate,
  { host, authorities, isVerified }: { host: string; authorities: X509Certificate[]; isVerified: boolean },
): Expiry | null {
  const expiries = neededChain(sentChain(leaf), authorities)
    .map((link) => ({ at: expiryOf(link), subject: /^CN=(.*)/m.exec(link.subject ?? '')?.[1] ?? host, host }))
    // A chain that verified holds no expired certificate, so one that has expired was sent beside its successor.
    .filter(({ at }, depth) => !Number.isNaN(at) && !(isVerified && depth > 0 && at < trueNow()));
  return expiries.reduce<Expiry | null>(earlier, null);
}

/** Why the dates of a chain make it invalid at `now`, as OpenSSL would name it, or null. */
export function dateFault(
  leaf: DetailedPeerCertificate,
  authorities: X509Certificate[],
  now: Instant,
): string | null {
  const chain = neededChain(sentChain(leaf), authorities);
  if (chain.some((link) => expiryOf(link) < now)) return 'CERT_HAS_EXPIRED';
  return chain.some(({ validFrom }) => Date.parse(validFrom) > now) ? 'CERT_NOT_YET_VALID' : null;
}

const slotFor = memoByText(REMEMBERED_CHAINS, () => ({ readAtMs: -Infinity, expiry: null as Expiry | null }));

/** Reading a chain is costly. One that gives cause to warn is read every time, so that its mending shows at once. */
export function rememberedExpiry(key: string, read: () => Expiry | null): Expiry | null {
  const slot = slotFor(key);
  const isFresh = performance.now() - slot.readAtMs < REMEMBERED_MS;
  if (isFresh && slot.expiry && slot.expiry.at - trueNow() > WARNING_MS) return slot.expiry;
  slot.readAtMs = performance.now();
  return (slot.expiry = read());
}

export function expiryFindings(expiry: Expiry | null, now: Instant): Finding[] {
  if (!expiry || expiry.at - now > WARNING_MS) return [];
  const when = `${expiry.at < now ? 'expired' : 'expires'} on ${toIso(expiry.at).slice(0, 10)}`;
  const message = `The certificate "${expiry.subject}" in the chain of ${expiry.host} ${when}.`;
  return [{ code: 'certificate-expiring', message }];
}
