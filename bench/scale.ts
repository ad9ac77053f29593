// How import, start-up, memory and an edit fare as the world grows.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { dataIn, enrol, seat } from './cast.js';
import { edit, inTurns } from './editing.js';
import { median, record, ROUNDS, timed } from './measure.js';
import { olc, serve, type Running } from './processes.js';
import { generate, realWorld, roomyDialect } from './worlds.js';

const SIZES = [100_000, 1_000_000] as const;
const LONG_JOURNAL = 100_000;
const TEMPLE = 3001;

/** Resident bytes. */
const memoryOf = ({ pid }: Running) =>
  1024 * Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)]));

async function started(data: string): Promise<{ server: Running; took: number }> {
  const start = performance.now();
  const server = await serve(data);
  return { server, took: performance.now() - start };
}

async function startUp(what: string, data: string): Promise<void> {
  const [times, sizes]: [number[], number[]] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    const { server, took } = await started(data);
    times.push(took);
    sizes.push(memoryOf(server) / 2 ** 20);
    await server.stop();
  }
  const [time, size] = [median(times), median(sizes)];
  record(what, `${time.toFixed(0)} ms, ${size.toFixed(0)} MB`, {
    text: '1 s, 200 MB',
    met: time < 1000 && size < 200,
  });
}

/** The data folder of a copy of stock ROM. */
async function stock(folder: string, what: string): Promise<string | undefined> {
  const [files, data] = [realWorld('rom', what), dataIn(join(folder, 'stock'))];
  if (!files) return undefined;
  await olc('import', files, '--data', data);
  await enrol(data, 1);
  return data;
}

export async function starting(folder: string): Promise<void> {
  const data = await stock(folder, 'Start-up on stock ROM');
  if (!data) return;
  await startUp('Start-up on stock ROM', data);
  const server = await serve(data);
  try {
    const builder = await seat(server.port, 0, TEMPLE);
    for (let done = 0; done < LONG_JOURNAL; done += 1000)
      await builder.send(...Array.from({ length: 1000 }, (_, n) => `name Take ${done + n}`));
  } finally {
    await server.stop();
  }
  await startUp(`The same after ${LONG_JOURNAL.toLocaleString('en')} edits`, data);
}

async function against(stockData: string, large: Running, rooms: number): Promise<void> {
  const small = await serve(stockData);
  try {
    const [here, there] = [await seat(small.port, 0, TEMPLE), await seat(large.port, 0, rooms / 2)];
    const [usual = NaN, took = NaN] = await inTurns(
      () => edit(here),
      () => edit(there),
    );
    record('  An edit, median', `${took.toFixed(2)} ms, ${(took / usual).toFixed(2)} x stock`, {
      text: '1.5 x stock',
      met: took <= 1.5 * usual,
    });
  } finally {
    await small.stop();
  }
}

export async function scale(folder: string): Promise<void> {
  const stockData = await stock(folder, 'An edit against one in stock ROM');
  const smaller = new Map<string, number>();
  for (const rooms of SIZES) {
    /** `each` is for one room, and must be no more than in the smaller world. */
    const grown = (what: string, total: string, each: number, unit: string, most = Infinity) => {
      const limit = Math.min(most, smaller.get(what) ?? Infinity);
      const target = { text: `${limit.toFixed(0)} ${unit}`, met: each <= limit };
      record(
        `  ${what}`,
        `${total}, ${each.toFixed(0)} ${unit} a room`,
        limit < Infinity ? target : undefined,
      );
      smaller.set(what, each);
    };
    const seconds = (what: string, ms: number) =>
      grown(what, `${(ms / 1000).toFixed(1)} s`, (1000 * ms) / rooms, 'µs');

    console.log(`A world of ${rooms.toLocaleString('en')} rooms`);
    const [data, files] = [dataIn(join(folder, String(rooms))), join(folder, `files${rooms}`)];
    generate(files, rooms);
    seconds(
      'Import',
      await timed(() => olc('import', files, '--data', data, '--dialect', roomyDialect(folder))),
    );
    await enrol(data, 1);
    const { server, took } = await started(data);
    try {
      seconds('Start-up', took);
      const [bytes, isLargest] = [memoryOf(server), rooms === SIZES.at(-1)];
      grown(
        'Memory',
        `${(bytes / 2 ** 20).toFixed(0)} MB`,
        bytes / rooms,
        'bytes',
        isLargest ? 3000 : Infinity,
      );
      if (isLargest && stockData) await against(stockData, server, rooms);
    } finally {
      await server.stop();
    }
  }
}
