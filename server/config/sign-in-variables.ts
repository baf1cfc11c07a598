// The environment variables of single sign-on.
import { z } from 'zod';
import { type Role, ROLES } from '../model/base/actor.js';
import type { OidcSettings } from '../model/api/sign-on.js';

/** A pair ends at its role, so a group may hold commas and "=", as LDAP's names do. */
const GROUP_AND_ROLE = new RegExp(`\\s*(.+?)\\s*=\\s*(${ROLES.join('|')})\\s*(?:,\\s*|$)`, 'gy');
/** What a mistyped role leaves inside the next group's name. In LDAP's names, the part before "=" is short. */
const SWALLOWED_PAIR = /^(?!(cn|ou|dc|o|uid)=)[^=]*=/i;

const rolesSchema = z.string().transform((text, context) => {
  const pairs = [...text.matchAll(GROUP_AND_ROLE)];
  if (
    pairs.map(([whole]) => whole).join('') !== text ||
    pairs.some(([, group]) => SWALLOWED_PAIR.test(group!))
  ) {
    context.addIssue(
      `Give groups with their roles, such as "ops=admin,dev=editor". The roles are ${ROLES.join(', ')}.`,
    );
  }
  return pairs.map(([, group, role]) => ({ group: group!, role: role as Role }));
});

const domainsSchema = z
  .string()
  .transform((text) => text.toLowerCase().match(/[^\s,]+/g) ?? [])
  .refine(
    (domains) => domains.every((domain) => /^[a-z\d-]+(\.[a-z\d-]+)*$/.test(domain)),
    'Give whole domains, such as "example.com,example.org", with no "@" or "*".',
  );

export const signInVariables = z.object({
  NINES_OIDC_ISSUER: z
    .string()
    .refine(
      (text) => /^https?:\/\/[^?#]+$/.test(text) && URL.canParse(text) && !text.includes('/.well-known/'),
      'Give the issuer, such as https://accounts.example.com, without "/.well-known/…".',
    )
    .optional()
    .describe(
      'Turns on single sign-on with this OpenID Connect issuer, written exactly as the provider does.',
    ),
  NINES_OIDC_CLIENT_ID: z.string().optional().describe('The client ID that the provider gave Nines.'),
  NINES_OIDC_CLIENT_SECRET: z.string().optional().describe('That client’s secret.'),
  NINES_OIDC_NAME: z
    .string()
    .max(40)
    .default('single sign-on')
    .describe('Follows "Sign in with" on the button.'),
  NINES_OIDC_ROLES: rolesSchema
    .optional()
    .describe('Lets groups in uninvited, such as `ops=admin,dev=editor`. The highest role counts.'),
  NINES_OIDC_DOMAINS: domainsSchema
    .optional()
    .describe('Lets verified addresses in exactly these domains in as viewers, such as `example.com`.'),
  NINES_OIDC_GROUPS_CLAIM: z.string().default('groups').describe('The claim that lists a person’s groups.'),
  NINES_PASSWORDS: z
    .enum(['on', 'off'])
    .default('on')
    .describe('With `off`, people sign in through the provider alone.'),
});

type Variables = z.output<typeof signInVariables>;

export interface SignInSettings {
  oidc: OidcSettings | undefined;
  passwords: boolean;
}

const NEEDED = ['NINES_OIDC_ISSUER', 'NINES_OIDC_CLIENT_ID', 'NINES_OIDC_CLIENT_SECRET'] as const;

export function checkSignInVariables(given: Variables, context: z.RefinementCtx): void {
  const wanting = ([...NEEDED, 'NINES_OIDC_ROLES', 'NINES_OIDC_DOMAINS'] as const).find(
    (name) => given[name],
  );
  const reason = wanting ?? (given.NINES_PASSWORDS === 'off' && 'NINES_PASSWORDS=off');
  if (!reason) return;
  for (const name of NEEDED.filter((needed) => !given[needed])) {
    context.addIssue({ code: 'custom', path: [name], message: `It is not set, and ${reason} needs it.` });
  }
}

export function signInSettingsOf(given: Variables): SignInSettings {
  const passwords = given.NINES_PASSWORDS === 'on';
  if (!given.NINES_OIDC_ISSUER) return { oidc: undefined, passwords };
  const oidc = {
    issuer: given.NINES_OIDC_ISSUER,
    clientId: given.NINES_OIDC_CLIENT_ID!,
    clientSecret: given.NINES_OIDC_CLIENT_SECRET!,
    name: given.NINES_OIDC_NAME,
    roles: given.NINES_OIDC_ROLES ?? [],
    domains: given.NINES_OIDC_DOMAINS ?? [],
    groupsClaim: given.NINES_OIDC_GROUPS_CLAIM,
  };
  return { oidc, passwords };
}
