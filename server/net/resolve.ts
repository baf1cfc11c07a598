// `dns.lookup` runs on two shared threads, so two names that hang would stall every check. This asks DNS itself.
import { lookup, Resolver } from 'node:dns/promises';
import { codeOf } from '../model/base/errors.js';
import { Failure } from './failure.js';
import type { Connection } from './connection.js';
import { fullNamesOf, systemHosts, systemSearchRules } from './system-names.js';

/** Some resolvers never answer for IPv6, which must not hold up a name that has an IPv4 address. */
const IPV6_GRACE_MS = 250;
const RETRIES = { timeout: 1000, tries: 6 };
const ABSENT = new Set(['ENOTFOUND', 'ENODATA', 'EBADNAME']);
export const DECLINED = new Set(['ESERVFAIL', 'EREFUSED', 'EFORMERR', 'ENOTIMP', 'EBADRESP']);

/** Addresses, or the code of the error that came in their place. */
type Reply = string[] | string;

let lastResolvedName: string | undefined;

function replyOf(query: Promise<string[]>): Promise<Reply> {
  return query.catch((error) => codeOf(error) ?? 'EUNKNOWN');
}

function isAnswer(reply: Reply): boolean {
  return typeof reply !== 'string' || ABSENT.has(reply);
}

function withinGrace(reply: Promise<Reply>): Promise<Reply> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, IPV6_GRACE_MS, []);
    void reply.then(resolve).then(() => clearTimeout(timer));
  });
}

async function ask(resolver: Resolver, name: string): Promise<Reply> {
  const pendingIpv6 = replyOf(resolver.resolve6(name));
  const ipv4 = await replyOf(resolver.resolve4(name));
  const ipv6 = await (typeof ipv4 === 'string' && ipv4 !== 'ENOTFOUND'
    ? pendingIpv6
    : withinGrace(pendingIpv6));
  const addresses = [ipv6, ipv4].flatMap((reply) => (typeof reply === 'string' ? [] : reply));
  if (addresses.length > 0) return addresses;
  if (!isAnswer(ipv4)) return ipv4;
  return ipv4 === 'ENOTFOUND' || isAnswer(ipv6) ? 'ENOTFOUND' : ipv6;
}

/** Tells a broken zone from a broken resolver: asks for the root, and for a name that worked lately. */
async function answersOthers(resolver: Resolver, name: string): Promise<boolean> {
  const queries = [resolver.resolveNs('.')];
  if (lastResolvedName && lastResolvedName !== name) queries.push(resolver.resolve4(lastResolvedName));
  const answers = queries.map(async (query) => isAnswer(await replyOf(query)) || Promise.reject());
  return Promise.any(answers).catch(() => false);
}

export async function declinedFailure(resolver: Resolver, name: string, code: string): Promise<Failure> {
  return (await answersOthers(resolver, name))
    ? new Failure('dns', `The resolver fails for ${name} (${code}), though it answers for other names.`)
    : new Failure('local', `The resolver fails for ${name} (${code}), and for other names too.`);
}

async function searchDns(resolver: Resolver, name: string, fullNames: string[]): Promise<string[]> {
  let declinedWith: string | undefined;
  for (const fullName of fullNames) {
    const reply = await ask(resolver, fullName);
    if (typeof reply !== 'string') {
      lastResolvedName = fullName;
      return reply;
    }
    if (DECLINED.has(reply)) declinedWith = reply;
    else if (!isAnswer(reply))
      throw new Failure('local', `The resolver gave no answer for ${name} (${reply}).`);
  }
  if (!declinedWith) return [];
  throw await declinedFailure(resolver, name, declinedWith);
}

/** Multicast names, and the split DNS of a VPN on macOS or Windows, are known only to the system. */
async function askSystem(name: string): Promise<string[]> {
  if (process.platform === 'linux' && !name.endsWith('.local')) return [];
  const found = await lookup(name, { all: true }).catch(() => []);
  return found.map(({ address }) => address);
}

/** A resolver of its own has no cache, sees the present resolv.conf, and can be cancelled alone. */
export function resolverFor(servers?: string[]): Resolver {
  const resolver = new Resolver(RETRIES);
  if (servers) resolver.setServers(servers);
  return resolver;
}

async function askDns(name: string, connection: Connection): Promise<string[]> {
  const { resolvers } = connection.network;
  const resolver = resolverFor(resolvers);
  const search = async (): Promise<string[]> => {
    if (resolvers) return searchDns(resolver, name, [name]);
    const addresses = await searchDns(resolver, name, fullNamesOf(name, systemSearchRules()));
    return addresses.length > 0 ? addresses : askSystem(name);
  };
  return connection.within(search()).finally(() => resolver.cancel());
}

/** RFC 6761 settles these without asking anyone. */
function reservedAddresses(name: string): string[] | undefined {
  if (name === 'localhost' || name.endsWith('.localhost')) return ['::1', '127.0.0.1'];
  return name.endsWith('.invalid') ? [] : undefined;
}

/** The present addresses of a name. Nothing is remembered from one call to the next. */
export async function resolveName(name: string, connection: Connection): Promise<string[]> {
  const bareName = name.toLowerCase().replace(/\.$/, '');
  const addresses =
    systemHosts().get(bareName) ?? reservedAddresses(bareName) ?? (await askDns(name, connection));
  if (addresses.length === 0) throw new Failure('dns', `The name ${name} does not exist, or has no address.`);
  return addresses;
}
