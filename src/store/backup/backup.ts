import { statSync } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { constants, createGzip } from 'node:zlib';
import { writePrivately } from '../../formats/io/writing.js';
import { VERSION } from '../../package.js';
import { errorMessage, refuse } from '../../world/refusal.js';
import { connect } from '../connect.js';
import type { Driver } from '../driver.js';
import { Prisma } from '../generated/client.js';
import type { DatabaseLocation } from '../location.js';
import { migrate, migrationsFor } from '../migrate.js';
import { isNamedAfterDatabase } from '../sqlite/files.js';
import {
  BACKUP_FORMAT,
  readBackupHeader,
  toCell,
  type BackupHeader,
  type BackupLine,
} from './file-format.js';

/** How many rows each table has. */
export type RowCounts = Map<string, number>;

const CHUNK_LENGTH = 1 << 18;

/** Writes a consistent snapshot of every table to a file. This works while a server owns the world. */
export async function backUp(location: DatabaseLocation, file: string): Promise<RowCounts> {
  // A lock file or a WAL may be empty, or absent, and still must not be replaced.
  if (isNamedAfterDatabase(file))
    refuse(`${file} is a name that the database beside it uses. Name another file.`);
  const existing = statSync(file, { throwIfNoEntry: false });
  if (existing && (!existing.isFile() || (existing.size > 0 && !(await readBackupHeader(file)))))
    refuse(`${file} exists and is not a backup, so it is left alone. Name another file.`);
  const driver = await connect(location, { owner: false, existing: true });
  try {
    await migrate(driver);
    await driver.begin('read');
    const counts: RowCounts = new Map();
    const gzip = createGzip({ level: constants.Z_BEST_SPEED, chunkSize: CHUNK_LENGTH });
    await writePrivately(file, (out) =>
      pipeline(
        toJsonChunks(backupLines(driver, counts)),
        gzip,
        async (zipped: AsyncIterable<Buffer>) => {
          for await (const bytes of zipped) await out.writeFile(bytes);
        },
      ),
    ).catch((error: unknown) => refuse(`Could not back up to ${file}: ${errorMessage(error)}`));
    return counts;
  } finally {
    await driver.close();
  }
}

async function* backupLines(
  driver: Driver,
  counts: RowCounts,
): AsyncGenerator<BackupHeader | BackupLine> {
  const migration = migrationsFor(driver.location).at(-1)?.name ?? '';
  yield { olcBackup: BACKUP_FORMAT, version: VERSION, migration };
  let rows = 0;
  for (const table of Object.values(Prisma.ModelName)) {
    const before = rows;
    for await (const row of driver.rows(table)) {
      if (rows++ === before) yield { table, columns: Object.keys(row) };
      yield Object.values(row).map(toCell);
    }
    counts.set(table, rows - before);
  }
  yield { rows };
}

async function* toJsonChunks(lines: AsyncIterable<unknown>): AsyncGenerator<string> {
  let chunk = '';
  for await (const line of lines) {
    chunk += `${JSON.stringify(line)}\n`;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}
