import pg from 'pg';
import { messageOf, SetupError } from '../../model/base/errors.js';
import { connectionSettings } from './database.js';

/** Where a database is, without its credentials. */
export function describeDatabase(url: string): string {
  const { host, pathname } = new URL(url);
  return `${host}${pathname}`;
}

/** Runs `work` on one connection of its own, for what needs a session rather than a pool. */
export async function withConnection<Result>(
  url: string,
  work: (connection: pg.Client) => Promise<Result>,
): Promise<Result> {
  const connection = new pg.Client(connectionSettings(url));
  // A broken connection also fails the query that uses it, which is where it is handled.
  connection.on('error', () => {});
  try {
    await connection.connect();
  } catch (error) {
    throw new SetupError(
      `Cannot reach the database at ${describeDatabase(url)}: ${messageOf(error)}. Check that it runs, and that DATABASE_URL is right.`,
    );
  }
  try {
    return await work(connection);
  } finally {
    await connection.end();
  }
}
