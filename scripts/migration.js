// `npm run migration -- NAME` writes the SQL for what has changed in prisma/schema.prisma.
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  writeFileSync,
} from 'node:fs';
import { schemaDiff } from './schema-diff.js';

const SCHEMA = 'prisma/schema.prisma';
const SNAPSHOT = 'prisma/migrations/snapshot.prisma';

const [name] = process.argv.slice(2);
if (!/^\w+$/.test(name ?? '')) {
  console.error('Usage: npm run migration -- NAME');
  process.exit(2);
}

const migrated = existsSync(SNAPSHOT) ? readFileSync(SNAPSHOT, 'utf8') : undefined;
const sql = await schemaDiff(migrated, readFileSync(SCHEMA, 'utf8'));
if (sql.includes('empty migration')) {
  console.error('The schema has not changed.');
  process.exit(1);
}

mkdirSync('prisma/migrations', { recursive: true });
const count = readdirSync('prisma/migrations').filter((entry) => /^\d/.test(entry)).length;
const folder = `prisma/migrations/${String(count + 1).padStart(4, '0')}_${name}`;
mkdirSync(folder);
writeFileSync(`${folder}/migration.sql`, sql);
copyFileSync(SCHEMA, SNAPSHOT);
console.log(`Wrote ${folder}/migration.sql`);
