import type { CaaRecord } from 'node:dns';
import type { Resolver } from 'node:dns/promises';
import { isIPv6 } from 'node:net';
import { toMs } from '../../model/base/duration.js';
import { codeOf } from '../../model/base/errors.js';
import { type Question, readDnsUrl, type RecordType } from '../../model/monitor/dns-url.js';
import type { Monitor } from '../../model/monitor/monitor.js';
import { admitAddresses } from '../../net/connect.js';
import { endpointOf } from '../../net/endpoint.js';
import { Connection } from '../../net/connection.js';
import { Failure, shortageFailure } from '../../net/failure.js';
import { redact } from '../../net/redact.js';
import { DECLINED, declinedFailure, resolverFor } from '../../net/resolve.js';
import { judgeWithin } from '../content/dispatch.js';
import type { ContentVerdict } from '../content/judge.js';
import { plainOutcome, type Prober, timedOutcome } from '../outcome.js';
import { secretsOf } from '../secrets.js';

const DNS_PORT = 53;
const MAX_SHOWN_CHARACTERS = 300;

function caaText({ critical, ...properties }: CaaRecord): string {
  const [tag, value] = Object.entries(properties).find(([name]) => name !== 'type') ?? [];
  return `${critical} ${tag} "${value}"`;
}

/** Each record as a zone file has it, but for the final dot of a name and the quotes of a text. */
const LOOKUPS: Record<RecordType, (resolver: Resolver, name: string) => Promise<string[]>> = {
  A: (resolver, name) => resolver.resolve4(name),
  AAAA: (resolver, name) => resolver.resolve6(name),
  CAA: async (resolver, name) => (await resolver.resolveCaa(name)).map(caaText),
  CNAME: (resolver, name) => resolver.resolveCname(name),
  MX: async (resolver, name) =>
    (await resolver.resolveMx(name)).map(({ priority, exchange }) => `${priority} ${exchange || '.'}`),
  NAPTR: async (resolver, name) =>
    (await resolver.resolveNaptr(name)).map(
      ({ order, preference, flags, service, regexp, replacement }) =>
        `${order} ${preference} "${flags}" "${service}" "${regexp}" ${replacement || '.'}`,
    ),
  NS: (resolver, name) => resolver.resolveNs(name),
  PTR: (resolver, name) => resolver.resolvePtr(name),
  async SOA(resolver, name) {
    const { nsname, hostmaster, serial, refresh, retry, expire, minttl } = await resolver.resolveSoa(name);
    return [[nsname, hostmaster, serial, refresh, retry, expire, minttl].join(' ')];
  },
  SRV: async (resolver, name) =>
    (await resolver.resolveSrv(name)).map(
      (one) => `${one.priority} ${one.weight} ${one.port} ${one.name || '.'}`,
    ),
  TXT: async (resolver, name) => (await resolver.resolveTxt(name)).map((pieces) => pieces.join('')),
};

/** The resolver that the URL names is a target like any other. Without one it is Nines's own. */
async function serversFor(url: URL, connection: Connection): Promise<string[] | undefined> {
  if (!url.hostname) return connection.network.resolvers;
  const endpoint = endpointOf(new URL(`dns://${url.hostname}:${url.port || DNS_PORT}`));
  const { allowed } = await admitAddresses(endpoint, connection);
  return allowed.map((address) => `${isIPv6(address) ? `[${address}]` : address}:${endpoint.port}`);
}

function absence(code: string, { name, type }: Question): Failure | null {
  if (code === 'ENOTFOUND' || code === 'EBADNAME')
    return new Failure('dns', `The name ${name} does not exist.`);
  return code === 'ENODATA' ? new Failure('dns', `${name} has no ${type} record.`) : null;
}

function namedResolverFailure(code: string, { name }: Question, { peer }: Connection): Failure {
  if (code === 'ECONNREFUSED') return new Failure('refused', `Nobody listens at ${peer}.`);
  if (code === 'ETIMEOUT') return new Failure('timeout', `${peer} gave no answer.`);
  if (DECLINED.has(code)) return new Failure('dns', `${peer} fails for ${name} (${code}).`);
  return new Failure('local', `Nines could not ask ${peer} (${code}).`);
}

async function lookUp(url: URL, question: Question, connection: Connection): Promise<string[]> {
  const { name, type } = question;
  connection.peer = name;
  connection.isConnectionless = true;
  const resolver = resolverFor(await serversFor(url, connection));
  connection.hold({ destroy: () => resolver.cancel() });
  const records = await LOOKUPS[type](resolver, name).catch(async (error) => {
    const code = codeOf(error) ?? 'EUNKNOWN';
    const failure = shortageFailure(error) ?? absence(code, question);
    if (failure) throw failure;
    if (url.hostname) throw namedResolverFailure(code, question, connection);
    if (DECLINED.has(code)) throw await declinedFailure(resolver, name, code);
    throw new Failure('local', `The resolver gave no answer for ${name} (${code}).`);
  });
  // An alias that leads to no such record is an empty answer.
  if (records.length === 0) throw absence('ENODATA', question)!;
  // Servers rotate them, and an assertion must not depend on that.
  return records.sort();
}

async function assertionFailure(
  monitor: Monitor,
  records: string[],
  secrets: string[],
): Promise<ContentVerdict['failure']> {
  const { expect: assertions = [] } = monitor;
  if (assertions.length === 0) return undefined;
  const bytes = Buffer.from(records.join('\n'));
  const task = { bytes, contentType: 'text/plain; charset=utf-8', headers: {}, assertions, secrets };
  return (await judgeWithin(task, toMs(monitor.timeout))).failure;
}

export const prober: Prober = async (monitor, { network, hidden }) => {
  const url = new URL(monitor.url!);
  const secrets = secretsOf(monitor, hidden);
  const connection = new Connection(network, toMs(monitor.timeout));
  let records: string[] = [];
  const outcomes = await timedOutcome(monitor, connection, async () => {
    records = await lookUp(url, readDnsUrl(url) as Question, connection);
    connection.enter('bodyMs');
    return `It answered ${redact(records.join(', '), secrets, MAX_SHOWN_CHARACTERS)}.`;
  });
  const failure = records.length > 0 && (await assertionFailure(monitor, records, secrets));
  return failure ? [plainOutcome(failure.reason, failure.message, connection)] : outcomes;
};
