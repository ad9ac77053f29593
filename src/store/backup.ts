import { statSync } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { constants, createGzip } from 'node:zlib';
import { writePrivately } from '../formats/io/writing.js';
import { VERSION } from '../package.js';
import { reasonFor, refuse } from '../world/refusal.js';
import { FORMAT, readHeader, toCell, type Header, type Line } from './backup-file.js';
import { connect } from './connect.js';
import type { Driver } from './driver.js';
import { Prisma } from './generated/client.js';
import { migrate, migrationsFor } from './migrate.js';
import type { Place } from './place.js';
import { isNamedAfterDatabase } from './sqlite-files.js';

/** How many rows each table has. */
export type Tally = Map<string, number>;

const CHUNK_LENGTH = 1 << 18;

/** Writes every table as it is at one moment, whether or not a server has the world. */
export async function backUp(place: Place, file: string): Promise<Tally> {
  // A lock file or a WAL may be empty, or absent, and still must not be replaced.
  if (isNamedAfterDatabase(file))
    refuse(`${file} is a name that the database beside it uses. Name another file.`);
  const earlier = statSync(file, { throwIfNoEntry: false });
  if (earlier && (!earlier.isFile() || (earlier.size > 0 && !(await readHeader(file)))))
    refuse(`${file} exists and is not a backup, so it is left alone. Name another file.`);
  const driver = await connect(place, { owner: false, existing: true });
  try {
    await migrate(driver);
    await driver.begin('read');
    const tally: Tally = new Map();
    const gzip = createGzip({ level: constants.Z_BEST_SPEED, chunkSize: CHUNK_LENGTH });
    await writePrivately(file, (out) =>
      pipeline(chunksOf(linesOf(driver, tally)), gzip, async (zipped: AsyncIterable<Buffer>) => {
        for await (const bytes of zipped) await out.writeFile(bytes);
      }),
    ).catch((error: unknown) => refuse(`Could not back up to ${file}: ${reasonFor(error)}`));
    return tally;
  } finally {
    await driver.close();
  }
}

async function* linesOf(driver: Driver, tally: Tally): AsyncGenerator<Header | Line> {
  const migration = migrationsFor(driver.place).at(-1)?.name ?? '';
  yield { olcBackup: FORMAT, version: VERSION, migration };
  let rows = 0;
  for (const table of Object.values(Prisma.ModelName)) {
    const before = rows;
    for await (const row of driver.rows(table)) {
      if (rows++ === before) yield { table, columns: Object.keys(row) };
      yield Object.values(row).map(toCell);
    }
    tally.set(table, rows - before);
  }
  yield { rows };
}

async function* chunksOf(lines: AsyncIterable<unknown>): AsyncGenerator<string> {
  let chunk = '';
  for await (const line of lines) {
    chunk += `${JSON.stringify(line)}\n`;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}
