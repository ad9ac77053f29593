import { mkdtemp, rm } from 'node:fs/promises';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { LineClient } from './line-client.js';
import { median, record, timed } from './measure.js';
import { launch, olc, serve } from './processes.js';

const [WARM_UP, EDITS, PASTES] = [1000, 3000, 9];

/** Edits and floor commits alternate, so that both meet the same disk and the same load. */
async function oneEdit(builder: LineClient, floor: LineClient): Promise<void> {
  const [edits, floors]: [number[], number[]] = [[], []];
  for (let n = 0; n < WARM_UP + EDITS; n++) {
    edits.push(await timed(() => builder.send(`name Take ${n}`)));
    builder.expect(`name: Take ${n}`);
    floors.push(await timed(() => floor.send(`name Take ${n}`)));
  }
  const [edit, least] = [median(edits.slice(WARM_UP)), median(floors.slice(WARM_UP))];
  record('The floor, median', `${least.toFixed(2)} ms`);
  record('A durable edit, median', `${edit.toFixed(2)} ms, ${(edit / least).toFixed(1)} x floor`, {
    text: '10 x floor',
    met: edit <= 10 * least,
  });
}

async function paste(
  builder: LineClient,
  what: string,
  lines: (round: number) => string[],
  last: string,
): Promise<void> {
  const times = [];
  for (let round = 0; round < PASTES; round++) {
    times.push(await timed(() => builder.send(...lines(round))));
    builder.expect(last);
  }
  record(what, `${median(times).toFixed(0)} ms`, { text: '1 s', met: median(times) < 1000 });
}

/** The whole process, as an admin would wait for it. */
async function checking(name: string, folder: string, target: number): Promise<void> {
  const worlds = process.env.OLC_WORLDS;
  const what = `"olc check" on the ${name} world`;
  if (!worlds) {
    record(what, 'skipped: OLC_WORLDS is not set');
    return;
  }
  const times = [];
  for (let round = 0; round < PASTES; round++)
    times.push(await timed(() => olc('check', join(worlds, folder))));
  record(what, `${median(times).toFixed(0)} ms`, {
    text: `${target} ms`,
    met: median(times) < target,
  });
}

const twoHundred = (line: (n: number) => string) => Array.from({ length: 200 }, (_, n) => line(n));

const folder = await mkdtemp(join(tmpdir(), 'olc-bench-'));
const [server, floorServer] = [
  await serve(join(folder, 'world')),
  await launch('floor.js', join(folder, 'floor.db')),
];
try {
  console.log(
    `Node ${process.version}, ${availableParallelism()} x ${cpus()[0]?.model ?? 'unknown'}\n`,
  );
  const [builder, floor] = [
    await LineClient.open(server.port),
    await LineClient.open(floorServer.port),
  ];
  await builder.send('Admin', /Password: (\S+)/.exec(server.banner)?.[1] ?? '', 'redit');
  await oneEdit(builder, floor);
  await paste(
    builder,
    'A pasted description of 200 lines',
    (round) => [
      'desc',
      '.c',
      ...twoHundred((n) => `Line ${n} of paste ${round}, `.padEnd(72, '.')),
      '@',
    ],
    '200 lines',
  );
  await paste(
    builder,
    'A paste of 200 edits',
    (round) => twoHundred((n) => `name Paste ${round} ${n}`),
    ' 199',
  );
  await checking('stock ROM', 'rom', 1000);
  // Eight times the 174 ms of tbaMUD's own `circle -c`.
  await checking('tbaMUD', 'tbamud', 1392);
  builder.close();
  floor.close();
} finally {
  await Promise.all([server.stop(), floorServer.stop()]);
  await rm(folder, { recursive: true });
}
