// What the system's own files say about names. Node's DNS client reads neither hosts nor search domains.
import { readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import { shortageFailure } from './failure.js';

const FRESH_FOR_MS = 1000;
const HOSTS_PATH =
  process.platform === 'win32' ? `${process.env.SystemRoot}\\System32\\drivers\\etc\\hosts` : '/etc/hosts';

function readOrEmpty(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch (error) {
    // Without its hosts file, a name that exists would seem not to.
    if (shortageFailure(error)) throw error;
    return '';
  }
}

function watched<Value>(path: string, parse: (text: string) => Value): () => Value {
  let latest = { readAtMs: -Infinity, text: '', value: parse('') };
  return () => {
    if (performance.now() - latest.readAtMs > FRESH_FOR_MS) {
      const text = readOrEmpty(path);
      latest = {
        readAtMs: performance.now(),
        text,
        value: text === latest.text ? latest.value : parse(text),
      };
    }
    return latest.value;
  };
}

function wordsByLine(text: string): string[][] {
  return text.split('\n').map((line) =>
    line
      .replace(/[#;].*/, '')
      .trim()
      .toLowerCase()
      .split(/\s+/),
  );
}

export function parseHosts(text: string): Map<string, string[]> {
  const hosts = new Map<string, string[]>();
  for (const [address = '', ...names] of wordsByLine(text)) {
    if (!isIP(address)) continue;
    for (const name of names) hosts.set(name, [...(hosts.get(name) ?? []), address]);
  }
  return hosts;
}

interface SearchRules {
  domains: string[];
  /** A name with fewer dots is tried in the domains first. */
  ndots: number;
}

export function parseSearchRules(resolvConf: string): SearchRules {
  const lines = wordsByLine(resolvConf);
  const domains = lines.findLast(([word]) => word === 'search' || word === 'domain')?.slice(1) ?? [];
  const ndots = lines.flat().findLast((word) => word.startsWith('ndots:'));
  return { domains: domains.filter((domain) => domain !== '.'), ndots: Number(ndots?.slice(6) ?? 1) };
}

/** The full names that `name` may stand for, in the order in which resolv.conf(5) tries them. */
export function fullNamesOf(name: string, { domains, ndots }: SearchRules): string[] {
  if (name.endsWith('.')) return [name];
  const completed = domains.map((domain) => `${name}.${domain}`);
  return name.split('.').length > ndots ? [name, ...completed] : [...completed, name];
}

export const systemHosts = watched(HOSTS_PATH, parseHosts);
export const systemSearchRules = watched('/etc/resolv.conf', parseSearchRules);
