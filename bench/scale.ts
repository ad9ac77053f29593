// Measures import, start-up, memory and edits as the world grows.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { addBuilders, dataDirIn, logInToRedit } from './builders.js';
import { edit, interleavedMedians } from './editing.js';
import { median, record, ROUNDS, timed } from './measure.js';
import { olc, serve, type RunningServer } from './processes.js';
import { generate, largeVnumDialect, realWorld } from './worlds.js';

const SIZES = [100_000, 1_000_000] as const;
const LONG_JOURNAL = 100_000;
const TEMPLE_VNUM = 3001;

/** Resident bytes. */
const memoryOf = ({ pid }: RunningServer) =>
  1024 * Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)]));

async function timedStart(data: string): Promise<{ server: RunningServer; elapsed: number }> {
  const start = performance.now();
  const server = await serve(data);
  return { server, elapsed: performance.now() - start };
}

async function measureStartUp(what: string, data: string): Promise<void> {
  const [times, sizes]: [number[], number[]] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    const { server, elapsed } = await timedStart(data);
    times.push(elapsed);
    sizes.push(memoryOf(server) / 2 ** 20);
    await server.stop();
  }
  const [time, size] = [median(times), median(sizes)];
  record(what, `${time.toFixed(0)} ms, ${size.toFixed(0)} MB`, {
    text: '1 s, 200 MB',
    met: time < 1000 && size < 200,
  });
}

/** Returns the data folder, or undefined if the stock ROM world is not available. */
async function importStockWorld(folder: string, what: string): Promise<string | undefined> {
  const [files, data] = [realWorld('rom', what), dataDirIn(join(folder, 'stock'))];
  if (!files) return undefined;
  await olc('import', files, '--data', data);
  await addBuilders(data, 1);
  return data;
}

export async function starting(folder: string): Promise<void> {
  const data = await importStockWorld(folder, 'Start-up on stock ROM');
  if (!data) return;
  await measureStartUp('Start-up on stock ROM', data);
  const server = await serve(data);
  try {
    const builder = await logInToRedit(server.port, 0, TEMPLE_VNUM);
    for (let done = 0; done < LONG_JOURNAL; done += 1000)
      await builder.send(...Array.from({ length: 1000 }, (_, n) => `name Take ${done + n}`));
  } finally {
    await server.stop();
  }
  await measureStartUp(`The same after ${LONG_JOURNAL.toLocaleString('en')} edits`, data);
}

async function compareEdits(stockData: string, large: RunningServer, rooms: number): Promise<void> {
  const small = await serve(stockData);
  try {
    const [here, there] = [
      await logInToRedit(small.port, 0, TEMPLE_VNUM),
      await logInToRedit(large.port, 0, rooms / 2),
    ];
    const [stockTime = NaN, elapsed = NaN] = await interleavedMedians(
      () => edit(here),
      () => edit(there),
    );
    record(
      '  An edit, median',
      `${elapsed.toFixed(2)} ms, ${(elapsed / stockTime).toFixed(2)} x stock`,
      {
        text: '1.5 x stock',
        met: elapsed <= 1.5 * stockTime,
      },
    );
  } finally {
    await small.stop();
  }
}

export async function scale(folder: string): Promise<void> {
  const stockData = await importStockWorld(folder, 'An edit against one in stock ROM');
  const smallerWorld = new Map<string, number>();
  for (const rooms of SIZES) {
    /** Records a cost. `perRoom` must be no more than it was in the smaller world. */
    const recordGrowth = (
      what: string,
      total: string,
      perRoom: number,
      unit: string,
      max = Infinity,
    ) => {
      const limit = Math.min(max, smallerWorld.get(what) ?? Infinity);
      const target = { text: `${limit.toFixed(0)} ${unit}`, met: perRoom <= limit };
      record(
        `  ${what}`,
        `${total}, ${perRoom.toFixed(0)} ${unit} a room`,
        limit < Infinity ? target : undefined,
      );
      smallerWorld.set(what, perRoom);
    };
    const recordTime = (what: string, ms: number) =>
      recordGrowth(what, `${(ms / 1000).toFixed(1)} s`, (1000 * ms) / rooms, 'µs');

    console.log(`A world of ${rooms.toLocaleString('en')} rooms`);
    const [data, files] = [dataDirIn(join(folder, String(rooms))), join(folder, `files${rooms}`)];
    generate(files, rooms);
    recordTime(
      'Import',
      await timed(() =>
        olc('import', files, '--data', data, '--dialect', largeVnumDialect(folder)),
      ),
    );
    await addBuilders(data, 1);
    const { server, elapsed } = await timedStart(data);
    try {
      recordTime('Start-up', elapsed);
      const [bytes, isLargest] = [memoryOf(server), rooms === SIZES.at(-1)];
      recordGrowth(
        'Memory',
        `${(bytes / 2 ** 20).toFixed(0)} MB`,
        bytes / rooms,
        'bytes',
        isLargest ? 3000 : Infinity,
      );
      if (isLargest && stockData) await compareEdits(stockData, server, rooms);
    } finally {
      await server.stop();
    }
  }
}
