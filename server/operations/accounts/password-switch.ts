// What holds when passwords are switched off.
import { ConflictError } from '../../model/base/errors.js';
import { DAY_MS } from '../../model/base/time.js';
import type { StoredAccount } from '../../store/accounts/accounts.js';
import type { Context } from '../context.js';

/** How long a password from "nines reset-password" works all the same. */
export const OPERATOR_PASSWORD_MS = DAY_MS;

export const PASSWORDS_ARE_OFF =
  'Passwords are switched off. Use single sign-on, or a new password from "nines reset-password".';

export function mayUsePassword(context: Context, { passwordAllowedUntil }: StoredAccount): boolean {
  return context.environment.passwords || context.now() < (passwordAllowedUntil ?? -Infinity);
}

export function requirePasswords(context: Context): void {
  if (!context.environment.passwords) throw new ConflictError(PASSWORDS_ARE_OFF);
}
