// Writes go to Prisma as parameterised multi-row SQL. Its `upsert` costs several times as much for
// one edit, and its `createMany` ten times as much for an import.
import { chunksOf } from '../world/time-slices.js';
import type { Queries } from './database.js';
import type { SqlValue } from './driver.js';
import type { Prisma } from './generated/client.js';

type ColumnValues = Readonly<Record<string, SqlValue>>;

/** Both databases take 32,766 values in a statement, which leaves room for 65 columns. */
export const ROWS_PER_STATEMENT = 500;

const quoted = (names: readonly string[]) => names.map((name) => `"${name}"`).join(', ');
const placeholders = (count: number) => `(${Array<string>(count).fill('?').join(', ')})`;

export function insertSql(table: string, columns: readonly string[], rows: number): string {
  const values = Array<string>(rows).fill(placeholders(columns.length)).join(', ');
  return `INSERT INTO "${table}" (${quoted(columns)}) VALUES ${values}`;
}

/** PostgreSQL refuses a statement that would replace one row twice. */
function lastRowPerKey(rows: ColumnValues[], key: readonly string[]): ColumnValues[] {
  if (rows.length === 1 || key.length === 0) return rows;
  return [...new Map(rows.map((row) => [key.map((name) => row[name]).join('\0'), row])).values()];
}

/** Inserts rows. If `key` names the columns that identify a row, existing rows are updated. */
export async function putRows(
  db: Queries,
  table: Prisma.ModelName,
  rows: readonly ColumnValues[],
  key: readonly string[] = [],
): Promise<void> {
  const columns = Object.keys(rows[0] ?? {});
  const updates = columns
    .filter((name) => !key.includes(name))
    .map((name) => `"${name}" = excluded."${name}"`);
  const action = updates.length > 0 ? `UPDATE SET ${updates.join(', ')}` : 'NOTHING';
  const conflict = key.length > 0 ? ` ON CONFLICT (${quoted(key)}) DO ${action}` : '';
  for (const some of chunksOf(rows, ROWS_PER_STATEMENT)) {
    const chunk = lastRowPerKey(some, key);
    await db.$executeRawUnsafe(
      insertSql(table, columns, chunk.length) + conflict,
      ...chunk.flatMap((row) => columns.map((name) => row[name])),
    );
  }
}

export async function deleteRows(
  db: Queries,
  table: Prisma.ModelName,
  column: string,
  keys: readonly (string | number)[],
): Promise<void> {
  for (const chunk of chunksOf(keys, ROWS_PER_STATEMENT)) {
    await db.$executeRawUnsafe(
      `DELETE FROM "${table}" WHERE "${column}" IN ${placeholders(chunk.length)}`,
      ...chunk,
    );
  }
}
