// `npm run migration -- NAME` writes both databases' SQL for what has changed in prisma/schema.prisma.
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  writeFileSync,
} from 'node:fs';
import { SQL_FILES } from './providers.js';
import { schemaDiff } from './schema-diff.js';

const SCHEMA = 'prisma/schema.prisma';
const SNAPSHOT = 'prisma/migrations/snapshot.prisma';

const [name] = process.argv.slice(2);
if (!/^\w+$/.test(name ?? '')) {
  console.error('Usage: npm run migration -- NAME');
  process.exit(2);
}

const migrated = existsSync(SNAPSHOT) ? readFileSync(SNAPSHOT, 'utf8') : undefined;
const files = [];
for (const [provider, file] of Object.entries(SQL_FILES))
  files.push({ file, sql: await schemaDiff(provider, migrated, readFileSync(SCHEMA, 'utf8')) });
if (files.every(({ sql }) => sql.includes('empty migration'))) {
  console.error('The schema has not changed.');
  process.exit(1);
}

mkdirSync('prisma/migrations', { recursive: true });
const count = readdirSync('prisma/migrations').filter((entry) => /^\d/.test(entry)).length;
const folder = `prisma/migrations/${String(count + 1).padStart(4, '0')}_${name}`;
mkdirSync(folder);
for (const { file, sql } of files) writeFileSync(`${folder}/${file}`, sql);
copyFileSync(SCHEMA, SNAPSHOT);
console.log(`Wrote ${files.map(({ file }) => `${folder}/${file}`).join(' and ')}`);
