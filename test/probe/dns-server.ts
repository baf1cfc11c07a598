// Just enough of a DNS server (RFC 1035), on loopback.
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import ipaddr from 'ipaddr.js';
import { cleanUpLater } from '../support/cleanup.js';

const RCODES = { fails: 2, absent: 3, refuses: 5 };
const TYPE_BY_LENGTH: Record<number, number> = { 4: 1, 16: 28 };
const HOUR_TO_LIVE = [0, 0, 14, 16];

type Zone = (name: string, wantsIpv6: boolean) => string[] | keyof typeof RCODES | 'silent';

function questionIn(query: Buffer) {
  const labels = [];
  let end = 12;
  for (; query[end]! > 0; end += query[end]! + 1)
    labels.push(query.toString('latin1', end + 1, end + 1 + query[end]!));
  return {
    name: labels.join('.').toLowerCase(),
    type: query.readUInt16BE(end + 1),
    bytes: query.subarray(12, end + 5),
  };
}

/** Gives the network rules that make a check ask this server. */
export async function dnsServer(zone: Zone) {
  const socket = createSocket('udp4').on('message', (query, sender) => {
    const { name, type, bytes } = questionIn(query);
    const answer = zone(name, type === TYPE_BY_LENGTH[16]);
    if (answer === 'silent') return;
    const records = (Array.isArray(answer) ? answer : [])
      .map((address) => ipaddr.parse(address).toByteArray())
      .filter(({ length }) => TYPE_BY_LENGTH[length] === type)
      .map((address) => [0xc0, 12, 0, type, 0, 1, ...HOUR_TO_LIVE, 0, address.length, ...address]);
    const rcode = Array.isArray(answer) ? 0 : RCODES[answer];
    const header = [query[0]!, query[1]!, 0x81, 0x80 | rcode, 0, 1, 0, records.length, 0, 0, 0, 0];
    socket.send(Buffer.from([...header, ...bytes, ...records.flat()]), sender.port, sender.address);
  });
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  cleanUpLater(() => socket.close());
  return { deny: [] as string[], resolvers: [`127.0.0.1:${socket.address().port}`] };
}
