import { SetupError } from '../../model/base/errors.js';

export const MIN_MAJOR = 15;

/** `version` is as the server gives it, such as "14.9 (Debian 14.9-1)". */
export function assertRecentPostgres(version: string): void {
  if (parseInt(version) >= MIN_MAJOR) return;
  throw new SetupError(
    `The database runs Postgres ${version}, and Nines needs ${MIN_MAJOR} or later. Upgrade it, or leave out DATABASE_URL to use the embedded one.`,
  );
}
