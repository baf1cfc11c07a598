import { z } from 'zod';
import { InputError, messageOf } from '../model/base/errors.js';
import { readPostgresUrl } from '../model/base/postgres-url.js';
import { validate } from '../model/base/validate.js';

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

const variablesSchema = z.object({
  DATABASE_URL: postgresUrl.optional(),
  NINES_DATABASE_CONNECTIONS: z
    .string()
    .regex(/^([5-9]|[1-9]\d{1,2})$/, 'Give the most connections that this process may open, from 5 to 999.')
    .transform(Number)
    .optional(),
  SMTP_URL: urlOf(/^smtps?:\/\//, 'smtp://user:password@mail.example.com:587').optional(),
  MAIL_FROM: z
    .string()
    .regex(/^[^\r\n]+@[^\r\n]+$/, 'Give an address, such as "Nines <nines@example.com>".')
    .optional(),
  PUBLIC_URL: urlOf(/^https?:\/\/[^/?#]+\/?$/, 'https://nines.example.com, with no path').optional(),
  NINES_ADMIN_TOKEN: secret.optional(),
  NINES_SECRET_KEY: secret.optional(),
  NINES_HEARTBEAT_URL: urlOf(/^https?:\/\//, 'https://watcher.example.com/ping/abc').optional(),
  NINES_SELF_URL: urlOf(/^https?:\/\/[^/?#]+\/?$/, 'http://nines:9999, with no path').optional(),
  NINES_TRUST_PROXY: z
    .string()
    .regex(/^\d$/, 'Give the number of proxies in front of Nines, such as 1.')
    .default('0'),
  NINES_LOG_LEVEL: z.enum(['debug', 'info', 'warn', 'error', 'silent']).default('info'),
});

export interface Environment {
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
  const result = validate(variablesSchema, given);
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
  };
}
