// `olc check` as a whole process, as an admin would wait for it.
import { median, record, ROUNDS, timed } from './measure.js';
import { olc } from './processes.js';
import { realWorld } from './worlds.js';

/** What tbaMUD's own `circle -c` takes on the machine that docs/developer/performance.md names. */
const CIRCLE_MS = 174;

async function check(name: string, world: string, target: number): Promise<void> {
  const what = `"olc check" on the ${name} world`;
  const path = realWorld(world, what);
  if (!path) return;
  const times = [];
  for (let round = 0; round < ROUNDS; round++) times.push(await timed(() => olc('check', path)));
  record(what, `${median(times).toFixed(0)} ms`, {
    text: `${target} ms`,
    met: median(times) < target,
  });
}

export async function checking(): Promise<void> {
  await check('stock ROM', 'rom', 1000);
  await check('tbaMUD', 'tbamud', 8 * CIRCLE_MS);
}
