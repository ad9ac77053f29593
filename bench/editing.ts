// How long edits take: one builder's, a paste, and a crowd's.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { dataIn, enrol, seat } from './cast.js';
import { LineClient } from './line-client.js';
import { median, percentile, record, ROUNDS, timed } from './measure.js';
import { launch, olc, serve } from './processes.js';
import { generate } from './worlds.js';

const [WARM_UP, EDITS] = [1000, 3000];
const [FEW, MANY, SECONDS] = [50, 1000, 10];

const counts = new WeakMap<LineClient, number>();

/** Texts and numbers by turns, each different from the last. */
function nextEdit(builder: LineClient): string {
  const n = (counts.get(builder) ?? 0) + 1;
  counts.set(builder, n);
  return n % 2 === 0 ? `name Take ${n}` : `heal ${101 + (n % 97)}`;
}

/** A benchmark of refusals would measure nothing. */
export async function edit(builder: LineClient): Promise<void> {
  await builder.send(nextEdit(builder));
  builder.expect('(was ');
}

/** The median time of each piece of work. They take turns, so all meet the same disk and load. */
export async function inTurns(...works: (() => Promise<void>)[]): Promise<number[]> {
  const times = works.map((): number[] => []);
  for (let n = 0; n < WARM_UP + EDITS; n++)
    for (const [at, work] of works.entries()) times[at]?.push(await timed(work));
  return times.map((it) => median(it.slice(WARM_UP)));
}

async function alone(folder: string, builder: LineClient): Promise<void> {
  const floorServer = await launch('floor.js', join(folder, 'floor.db'));
  try {
    const floor = await LineClient.open(floorServer.port);
    const [took = NaN, least = NaN] = await inTurns(
      () => edit(builder),
      () => floor.send(nextEdit(floor)),
    );
    record('The floor, median', `${least.toFixed(2)} ms`);
    record(
      "One builder's edit, median",
      `${took.toFixed(2)} ms, ${(took / least).toFixed(1)} x floor`,
      {
        text: '5 x floor',
        met: took <= 5 * least,
      },
    );
  } finally {
    await floorServer.stop();
  }
}

async function paste(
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

const twoHundred = (line: (n: number) => string) => Array.from({ length: 200 }, (_, n) => line(n));

/** Each sends an edit as soon as the last is answered. */
async function flatOut(builders: readonly LineClient[]): Promise<void> {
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

/** An edit's time runs from when it was due, so a slow answer counts against the next too. */
async function steady(builders: readonly LineClient[]): Promise<void> {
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
  const data = dataIn(folder);
  await olc('import', generate(join(folder, 'files'), MANY), '--data', data);
  await enrol(data, MANY);
  const server = await serve(data);
  try {
    const builder = await seat(server.port, 0, 1);
    await alone(folder, builder);
    const description = (round: number) =>
      twoHundred((n) => `Line ${n} of paste ${round}, `.padEnd(72, '.'));
    await paste(
      builder,
      'A pasted description of 200 lines',
      (round) => ['desc', '.c', ...description(round), '@'],
      '200 lines',
    );
    await paste(
      builder,
      'A paste of 200 edits',
      () => twoHundred(() => nextEdit(builder)),
      '(was ',
    );
    const builders = [builder];
    const grow = async (count: number) => {
      for (let n = builders.length; n < count; n++)
        builders.push(await seat(server.port, n, n + 1));
      return builders;
    };
    await flatOut(await grow(FEW));
    await steady(await grow(MANY));
  } finally {
    await server.stop();
  }
}
