// From DATABASE_URL to the ways of reaching that database, in the order in which psql would try them.
import { existsSync, readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import { homedir, userInfo } from 'node:os';
import { join } from 'node:path';
import { checkServerIdentity, type ConnectionOptions, type SecureVersion } from 'node:tls';
import type pg from 'pg';
import { codeOf, InputError } from '../../model/base/errors.js';
import { type PostgresParameters, tlsPlanOf } from '../../model/base/postgres-url.js';
import { SECOND_MS } from '../../model/base/time.js';
import { trustFor } from '../../net/trust.js';
import { findPassword, parametersOf } from './parameters.js';

const CONNECT_TIMEOUT_MS = 5 * SECOND_MS;
const SOCKET_FOLDERS = ['/var/run/postgresql', '/tmp'];

interface Server {
  /** What its certificate and the password file call it. */
  name: string;
  /** An address, a name, or the folder of a socket. */
  host: string;
  port: number;
}

export interface Routes {
  /** For each server, its tries: with TLS, without, or one after the other. */
  servers: pg.ClientConfig[][];
  needsChannelBinding: boolean;
  schema: string | undefined;
}

function serversOf({ host = '', hostaddr = '', port = '' }: PostgresParameters): Server[] {
  const [names, addresses, ports] = [host.split(','), hostaddr.split(','), port.split(',')];
  return (host ? names : addresses).map((_, place) => {
    const port = Number(ports[ports.length === 1 ? 0 : place] || 5432);
    if (!Number.isInteger(port) || port < 1 || port > 65535) {
      throw new InputError('Give a port from 1 to 65535, and write a "/" in the password as %2F.');
    }
    const local = (): string =>
      SOCKET_FOLDERS.find((folder) => existsSync(join(folder, `.s.PGSQL.${port}`))) ?? 'localhost';
    const name = names[place] || addresses[place] || local();
    return { name, host: addresses[place] || name, port };
  });
}

/** The file that a keyword names or, if it names none, the one that libpq looks for. */
function readTlsFile(parameters: PostgresParameters, keyword: string, usualName: string): Buffer | undefined {
  const path = parameters[keyword] ?? join(homedir(), '.postgresql', usualName);
  if (!parameters[keyword] && !existsSync(path)) return undefined;
  try {
    return readFileSync(path);
  } catch (error) {
    throw new InputError(`The file of ${keyword}, ${path}, cannot be read (${codeOf(error)}).`);
  }
}

function tlsTriesOf(parameters: PostgresParameters, { name, host }: Server): (ConnectionOptions | false)[] {
  if (host.startsWith('/') || parameters.sslmode === 'disable') return [false];
  const isSystem = parameters.sslrootcert === 'system';
  const ca = isSystem ? undefined : readTlsFile(parameters, 'sslrootcert', 'root.crt');
  const { tries, verify } = tlsPlanOf(parameters, ca !== undefined);
  const options = (): ConnectionOptions => ({
    ca: ca ?? (verify === 'nothing' ? undefined : trustFor().authorities.map(String)),
    cert: readTlsFile(parameters, 'sslcert', 'postgresql.crt'),
    key: readTlsFile(parameters, 'sslkey', 'postgresql.key'),
    crl: readTlsFile(parameters, 'sslcrl', 'root.crl'),
    passphrase: parameters.sslpassword,
    minVersion: parameters.ssl_min_protocol_version as SecureVersion | undefined,
    servername: isIP(name) ? undefined : name,
    rejectUnauthorized: verify !== 'nothing',
    checkServerIdentity: (_, certificate) =>
      verify === 'name' ? checkServerIdentity(name, certificate) : undefined,
  });
  return tries.map((usesTls) => usesTls && options());
}

function loginOf(parameters: PostgresParameters): { user: string; database: string } {
  const user = parameters.user ?? userInfo().username;
  return { user, database: parameters.dbname ?? user };
}

function triesOf(parameters: PostgresParameters, server: Server): pg.ClientConfig[] {
  const { user, database } = loginOf(parameters);
  const { name, host, port } = server;
  const { options, connect_timeout, channel_binding, application_name = 'nines' } = parameters;
  function password(): string {
    const login = [name.startsWith('/') ? 'localhost' : name, String(port), database, user];
    const found = findPassword(parameters, login);
    if (found === undefined) throw new Error('the server asks for a password, and none is given');
    return found;
  }
  return tlsTriesOf(parameters, server).map((ssl) => ({
    host,
    port,
    user,
    database,
    password,
    ssl,
    application_name,
    // What writes web forms puts "+" for each space.
    options: options?.startsWith('-c+') ? options.replaceAll('+', ' ') : options,
    sslnegotiation: ssl && parameters.sslnegotiation === 'direct' ? 'direct' : 'postgres',
    enableChannelBinding: channel_binding !== 'disable',
    // To libpq 0 means for ever, which no wait of a monitor may be.
    connectionTimeoutMillis:
      Number(connect_timeout) > 0 ? Number(connect_timeout) * SECOND_MS : CONNECT_TIMEOUT_MS,
    keepAlive: true,
  }));
}

/** The files are read at each call, so a renewed certificate or password needs no restart. */
export function routesTo(url: string, variables: NodeJS.ProcessEnv = process.env): Routes {
  try {
    const parameters = parametersOf(url, variables);
    return {
      servers: serversOf(parameters).map((server) => triesOf(parameters, server)),
      needsChannelBinding: parameters.channel_binding === 'require',
      schema: parameters.schema,
    };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`DATABASE_URL is not valid. ${error.message}`) : error;
  }
}

/** Where a database is, without its credentials. */
export function describeDatabase(url: string): string {
  const parameters = parametersOf(url, process.env);
  const addresses = serversOf(parameters).map(
    ({ name, port }) => `${isIP(name) === 6 ? `[${name}]` : name}:${port}`,
  );
  return `${addresses.join(',')}/${loginOf(parameters).database}`;
}
