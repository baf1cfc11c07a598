import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import packet from 'dns-packet';
import { expect, test } from 'vitest';
import { cleanUpLater } from '../../support/cleanup.js';
import { check } from '../targets.js';

const [SERVER_FAILURE, NO_SUCH_NAME] = [2, 3];
const SOA = {
  mname: 'ns.shop.test',
  rname: 'ops.shop.test',
  serial: 7,
  refresh: 60,
  retry: 30,
  expire: 900,
  minimum: 5,
};
const ZONE = {
  A: ['127.0.0.12', '127.0.0.11'],
  AAAA: ['::1'],
  CAA: [{ tag: 'issue', value: 'ca.test' }],
  CNAME: ['www.shop.test'],
  MX: [{ preference: 10, exchange: 'mail.shop.test' }],
  NS: ['ns.shop.test'],
  PTR: ['www.shop.test'],
  SOA: [SOA],
  SRV: [{ priority: 1, weight: 5, port: 443, target: 'www.shop.test' }],
  TXT: [['v=spf1 ', '-all']],
};

/** It holds `ZONE` for shop.test, and nothing for empty.test. It fails for broken.test, and ignores silent.test. */
async function nameServer() {
  const asked: string[] = [];
  const socket = createSocket('udp4').on('message', (bytes, sender) => {
    const { id, questions } = packet.decode(bytes);
    const [{ name, type }] = questions!;
    const known = name.toLowerCase();
    asked.push(known);
    if (known === 'silent.test') return;
    const answers = known === 'shop.test' ? (ZONE[type] ?? []).map((data) => ({ name, type, data })) : [];
    const flags = { 'shop.test': 0, 'empty.test': 0, 'broken.test': SERVER_FAILURE }[known] ?? NO_SUCH_NAME;
    socket.send(
      packet.encode({ id, type: 'response', flags, questions, answers }),
      sender.port,
      sender.address,
    );
  });
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  cleanUpLater(() => socket.close());
  return { address: `127.0.0.1:${socket.address().port}`, asked };
}

test('assertions see the records of each type, sorted, one on each line', async () => {
  const { address } = await nameServer();
  const texts = {
    '': '127.0.0.11\n127.0.0.12',
    '?type=aaaa': '::1',
    '?type=CAA': '0 issue "ca.test"',
    '?type=CNAME': 'www.shop.test',
    '?CLASS=IN;TYPE=15': '10 mail.shop.test',
    '?type=NS': 'ns.shop.test',
    '?type=PTR': 'www.shop.test',
    '?type=SOA': 'ns.shop.test ops.shop.test 7 60 30 900 5',
    '?type=SRV': '1 5 443 www.shop.test',
    '?type=TXT': 'v=spf1 -all',
  };
  for (const [query, equals] of Object.entries(texts)) {
    const { message } = await check({ url: `dns://${address}/shop.test.${query}`, expect: [{ equals }] });
    expect(message).toBe(`It answered ${equals.replace('\n', ', ')}.`);
  }
  const wrong = await check({ url: `dns://${address}/shop.test`, expect: [{ contains: '127.0.0.13' }] });
  expect(wrong).toMatchObject({ status: 'down', reason: 'assertion' });
});

test('no record is dns, and silence is downtime only from a resolver that the monitor names', async () => {
  const { address } = await nameServer();
  const own = { network: { deny: [], resolvers: [address] } };
  const reasons = {
    'shop.test': [null, null],
    'empty.test': ['dns', 'dns'],
    'empty.test?type=SOA': ['dns', 'dns'],
    'absent.test': ['dns', 'dns'],
    'broken.test': ['dns', 'dns'],
    'silent.test': ['timeout', 'local'],
  };
  for (const [name, expected] of Object.entries(reasons)) {
    const timeout = name === 'silent.test' ? '50ms' : '10s';
    const named = await check({ url: `dns://${address}/${name}`, timeout });
    const unnamed = await check({ url: `dns:${name}`, timeout }, own);
    expect([named.reason, unnamed.reason], name).toEqual(expected);
  }
});

test('a denied resolver is not asked, and a closed one is refused', async () => {
  const { address, asked } = await nameServer();
  const denied = await check({ url: `dns://${address}/shop.test` }, { network: { deny: ['127.0.0.1'] } });
  expect([denied.reason, asked]).toEqual(['blocked', []]);
  expect((await check({ url: `dns://${address.replace('.1:', '.9:')}/shop.test` })).reason).toBe('refused');
});
