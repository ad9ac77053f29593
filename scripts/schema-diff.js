// `prisma migrate` needs a native engine. Its WebAssembly build can at least diff two schemas.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { PrismaBetterSqlite3 } from '@prisma/adapter-better-sqlite3';
import { bindMigrationAwareSqlAdapterFactory } from '@prisma/driver-adapter-utils';
import * as bindings from '@prisma/schema-engine-wasm/schema_engine_bg';
import { schemaFor } from './providers.js';

const glue = createRequire(import.meta.url).resolve('@prisma/schema-engine-wasm/schema_engine_bg');
const { instance } = await WebAssembly.instantiate(readFileSync(glue.replace(/js$/, 'wasm')), {
  './schema_engine_bg.js': bindings,
});
bindings.__wbg_set_wasm(instance.exports);
instance.exports.__wbindgen_start();

/** The SQL that leads from one Prisma schema to another. With no `from`, from an empty database. */
export async function schemaDiff(provider, from, to) {
  const target = (content) => ({
    tag: 'schemaDatamodel',
    files: [{ path: 'schema.prisma', content: schemaFor(provider, content) }],
  });
  const engine = await bindings.SchemaEngine.new(
    { datamodels: [['schema.prisma', schemaFor(provider, to)]] },
    () => {},
    bindMigrationAwareSqlAdapterFactory(new PrismaBetterSqlite3({ url: ':memory:' })),
  );
  const { stdout } = await engine.diff({
    from: target(from ?? /datasource \w+ \{[^}]*\}/.exec(to)[0]),
    to: target(to),
    script: true,
    exitCode: null,
    filters: { externalTables: [], externalEnums: [] },
  });
  if (provider === 'sqlite') return stdout;
  // With this collation, text sorts as it does in SQLite, whatever the database's locale.
  return stdout.replace(/("|TYPE) TEXT\b/g, '$& COLLATE "C"');
}
