import { z } from 'zod';
import { InputError, messageOf } from '../model/base/errors.js';
import { readPostgresUrl } from '../model/base/postgres-url.js';
import { validate } from '../model/base/validate.js';
import {
  checkSignInVariables,
  type SignInSettings,
  signInSettingsOf,
  signInVariables,
} from './sign-in-variables.js';

const MIN_SECRET_CHARACTERS = 16;

const urlOf = (protocol: RegExp, example: string): z.ZodString =>
  z.string().refine((text) => protocol.test(text) && URL.canParse(text), `Give a URL such as ${example}.`);
const postgresUrl = z.string().superRefine((text, context) => {
  try {
    readPostgresUrl(text);
  } catch (error) {
    context.addIssue(messageOf(error));
  }
});
const secret = z
  .string()
  .min(
    MIN_SECRET_CHARACTERS,
    `Use at least ${MIN_SECRET_CHARACTERS} random characters: "openssl rand -hex 32" makes some.`,
  );

export const variablesSchema = z.object({
  DATABASE_URL: postgresUrl
    .optional()
    .describe(
      'Your own Postgres, 15 or later. Without it, Nines runs an embedded one. It is read as `psql` ' +
        'reads it, with socket folders, lists of hosts, `keyword=value` strings, `PG*` variables, and the ' +
        'password and service files. Unlike `psql`, Nines takes the first host that accepts writes, ' +
        'refuses a certificate file that is missing, and trusts the machine’s authorities for `verify-ca` ' +
        'or `verify-full` with no root certificate. It logs a warning for a parameter that it does not ' +
        'follow. New tables go into the schema that `?schema=` names, or else the first on the role’s ' +
        'search path.',
    ),
  NINES_DATABASE_CONNECTIONS: z
    .string()
    .regex(/^([5-9]|[1-9]\d{1,2})$/, 'Give the most connections that this process may open, from 5 to 999.')
    .transform(Number)
    .optional()
    .describe(
      'The most connections that one process opens: 10 by default, and at least 5. Three are kept for ' +
        'monitoring. A request waits up to 30 seconds for the database, and monitoring up to 15. Nines ' +
        'then opens new connections, which is how it gets over a failover.',
    ),
  SMTP_URL: urlOf(/^smtps?:\/\//, 'smtp://user:password@mail.example.com:587')
    .optional()
    .describe(
      'The mail server, which wins over the one in the dashboard. `smtp://user:password@host:587` uses ' +
        'STARTTLS if it is offered, or insists with `?requireTLS=true`. `smtps://` uses TLS from the ' +
        'start. Percent-encode the password. The certificate is verified, so set `NODE_EXTRA_CA_CERTS` ' +
        'for a private authority.',
    ),
  MAIL_FROM: z
    .string()
    .regex(/^[^\r\n]+@[^\r\n]+$/, 'Give an address, such as "Nines <nines@example.com>".')
    .optional()
    .describe(
      'The sender, unless the dashboard sets one. The default is the SMTP user if that is an address, ' +
        'or else `nines@` at the host of `PUBLIC_URL`.',
    ),
  PUBLIC_URL: urlOf(/^https?:\/\/[^/?#]+\/?$/, 'https://nines.example.com, with no path')
    .optional()
    .describe(
      'Where people reach Nines, with no path. Links use it, and Nines greets the mail server with its ' +
        'host. With `https`, the session cookie is `Secure`.',
    ),
  NINES_ADMIN_TOKEN: secret
    .optional()
    .describe(
      'An API token with an admin’s rights, which works before any account exists. To revoke it, change ' +
        'it and restart.',
    ),
  NINES_SECRET_KEY: secret
    .optional()
    .describe('Encrypts stored secrets. Without it, `serve` creates `secret.key` in the data folder.'),
  NINES_HEARTBEAT_URL: urlOf(/^https?:\/\//, 'https://watcher.example.com/ping/abc')
    .optional()
    .describe('Gets a POST every 30 seconds while Nines can record, so that something else can watch it.'),
  NINES_SELF_URL: urlOf(/^https?:\/\/[^/?#]+\/?$/, 'http://nines:9999, with no path')
    .optional()
    .describe('Where workers reach the server, for the built-in service that checks Nines’s own API.'),
  NINES_TRUST_PROXY: z
    .string()
    .regex(/^\d$/, 'Give the number of proxies in front of Nines, such as 1.')
    .default('0')
    .describe(
      'The number of proxies in front of Nines. Without it, all visitors share the proxy’s address, and ' +
        'so its allowance of sign-in attempts. With it, keep Nines’s own port closed to others, or they ' +
        'can claim any address.',
    ),
  NINES_POSTGRES: z
    .string()
    .optional()
    .describe('Chooses the embedded Postgres: `packaged`, or the folder that holds `postgres` and `initdb`.'),
  ...signInVariables.shape,
  NINES_LOG_LEVEL: z
    .enum(['debug', 'info', 'warn', 'error', 'silent'])
    .default('info')
    .describe('How much is logged. The log goes to standard error, as JSON unless that is a terminal.'),
});

export interface Environment extends SignInSettings {
  databaseUrl: string | undefined;
  databaseConnections: number | undefined;
  smtpUrl: string | undefined;
  mailFrom: string | undefined;
  /** With no trailing slash. */
  publicUrl: string | undefined;
  adminToken: string | undefined;
  secretKey: string | undefined;
  heartbeatUrl: string | undefined;
  /** Where workers reach this server, for the service by which Nines watches itself. */
  selfUrl: string | undefined;
  trustedProxies: number;
  logLevel: string;
}

export function readEnvironment(variables: NodeJS.ProcessEnv): Environment {
  // Compose and systemd pass a variable that was left out as an empty one.
  const given = Object.fromEntries(Object.entries(variables).filter(([, value]) => value !== ''));
  const result = validate(variablesSchema.superRefine(checkSignInVariables), given);
  if (!result.ok) {
    // The values stay out of the message, as most of them hold a secret.
    throw new InputError(
      result.problems.map(({ path, hint }) => `${path[0]} is not valid. ${hint}`).join('\n'),
    );
  }
  const { value } = result;
  return {
    databaseUrl: value.DATABASE_URL,
    databaseConnections: value.NINES_DATABASE_CONNECTIONS,
    smtpUrl: value.SMTP_URL,
    mailFrom: value.MAIL_FROM,
    publicUrl: value.PUBLIC_URL && new URL(value.PUBLIC_URL).origin,
    adminToken: value.NINES_ADMIN_TOKEN,
    secretKey: value.NINES_SECRET_KEY,
    heartbeatUrl: value.NINES_HEARTBEAT_URL,
    selfUrl: value.NINES_SELF_URL,
    trustedProxies: Number(value.NINES_TRUST_PROXY),
    logLevel: value.NINES_LOG_LEVEL,
    ...signInSettingsOf(value),
  };
}
