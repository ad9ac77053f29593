// A server is killed again and again, in the midst of edits, imports and saves.
import { randomUUID } from 'node:crypto';
import { mkdirSync, watch, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { sendJob } from '../../src/cli/relay.js';
import { captureOutput } from '../../src/cli/report.js';
import { Store } from '../../src/store/store.js';
import { servingIn } from '../support/cli.js';
import { TelnetClient } from '../support/client.js';
import { directly, emptyStorage, postgresTest, type Flavour } from '../support/databases.js';
import type { Storage } from '../support/databases.js';
import { filesIn, scratch, scratchOnDisk } from '../support/folders.js';
import { addAccounts } from '../support/server.js';

const ROOMS_PER_IMPORT = 100;
const [YARD, SHED] = [19000, 19001];

/** The kill comes so many milliseconds after one of these. */
const moment = fc.record({
  after: fc.constantFrom('edit', 'import begun', 'import done', 'file begun', 'save done'),
  ms: fc.noBias(fc.nat(30)),
});
type Moment = typeof moment extends fc.Arbitrary<infer T> ? T : never;

/** A kill may leave temporary files and the save's plan. The next start finishes or discards them. */
const isOfUnfinishedSave = (name: string) => name.endsWith('.tmp') || name === '.olc-save';

function areaFile(number: number) {
  const low = number * ROOMS_PER_IMPORT;
  const rooms = Array.from(
    { length: ROOMS_PER_IMPORT },
    (_, at) => `#${low + at}\nCell~\n${'Bare stone.\n'.repeat(10)}~\n0 0 0\nS\n`,
  );
  const header = `Name Cells ${number}~\nVNUMs ${low} ${low + ROOMS_PER_IMPORT - 1}\nEnd`;
  const text = `#AREADATA\n${header}\n#ROOMS\n${rooms.join('')}#0\n#$\n`;
  return join(scratch({ [`cells${number}.are`]: text }), `cells${number}.are`);
}

/** What the server has said is done. Each new name of a room is the next number. */
interface Acknowledged {
  sent: number;
  readonly names: Record<number, number[]>;
  readonly imports: number[];
  saved: number;
}

async function workUntilKilled(storage: Storage, round: number, at: Moment, done: Acknowledged) {
  const areaDir = join(storage.dataDir, 'area');
  const server = await servingIn(storage, '--standby');
  expect(Object.keys(filesIn(areaDir)).filter(isOfUnfinishedSave)).toEqual([]);
  const [ann, bob] = [new TelnetClient(server.telnetPort), new TelnetClient(server.telnetPort)];
  await Promise.all([ann.logsIn('Ann'), bob.logsIn('Bob')]);
  await Promise.all([ann.types(`redit ${YARD}`), bob.types(`redit ${SHED}`)]);

  let isKilled = false;
  const passes = (event: Moment['after']) => {
    if (event !== at.after) return;
    // Files are written in a moment, and an import takes a while.
    const ms = event === 'file begun' ? at.ms / 10 : event === 'import begun' ? at.ms * 10 : at.ms;
    void sleep(ms).then(() => ((isKilled = true), server.stop('SIGKILL')));
  };
  const watcher = watch(areaDir, () => passes('file begun'));
  onTestFinished(() => watcher.close());

  const rename = async (client: TelnetClient, vnum: number, count: number) => {
    const names = Array.from({ length: count }, () => ++done.sent);
    client.send(names.map((name) => `name ${name}\r\n`).join(''));
    for (const name of names) {
      expect(await client.answer()).toContain(`name: ${name} (was`);
      done.names[vnum].push(name);
    }
  };
  const editing = async () => {
    for (;;) {
      await rename(ann, YARD, 1 + (done.sent % 5));
      passes('edit');
    }
  };
  const saving = async () => {
    for (;;) {
      await rename(bob, SHED, 1);
      expect(await bob.types('asave changed')).toContain('Saved area');
      done.saved = done.names[SHED].at(-1)!;
      passes('save done');
    }
  };
  const importing = async () => {
    const job = { type: 'import' as const, paths: [areaFile(round)] };
    passes('import begun');
    const { succeeded, lines } = await captureOutput(async () => {
      return (await sendJob(storage.dataDir, job)) ?? false;
    });
    if (!succeeded) throw new Error(JSON.stringify(lines));
    done.imports.push(round);
    passes('import done');
  };
  const untilKilled = (error: unknown) => {
    if (!isKilled || (error as Error).name === 'AssertionError') throw error;
  };
  await Promise.all([editing(), saving(), importing()].map((it) => it.catch(untilKilled)));
  await server.exited;
  watcher.close();
}

async function expectNothingLost(storage: Storage, done: Acknowledged) {
  const store = await Store.open(storage.dataDir, { ...storage, owner: false });
  const { world } = await store.load().finally(() => store.close());
  const revisions = await directly(storage, (it) => it.run('SELECT "command" FROM "Revision"'));
  const commands = new Set(revisions.map(({ command }) => command));
  for (const vnum of [YARD, SHED]) {
    const names = done.names[vnum];
    expect(names.filter((name) => !commands.has(`name ${name}`))).toEqual([]);
    expect(Number(world.get('room', vnum)!.name) || 0).toBeGreaterThanOrEqual(names.at(-1) ?? 0);
  }
  const imported = world.areas().filter(({ name }) => name.startsWith('Cells'));
  for (const area of imported) expect(world.contents(area).room).toHaveLength(ROOMS_PER_IMPORT);
  expect(imported.map(({ name }) => name)).toEqual(
    expect.arrayContaining(done.imports.map((round) => `Cells ${round}`)),
  );

  const files = filesIn(join(storage.dataDir, 'area'));
  for (const [name, text] of Object.entries(files))
    if (!isOfUnfinishedSave(name)) expect(text, name).toMatch(/\n#?\$\n$/);
  for (const name of files['area.lst']?.match(/\S+\.are/g) ?? []) expect(name in files).toBe(true);
  const savedName = new RegExp(`#${SHED}\\n(\\d+)~`).exec(files['yard.are'] ?? '')?.[1];
  expect(Number(savedName ?? 0)).toBeGreaterThanOrEqual(done.saved);
}

async function survives(flavour: Flavour, moments: Moment[]) {
  const storage = { ...(await emptyStorage(flavour)), dataDir: scratchOnDisk() };
  vi.stubEnv('DATABASE_URL', storage.databaseUrl);
  onTestFinished(() => void vi.unstubAllEnvs());
  await addAccounts(storage);
  mkdirSync(join(storage.dataDir, 'area'));
  writeFileSync(join(storage.dataDir, 'area', `.olc-${randomUUID()}.tmp`), '#AREADA');
  const done: Acknowledged = { sent: 0, names: { [YARD]: [], [SHED]: [] }, imports: [], saved: 0 };
  for (const [round, at] of moments.entries()) {
    await workUntilKilled(storage, round + 1, at, done);
    await expectNothingLost(storage, done);
  }
  const bob = new TelnetClient((await servingIn(storage, '--standby')).telnetPort);
  await bob.logsIn('Bob');
  expect(await bob.types('asave world')).not.toMatch(/left alone|not saved|Could not/i);
}

const KILLS_PER_WORLD = 20;
const LONG = 600_000;
/** Each kill restarts a real server, which takes most of a second. `.ci/run` asks for more. */
const moments = fc.sample(moment, Number(process.env.OLC_KILLS ?? KILLS_PER_WORLD));
const series = Array.from({ length: Math.ceil(moments.length / KILLS_PER_WORLD) }, (_, at) => ({
  first: at * KILLS_PER_WORLD + 1,
  some: moments.slice(at * KILLS_PER_WORLD, (at + 1) * KILLS_PER_WORLD),
}));

test.each(series)(
  'no acknowledged work is lost and no file is half written, from SIGKILL $first on',
  ({ some }) => survives('sqlite', some),
  LONG,
);

postgresTest('nor on PostgreSQL', () => survives('postgresql', moments.slice(0, 10)), LONG);
