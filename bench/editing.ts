// Measures edits: from one builder, pasted in bulk, and from many builders at once.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { addBuilders, dataDirIn, logInToRedit } from './builders.js';
import { LineClient } from './line-client.js';
import { median, percentile, record, ROUNDS, timed } from './measure.js';
import { launch, olc, serve } from './processes.js';
import { generate } from './worlds.js';

const [WARM_UP, EDITS] = [1000, 3000];
const [FEW_BUILDERS, MANY_BUILDERS, SECONDS] = [50, 1000, 10];

const counts = new WeakMap<LineClient, number>();

/** Alternates between a text field and a number field, each time with a new value. */
function nextEdit(builder: LineClient): string {
  const n = (counts.get(builder) ?? 0) + 1;
  counts.set(builder, n);
  return n % 2 === 0 ? `name Take ${n}` : `heal ${101 + (n % 97)}`;
}

/** Sends one edit, and checks that it was accepted, so that refusals are never what is timed. */
export async function edit(builder: LineClient): Promise<void> {
  await builder.send(nextEdit(builder));
  builder.expect('(was ');
}

/** The median time of each task. The tasks alternate, so that all run under the same load. */
export async function interleavedMedians(...tasks: (() => Promise<void>)[]): Promise<number[]> {
  const times = tasks.map((): number[] => []);
  for (let n = 0; n < WARM_UP + EDITS; n++)
    for (const [at, work] of tasks.entries()) times[at]?.push(await timed(work));
  return times.map((it) => median(it.slice(WARM_UP)));
}

async function measureOneBuilder(folder: string, builder: LineClient): Promise<void> {
  const floorServer = await launch('floor.js', join(folder, 'floor.db'));
  try {
    const floor = await LineClient.open(floorServer.port);
    const [elapsed = NaN, floorTime = NaN] = await interleavedMedians(
      () => edit(builder),
      () => floor.send(nextEdit(floor)),
    );
    record('The floor, median', `${floorTime.toFixed(2)} ms`);
    record(
      "One builder's edit, median",
      `${elapsed.toFixed(2)} ms, ${(elapsed / floorTime).toFixed(1)} x floor`,
      {
        text: '5 x floor',
        met: elapsed <= 5 * floorTime,
      },
    );
  } finally {
    await floorServer.stop();
  }
}

async function measurePaste(
  builder: LineClient,
  what: string,
  lines: (round: number) => string[],
  last: string,
): Promise<void> {
  const rates = [];
  for (let round = 0; round < ROUNDS; round++) {
    const pasted = lines(round);
    rates.push((1000 * pasted.length) / (await timed(() => builder.send(...pasted))));
    builder.expect(last);
  }
  record(what, `${median(rates).toFixed(0)} lines/s`, {
    text: '1,000 lines/s',
    met: median(rates) >= 1000,
  });
}

const twoHundredLines = (line: (n: number) => string) =>
  Array.from({ length: 200 }, (_, n) => line(n));

/** Each builder sends an edit as soon as their last one is answered. */
async function measureThroughput(builders: readonly LineClient[]): Promise<void> {
  let n = 0;
  const run = async (seconds: number) => {
    const [start, first] = [performance.now(), n];
    await Promise.all(
      builders.map(async (builder) => {
        for (; performance.now() < start + seconds * 1000; n++) await edit(builder);
      }),
    );
    return (1000 * (n - first)) / (performance.now() - start);
  };
  await run(SECONDS / 2);
  const rate = await run(SECONDS);
  record(`${builders.length} builders at once`, `${rate.toFixed(0)} edits/s`, {
    text: '4,000 edits/s',
    met: rate >= 4000,
  });
}

/**
 * Each builder sends one edit a second. An edit is timed from when it was due, so a slow reply also
 * counts against the next.
 */
async function measureSteadyLoad(builders: readonly LineClient[]): Promise<void> {
  const [start, times] = [performance.now(), [] as number[]];
  await Promise.all(
    builders.map(async (builder, at) => {
      for (let second = 0; second < 2 * SECONDS; second++) {
        const due = start + 1000 * (second + at / builders.length);
        await sleep(due - performance.now());
        await edit(builder);
        times.push(performance.now() - due);
      }
    }),
  );
  const slow = percentile(times, 0.99);
  record(`${builders.length} builders, an edit a second, 99th pct`, `${slow.toFixed(1)} ms`, {
    text: '50 ms',
    met: slow < 50,
  });
}

export async function editing(folder: string): Promise<void> {
  const data = dataDirIn(folder);
  await olc('import', generate(join(folder, 'files'), MANY_BUILDERS), '--data', data);
  await addBuilders(data, MANY_BUILDERS);
  const server = await serve(data);
  try {
    const builder = await logInToRedit(server.port, 0, 1);
    await measureOneBuilder(folder, builder);
    const description = (round: number) =>
      twoHundredLines((n) => `Line ${n} of paste ${round}, `.padEnd(72, '.'));
    await measurePaste(
      builder,
      'A pasted description of 200 lines',
      (round) => ['desc', '.c', ...description(round), '@'],
      '200 lines',
    );
    await measurePaste(
      builder,
      'A paste of 200 edits',
      () => twoHundredLines(() => nextEdit(builder)),
      '(was ',
    );
    const builders = [builder];
    const connectUpTo = async (count: number) => {
      for (let n = builders.length; n < count; n++)
        builders.push(await logInToRedit(server.port, n, n + 1));
      return builders;
    };
    await measureThroughput(await connectUpTo(FEW_BUILDERS));
    await measureSteadyLoad(await connectUpTo(MANY_BUILDERS));
  } finally {
    await server.stop();
  }
}
