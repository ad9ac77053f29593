// How long one builder's edit waits while the server is busy with someone else's work.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { addBuilders, dataDirIn, logInToRedit } from './builders.js';
import { edit } from './editing.js';
import type { LineClient } from './line-client.js';
import { record, timed } from './measure.js';
import { olc, serve } from './processes.js';
import { generate, largeVnumDialect } from './worlds.js';

const [HOME_ROOMS, IMPORTED_ROOMS, FLOOD_LINES] = [500, 50_000, 30_000];
const BETWEEN_EDITS_MS = 10;

async function slowestDuring(
  what: string,
  builder: LineClient,
  work: Promise<unknown>,
): Promise<void> {
  const times: number[] = [];
  const finished = work.then(() => true);
  do times.push(await timed(() => edit(builder)));
  while (!(await Promise.race([finished, sleep(BETWEEN_EDITS_MS, false)])));
  const slowest = Math.max(...times);
  record(`Slowest edit during ${what}`, `${slowest.toFixed(0)} ms, of ${times.length}`, {
    text: '100 ms',
    met: slowest <= 100,
  });
}

export async function sharing(folder: string): Promise<void> {
  const data = dataDirIn(folder);
  await olc(
    'import',
    generate(join(folder, 'home'), HOME_ROOMS),
    '--data',
    data,
    '--dialect',
    largeVnumDialect(folder),
  );
  await addBuilders(data, 2);
  const large = generate(join(folder, 'large'), IMPORTED_ROOMS, HOME_ROOMS + 1);
  const server = await serve(data);
  try {
    const [builder, other] = [
      await logInToRedit(server.port, 0, 1),
      await logInToRedit(server.port, 1, 2),
    ];
    for (let n = 0; n < 100; n++) await edit(builder);
    const flood = Array.from(
      { length: FLOOD_LINES },
      (_, n) => ['look', 'show'][n % 10] ?? `name Flood ${n}`,
    );
    await slowestDuring('a flood of lines', builder, other.send(...flood));
    const rooms = `${IMPORTED_ROOMS.toLocaleString('en')} rooms`;
    await slowestDuring(`an import of ${rooms}`, builder, olc('import', large, '--data', data));
    await slowestDuring('"check world" on them', builder, other.send('check world'));
    other.expect('Checked the world');
  } finally {
    await server.stop();
  }
}
