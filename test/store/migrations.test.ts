import { readdirSync, readFileSync } from 'node:fs';
import { PrismaPg } from '@prisma/adapter-pg';
import { bindMigrationAwareSqlAdapterFactory, ColumnTypeEnum } from '@prisma/driver-adapter-utils';
import * as engine from '@prisma/schema-engine-wasm/schema_engine_bg';
import pg from 'pg';
import { expect, test } from 'vitest';
import { packagePath } from '../../server/runtime/package-path.js';
import { migrate } from '../../server/store/db/migrate.js';
import { createDatabase, query } from '../support/database.js';

const { CHAR, TEXT } = pg.types.builtins;

/** Postgres's catalogue has columns of the type "char", which Prisma's adapter does not know. This teaches it. */
function adapterFor(connectionString: string) {
  const pool = new pg.Pool({ connectionString, idleTimeoutMillis: 100 });
  const charColumns = new WeakMap<object, number[]>();
  const run = pool.query.bind(pool) as any;
  pool.query = (async (...args) => {
    const { fields, rows, ...rest } = await run(...args);
    charColumns.set(
      rows,
      fields.flatMap(({ dataTypeID }, index) => (dataTypeID === CHAR ? [index] : [])),
    );
    for (const index of charColumns.get(rows)!) fields[index].dataTypeID = TEXT;
    return { fields, rows, ...rest };
  }) as any;

  const factory = new PrismaPg(pool);
  const connect = factory.connect.bind(factory);
  factory.connect = async () => {
    const adapter = await connect();
    const queryRaw = adapter.queryRaw.bind(adapter);
    adapter.queryRaw = async (sql) => {
      const result = await queryRaw(sql);
      for (const index of charColumns.get(result.rows)!) result.columnTypes[index] = ColumnTypeEnum.Character;
      return result;
    };
    return adapter;
  };
  return bindMigrationAwareSqlAdapterFactory(factory);
}

/** The SQL that Prisma would run to bring a database to the schema. */
async function driftOf(databaseUrl: string) {
  // The package expects a bundler to load its WebAssembly.
  const bytes = readFileSync(packagePath('node_modules/@prisma/schema-engine-wasm/schema_engine_bg.wasm'));
  const instance = new WebAssembly.Instance(new WebAssembly.Module(bytes), {
    './schema_engine_bg.js': engine as any,
  });
  (engine as any).__wbg_set_wasm(instance.exports);
  (instance.exports as any).__wbindgen_start();

  const files = readdirSync(packagePath('prisma'))
    .filter((path) => path.endsWith('.prisma'))
    .map((path) => ({ path, content: readFileSync(packagePath('prisma', path), 'utf8') }));
  const datamodels = files.map(({ path, content }): [string, string] => [path, content]);
  const schemaEngine = await engine.SchemaEngine.new({ datamodels }, () => {}, adapterFor(databaseUrl));
  const { stdout } = await schemaEngine.diff({
    from: { tag: 'schemaDatasource', files, configDir: packagePath('prisma') },
    to: { tag: 'schemaDatamodel', files },
    script: true,
    exitCode: null,
    filters: { externalTables: [], externalEnums: [] },
  });
  return stdout!.replace(/^--.*$/gm, '').trim();
}

test('the migrations build exactly what the Prisma schema describes', async () => {
  const databaseUrl = await createDatabase();
  await query(databaseUrl, 'ALTER TABLE services ADD COLUMN stray text');
  // The stray column shows that the comparison sees a difference where there is one.
  expect(await driftOf(databaseUrl)).toBe('ALTER TABLE "services" DROP COLUMN "stray";');
});

test('servers that start together migrate once', async () => {
  const databaseUrl = await createDatabase({ migrated: false });
  await Promise.all([migrate(databaseUrl), migrate(databaseUrl), migrate(databaseUrl)]);
  const rows = await query(databaseUrl, 'SELECT migration_name FROM _prisma_migrations ORDER BY 1');
  const folders = readdirSync(packagePath('prisma/migrations')).filter((name) => /^\d/.test(name));
  expect(rows.map((row) => row.migration_name)).toEqual(folders);
});

test('a database that a newer Nines wrote is refused', async () => {
  const databaseUrl = await createDatabase();
  await query(
    databaseUrl,
    `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at) VALUES ('1', '', '9999_later', now())`,
  );
  await expect(migrate(databaseUrl)).rejects.toThrow(/newer Nines.*9999_later.*Upgrade/);
});
