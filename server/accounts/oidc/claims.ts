// What a provider says of a person, and the role that follows from it.
import type { OidcSettings } from '../../model/api/sign-on.js';
import { type Role, ROLES } from '../../model/base/actor.js';
import { emailSchema, nameSchema } from '../../model/base/fields.js';

export type Claims = Record<string, unknown>;

export interface Visitor {
  issuer: string;
  subject: string;
  /** In lower case. */
  email: string | null;
  isVerified: boolean;
  name: string | undefined;
  groups: string[];
}

/** Cognito sends the flag as text, and Microsoft Entra ID under a name of its own. */
const saysVerified = (claims: Claims): boolean =>
  [true, 'true'].includes((claims.email_verified ?? claims.xms_edov) as string);

/** Providers differ in which claims they put in the ID token, and which they give only as user info. */
export function visitorOf(
  idToken: Claims & { iss: string; sub: string },
  userInfo: Claims,
  groupsClaim: string,
): Visitor {
  const claims = { ...userInfo, ...idToken };
  // Checked before the case is folded, which would turn a Kelvin sign into "k".
  const email = emailSchema.safeParse(claims.email).data?.toLowerCase() ?? null;
  return {
    issuer: idToken.iss,
    subject: idToken.sub,
    email,
    // The flag vouches only for the address that it came with.
    isVerified:
      email !== null &&
      [idToken, userInfo].some((source) => source.email === claims.email && saysVerified(source)),
    name: nameSchema.safeParse(claims.name).data,
    groups: [idToken[groupsClaim], userInfo[groupsClaim]].flat().filter((group) => typeof group === 'string'),
  };
}

export function isInDomains({ email }: Visitor, { domains }: Pick<OidcSettings, 'domains'>): boolean {
  return email !== null && domains.includes(email.slice(email.lastIndexOf('@') + 1));
}

/** The role of someone whom nobody invited. Null if they stay out. */
export function roleFor(visitor: Visitor, settings: Pick<OidcSettings, 'roles' | 'domains'>): Role | null {
  const granted = settings.roles
    .filter(({ group }) => visitor.groups.includes(group))
    .map(({ role }) => role);
  if (visitor.isVerified && isInDomains(visitor, settings)) granted.push('viewer');
  return ROLES.findLast((role) => granted.includes(role)) ?? null;
}
