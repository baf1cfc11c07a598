import ipaddr from 'ipaddr.js';
import type { NetworkRules } from '../model/monitor/network.js';
import { memoByObject, memoByText } from '../runtime/memo.js';

const REMEMBERED_ADDRESSES = 20_000;
/** The link-local ranges, and the one metadata address that EC2 keeps outside them. */
const ALWAYS_DENIED = ['169.254.0.0/16', 'fe80::/10', 'fd00:ec2::254/128'];

type Address = ipaddr.IPv4 | ipaddr.IPv6;

function parseRange(text: string): [Address, number] {
  return ipaddr.parseCIDR(text.includes('/') ? text : `${text}/${text.includes(':') ? 128 : 32}`);
}

/** An address, and any other at which a connection to it arrives. */
function aliasesOf(address: Address): Address[] {
  const range = address.range();
  if (range === 'unspecified')
    return [address, ipaddr.parse(address.kind() === 'ipv4' ? '127.0.0.1' : '::1')];
  const carriesIpv4 = range === 'ipv4Mapped' || range === 'rfc6052';
  return carriesIpv4
    ? [address, ...aliasesOf(ipaddr.fromByteArray(address.toByteArray().slice(12)))]
    : [address];
}

export function isInRange(address: string, range: string): boolean {
  const [parsed, [start, bits]] = [ipaddr.parse(address), parseRange(range)];
  return start.kind() === parsed.kind() && parsed.match(start, bits);
}

const judgeFor = memoByObject((deny: string[]) => {
  const ranges = [...ALWAYS_DENIED, ...deny].map(parseRange);
  return memoByText(REMEMBERED_ADDRESSES, (text) =>
    aliasesOf(ipaddr.parse(text)).some((address) =>
      ranges.some(([start, bits]) => start.kind() === address.kind() && address.match(start, bits)),
    ),
  );
});

export function isDenied(address: string, { deny }: NetworkRules): boolean {
  return judgeFor(deny)(address);
}
