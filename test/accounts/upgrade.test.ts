import { expect, test } from 'vitest';
import { withConnection } from '../../server/store/db/connect.js';
import { applyMigrations, knownMigrations, migrate } from '../../server/store/db/migrate.js';
import { createDatabase, query } from '../support/database.js';

test('those who were invited or removed before there was single sign-on are so afterwards', async () => {
  const url = await createDatabase({ migrated: false });
  await withConnection(url, async (connection) => {
    await connection.query('BEGIN');
    await applyMigrations(
      connection,
      knownMigrations().filter(({ name }) => name < '0006'),
    );
    await connection.query(`
      INSERT INTO accounts (email, name, role, password_hash, created_at)
      VALUES ('invited@example.com', '', 'admin', NULL, now()), ('joined@example.com', '', 'admin', 'hash', now());
      INSERT INTO audit_entries (at, actor, action, subject)
      VALUES (now(), '', 'account.remove', 'gone@example.com'), (now(), '', 'account.join', 'joined@example.com');
      COMMIT`);
  });
  await migrate(url);
  expect(await query(url, 'SELECT email FROM accounts WHERE invited')).toEqual([
    { email: 'invited@example.com' },
  ]);
  expect(await query(url, 'SELECT email FROM removals')).toEqual([{ email: 'gone@example.com' }]);
});
