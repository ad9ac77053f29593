import { reasonFor, Refusal, refuse } from '../world/refusal.js';
import { damaged, FORMAT, fromCell, readHeader, readLines } from './backup-file.js';
import type { Tally } from './backup.js';
import { connect } from './connect.js';
import type { Driver, Value } from './driver.js';
import { Prisma } from './generated/client.js';
import { applyMigrations, LEDGER, migrationsFor, type Migration } from './migrate.js';
import type { Place } from './place.js';
import { insertSql, ROWS_PER_STATEMENT } from './rows.js';

const BYTES_PER_STATEMENT = 1 << 21;

/**
 * Fills an empty database from a backup, in one transaction. The tables are built as they were when
 * the backup was made, and the later migrations then bring its rows up to date.
 */
export async function restore(
  place: Place,
  file: string,
  known: readonly Migration[] = migrationsFor(place),
): Promise<Tally> {
  const header =
    (await readHeader(file)) ?? refuse(`${file} is not a backup that "olc backup" made.`);
  const age = known.findIndex(({ name }) => name === header.migration);
  if (header.olcBackup > FORMAT || age < 0)
    refuse(`${file} was made by a newer olc (${header.version}). Upgrade olc to restore it.`);
  const driver = await connect(place, { owner: true });
  try {
    await driver.begin('alter');
    await applyMigrations(driver, known);
    await dropEmptyTables(driver);
    await applyMigrations(driver, known.slice(0, age + 1));
    const tally = await fill(driver, file);
    await applyMigrations(driver, known);
    await driver.script('COMMIT');
    return tally;
  } catch (error) {
    throw error instanceof Refusal
      ? error
      : new Refusal(`Nothing was restored: ${reasonFor(error)}`);
  } finally {
    await driver.close();
  }
}

async function dropEmptyTables(driver: Driver): Promise<void> {
  for (const table of Object.values(Prisma.ModelName)) {
    // A refused import may have left its dialect, which is no world.
    if (table !== 'Setting' && (await driver.run(`SELECT 1 FROM "${table}" LIMIT 1`)).length > 0) {
      refuse(
        `There is a world or an account in ${driver.place.name} already. Restore into a new folder or an empty database.`,
      );
    }
    await driver.script(`DROP TABLE "${table}"`);
  }
  await driver.script(`DROP TABLE "${LEDGER}"`);
}

async function fill(driver: Driver, file: string): Promise<Tally> {
  const tally: Tally = new Map();
  let into = { table: '', columns: [] as string[] };
  let [batch, bytes, rows] = [[] as Value[][], 0, 0];
  let promised: number | undefined;
  const flush = async () => {
    if (batch.length === 0) return;
    await driver.run(insertSql(into.table, into.columns, batch.length), batch.flat());
    tally.set(into.table, (tally.get(into.table) ?? 0) + batch.length);
    [batch, bytes] = [[], 0];
  };
  for await (const line of readLines(file)) {
    if (Array.isArray(line)) {
      if (line.length !== into.columns.length) damaged(file);
      const row = line.map(fromCell);
      for (const value of row) bytes += typeof value === 'number' ? 0 : (value?.length ?? 0);
      rows++;
      if (batch.push(row) === ROWS_PER_STATEMENT || bytes > BYTES_PER_STATEMENT) await flush();
    } else {
      await flush();
      if ('table' in line) into = line;
      else promised = line.rows;
    }
  }
  if (promised !== rows) damaged(file);
  for (const table of tally.keys()) await driver.resumeCounting(table);
  return tally;
}
