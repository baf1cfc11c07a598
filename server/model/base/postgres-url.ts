// Connection strings as libpq, and so psql, reads them. They are not web URLs: the host may be missing, a list or a
// folder, "+" is no space, and any part may stand in the query instead.
import { InputError } from './errors.js';

/** By libpq's keywords, such as `host`, `dbname` and `sslmode`. `host` and `port` may be lists with commas. */
export type PostgresParameters = Partial<Record<string, string>>;

const URL_PARTS = /^postgres(?:ql)?:\/\/(?:(?![^/@]*\?\w+=)([^/]*)@)?([^/?]*)(?:\/([^?]*))?(?:\?(.*))?$/s;
const HOST_AND_PORT = /^(?:\[([^\]]+)\]|([^:[\]]*))(?::([^:]*))?$/;
const KEYWORD_AND_VALUE = /\s*(\w+)\s*=\s*(?:'((?:\\.|[^\\'])*)'|(?!')((?:\\.|[^\\\s])*))\s*/gy;

/** For each `sslmode`, whether to use TLS on the first try and, if there is one, on the second. */
const TLS_TRIES: Record<string, boolean[]> = {
  disable: [false],
  allow: [false, true],
  prefer: [true, false],
  require: [true],
  'verify-ca': [true],
  'verify-full': [true],
  // node-postgres's own mode, which some providers print.
  'no-verify': [true],
};

/** A "%" that starts no escape stands for itself, as it does in a pasted password. */
function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function splitOnce(text: string, separator: string): [string, string] {
  const [first = '', ...rest] = text.split(separator);
  return [decode(first), decode(rest.join(separator))];
}

function readUrl([, login = '', addresses = '', dbname = '', query = '']: string[]): PostgresParameters {
  const [user, password] = splitOnce(login, ':');
  const hosts = addresses.split(',').map((address) => HOST_AND_PORT.exec(address));
  if (hosts.includes(null))
    throw new InputError('Write each address as host:port, or as [::1]:port for IPv6.');
  return {
    user,
    password,
    host: hosts.map((one) => decode(one![1] ?? one![2]!)).join(','),
    port: hosts.map((one) => one![3] ?? '').join(','),
    dbname: decode(dbname),
    ...Object.fromEntries(query.split('&').map((pair) => splitOnce(pair, '='))),
  };
}

function readKeywords(text: string): PostgresParameters {
  const pairs = [...text.matchAll(KEYWORD_AND_VALUE)];
  if (pairs.length === 0 || pairs.map(([whole]) => whole).join('') !== text) {
    throw new InputError('Give a URL such as postgres://user:password@host:5432/nines.');
  }
  return Object.fromEntries(
    pairs.map(([, keyword, quoted, bare]) => [keyword, (quoted ?? bare!).replace(/\\(.)/g, '$1')]),
  );
}

/** Reads a URL, or `keyword=value` pairs. What is empty is left out. No error repeats the text, which holds a secret. */
export function readPostgresUrl(text: string): PostgresParameters {
  const parts = URL_PARTS.exec(text.trim());
  const { ssl, ...parameters } = parts ? readUrl(parts) : readKeywords(text);
  if (ssl) parameters.sslmode ||= /^(true|1|no-verify)$/.test(ssl) ? 'require' : 'disable';
  return Object.fromEntries(Object.entries(parameters).filter(([, value]) => value));
}

export interface TlsPlan {
  mode: string;
  /** Whether each try uses TLS. */
  tries: boolean[];
  /** What must hold of the server's certificate: nothing, that a trusted authority signed it, or its name as well. */
  verify: 'nothing' | 'authority' | 'name';
}

/** `hasAuthority` says whether a root certificate was given. With one, libpq verifies in every mode. */
export function tlsPlanOf({ sslmode, sslrootcert }: PostgresParameters, hasAuthority: boolean): TlsPlan {
  const mode = sslmode ?? (sslrootcert === 'system' ? 'verify-full' : 'prefer');
  if (!Object.hasOwn(TLS_TRIES, mode)) {
    throw new InputError('Set sslmode to disable, allow, prefer, require, verify-ca or verify-full.');
  }
  if (sslrootcert === 'system' && mode !== 'verify-full') {
    throw new InputError(
      'Use sslmode=verify-full with sslrootcert=system, as a public authority signs for anyone.',
    );
  }
  const withAuthority = mode === 'no-verify' ? 'nothing' : 'authority';
  // With no root certificate libpq refuses to verify. The machine's authorities can, but only together with the name.
  const withoutAuthority = mode === 'verify-ca' ? 'name' : 'nothing';
  const verify = mode === 'verify-full' ? 'name' : hasAuthority ? withAuthority : withoutAuthority;
  return { mode, tries: TLS_TRIES[mode]!, verify };
}
