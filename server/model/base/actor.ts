/** Each role may do all that the ones before it may. */
export const ROLES = ['viewer', 'editor', 'admin'] as const;
export type Role = (typeof ROLES)[number];

/** Who does something: a person or an API token. `name` is what notes and the audit trail show. */
export interface Actor {
  name: string;
  role: Role;
}

export function hasRole(actor: Pick<Actor, 'role'>, needed: Role): boolean {
  return ROLES.indexOf(actor.role) >= ROLES.indexOf(needed);
}
