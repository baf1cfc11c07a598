// Where libpq finds what a connection string leaves out: the service file, PG* variables and the password file.
import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../model/base/errors.js';
import { type PostgresParameters, readPostgresUrl } from '../../model/base/postgres-url.js';

/** Each keyword that Nines follows, with the variable that stands in for it. */
const VARIABLES = {
  host: 'PGHOST',
  hostaddr: 'PGHOSTADDR',
  port: 'PGPORT',
  dbname: 'PGDATABASE',
  user: 'PGUSER',
  password: 'PGPASSWORD',
  passfile: 'PGPASSFILE',
  service: 'PGSERVICE',
  options: 'PGOPTIONS',
  application_name: 'PGAPPNAME',
  connect_timeout: 'PGCONNECT_TIMEOUT',
  channel_binding: 'PGCHANNELBINDING',
  target_session_attrs: 'PGTARGETSESSIONATTRS',
  sslmode: 'PGSSLMODE',
  sslnegotiation: 'PGSSLNEGOTIATION',
  sslrootcert: 'PGSSLROOTCERT',
  sslcert: 'PGSSLCERT',
  sslkey: 'PGSSLKEY',
  sslcrl: 'PGSSLCRL',
  ssl_min_protocol_version: 'PGSSLMINPROTOCOLVERSION',
};
const FOLLOWED = [...Object.keys(VARIABLES), 'sslpassword', 'schema'];
/** Nines settles these for itself, so leaving them aside is worth no warning. */
const SETTLED =
  /^(keepalives.*|tcp_user_timeout|client_encoding|fallback_application_name|pgbouncer|uselibpqcompat)$/;

function linesOf(path: string): string[] {
  return existsSync(path) ? readFileSync(path, 'utf8').split(/\r?\n/) : [];
}

function readService(name: string, variables: NodeJS.ProcessEnv): PostgresParameters {
  const path = variables.PGSERVICEFILE || join(homedir(), '.pg_service.conf');
  const lines = linesOf(path).map((line) => line.trim());
  if (!lines.includes(`[${name}]`)) throw new InputError(`${path} has no service "${name}".`);
  const parameters: PostgresParameters = {};
  for (const line of lines.slice(lines.indexOf(`[${name}]`) + 1)) {
    if (line.startsWith('[')) break;
    const [, keyword, value] = /^(\w+)=(.*)$/.exec(line) ?? [];
    if (keyword) parameters[keyword] = value;
  }
  return parameters;
}

export function parametersOf(url: string, variables: NodeJS.ProcessEnv): PostgresParameters {
  const given = readPostgresUrl(url);
  const service = given.service ?? variables.PGSERVICE;
  const defaults = Object.entries(VARIABLES).map(([keyword, name]) => [
    keyword,
    variables[name] || undefined,
  ]);
  return { ...Object.fromEntries(defaults), ...(service && readService(service, variables)), ...given };
}

export function ignoredParametersOf(url: string): string[] {
  return Object.keys(readPostgresUrl(url)).filter((name) => !FOLLOWED.includes(name) && !SETTLED.test(name));
}

/** `login` is the host, port, database and user, in the order of the file's fields. */
export function findPassword(
  { password, passfile }: PostgresParameters,
  login: string[],
): string | undefined {
  if (password) return password;
  return linesOf(passfile ?? join(homedir(), '.pgpass'))
    .map((line) => (line.match(/(?:\\.|[^\\:])+/g) ?? []).map((field) => field.replace(/\\(.)/g, '$1')))
    .find((fields) => login.every((wanted, place) => [wanted, '*'].includes(fields[place]!)))?.[login.length];
}
