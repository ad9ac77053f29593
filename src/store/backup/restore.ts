import { errorMessage, Refusal, refuse } from '../../world/refusal.js';
import { connect } from '../connect.js';
import type { Driver, SqlValue } from '../driver.js';
import { Prisma } from '../generated/client.js';
import type { DatabaseLocation } from '../location.js';
import { applyMigrations, MIGRATIONS_TABLE, migrationsFor, type Migration } from '../migrate.js';
import { insertSql, ROWS_PER_STATEMENT } from '../rows.js';
import type { RowCounts } from './backup.js';
import {
  BACKUP_FORMAT,
  fromCell,
  readBackupHeader,
  readBackupLines,
  refuseDamaged,
} from './file-format.js';

const BYTES_PER_STATEMENT = 1 << 21;

/**
 * Fills an empty database from a backup, in one transaction. The tables are built as they were when
 * the backup was made, and the later migrations then bring its rows up to date.
 */
export async function restore(
  location: DatabaseLocation,
  file: string,
  known: readonly Migration[] = migrationsFor(location),
): Promise<RowCounts> {
  const header =
    (await readBackupHeader(file)) ?? refuse(`${file} is not a backup that "olc backup" made.`);
  const backupMigration = known.findIndex(({ name }) => name === header.migration);
  if (header.olcBackup > BACKUP_FORMAT || backupMigration < 0)
    refuse(`${file} was made by a newer olc (${header.version}). Upgrade olc to restore it.`);
  const driver = await connect(location, { owner: true });
  try {
    await driver.begin('alter');
    await applyMigrations(driver, known);
    await dropEmptyTables(driver);
    await applyMigrations(driver, known.slice(0, backupMigration + 1));
    const counts = await insertRows(driver, file);
    await applyMigrations(driver, known);
    await driver.script('COMMIT');
    return counts;
  } catch (error) {
    throw error instanceof Refusal
      ? error
      : new Refusal(`Nothing was restored: ${errorMessage(error)}`);
  } finally {
    await driver.close();
  }
}

async function dropEmptyTables(driver: Driver): Promise<void> {
  for (const table of Object.values(Prisma.ModelName)) {
    // A refused import may have stored its dialect setting. That alone does not count as a world.
    if (table !== 'Setting' && (await driver.run(`SELECT 1 FROM "${table}" LIMIT 1`)).length > 0) {
      refuse(
        `There is a world or an account in ${driver.location.name} already. Restore into a new folder or an empty database.`,
      );
    }
    await driver.script(`DROP TABLE "${table}"`);
  }
  await driver.script(`DROP TABLE "${MIGRATIONS_TABLE}"`);
}

async function insertRows(driver: Driver, file: string): Promise<RowCounts> {
  const counts: RowCounts = new Map();
  let into = { table: '', columns: [] as string[] };
  let [batch, bytes, rows] = [[] as SqlValue[][], 0, 0];
  let expectedRows: number | undefined;
  const flush = async () => {
    if (batch.length === 0) return;
    await driver.run(insertSql(into.table, into.columns, batch.length), batch.flat());
    counts.set(into.table, (counts.get(into.table) ?? 0) + batch.length);
    [batch, bytes] = [[], 0];
  };
  for await (const line of readBackupLines(file)) {
    if (Array.isArray(line)) {
      if (line.length !== into.columns.length) refuseDamaged(file);
      const row = line.map(fromCell);
      for (const value of row) bytes += typeof value === 'number' ? 0 : (value?.length ?? 0);
      rows++;
      if (batch.push(row) === ROWS_PER_STATEMENT || bytes > BYTES_PER_STATEMENT) await flush();
    } else {
      await flush();
      if ('table' in line) into = line;
      else expectedRows = line.rows;
    }
  }
  if (expectedRows !== rows) refuseDamaged(file);
  for (const table of counts.keys()) await driver.syncIdSequences(table);
  return counts;
}
