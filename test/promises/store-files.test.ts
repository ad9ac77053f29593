// The database's files belong to one process, under one name, and are opened only by SQLite.
import {
  chmodSync,
  cpSync,
  linkSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readInThread } from '../../src/formats/io/read-in-thread.js';
import { readPaths } from '../../src/formats/io/read-paths.js';
import { readCertificate } from '../../src/net/certificate.js';
import { Database } from '../../src/store/database.js';
import { locateDatabase } from '../../src/store/location.js';
import { Store } from '../../src/store/store.js';
import { SYSTEM, Workshop } from '../../src/workshop/workshop.js';
import { launch, olc, serving, servingIn } from '../support/cli.js';
import { TelnetClient } from '../support/client.js';
import { directly, emptyStorage, testOnBoth, type Storage } from '../support/databases.js';
import { scratch } from '../support/folders.js';
import { addAccounts, TestServer } from '../support/server.js';

const FILES = ['olc.db', 'olc.db-shm', 'olc.db-wal', 'olc.lock'];
const YARD = 19000;
const SHED_AREA = `#AREADATA\nName Shed~\nVNUMs 100 149\nEnd\n#ROOMS\n#100\nShed~\nDust.\n~\n0 0 0\nS\n#0\n#$\n`;

const unixTest = test.skipIf(process.platform === 'win32');

/** A server in a process of its own, and Ann in the room editor. */
async function served(storage: Storage = { dataDir: scratch() }, ...args: string[]) {
  await addAccounts(storage);
  const server = await servingIn(storage, ...args);
  const ann = new TelnetClient(server.telnetPort);
  await ann.logsIn('Ann');
  await ann.types(`redit ${YARD}`);
  return { ...storage, server, ann };
}

async function storedName(storage: Storage) {
  const store = await Store.open(storage.dataDir, { ...storage, owner: false });
  return (await store.load().finally(() => store.close())).world.get('room', YARD)!.name;
}

/** If the server has lost its locks, the next process to close the database removes the live WAL. */
async function expectEditSurvivesKill({
  dataDir,
  server,
  ann,
}: Awaited<ReturnType<typeof served>>) {
  expect(await storedName({ dataDir })).not.toBe('Kept');
  expect(await ann.types('name Kept')).toContain('name: Kept');
  const second = await Store.open(dataDir, { owner: true }).then((it) => it.close(), String);
  await server.stop('SIGKILL');
  expect(await storedName({ dataDir })).toBe('Kept');
  expect(second).toContain('Another olc is using the world');
}

test('importing the data folder by mistake names the area folder, and loses no edit', async () => {
  const world = await served();
  const { dataDir } = world;
  const { status, err } = await olc(['import', dataDir, '--data', dataDir]);
  await olc(['user', 'list', '--data', dataDir]);
  await expectEditSurvivesKill(world);
  expect(status).toBe(1);
  expect(err).toContain('data folder');
  expect(err).toContain(join(dataDir, 'area'));
});

unixTest('nor is one lost by importing a link to any of the files', async () => {
  const world = await served();
  const { dataDir } = world;
  const [loose, listed] = [scratch(), scratch({ 'area.lst': 'soft-0.are\nhard-0.are\n$\n' })];
  for (const [at, name] of FILES.entries()) {
    for (const folder of [loose, listed]) {
      symlinkSync(join(dataDir, name), join(folder, `soft-${at}.are`));
      linkSync(join(dataDir, name), join(folder, `hard-${at}.are`));
    }
  }
  const files = [dataDir, loose].flatMap((folder) =>
    readdirSync(folder).flatMap((name) => (/\.(db|lock|are)/.test(name) ? join(folder, name) : [])),
  );
  const { out } = await olc(['import', ...files, listed, loose, '--json', '--data', dataDir]);
  await expectEditSurvivesKill(world);
  const refused = (JSON.parse(out).findings as { file: string; message: string }[])
    .filter(({ message }) => message.includes("world's database"))
    .map(({ file }) => file);
  expect(refused).toEqual([...files, listed]);
});

unixTest('nor by saving over an area file that is a link to the database', async () => {
  const world = await served();
  mkdirSync(join(world.dataDir, 'area'), { recursive: true });
  symlinkSync('../olc.db', join(world.dataDir, 'area', 'yard.are'));
  const reply = await world.ann.types('asave world');
  await expectEditSurvivesKill(world);
  expect(reply).toContain("world's database");
});

test('area files that lie beside the database are imported, and it is passed over', async () => {
  const world = await served({ dataDir: scratch({ 'shed.are': SHED_AREA }) });
  const { out } = await olc(['import', world.dataDir, '--data', world.dataDir]);
  await expectEditSurvivesKill(world);
  expect(out).toContain('Imported 1 area, 1 room');
});

test('every reader of a named file refuses the open database', async () => {
  const dataDir = scratch();
  const file = join(dataDir, 'olc.db');
  const areaDir = join(dataDir, 'area');
  await expect(Workshop.open({ dataDir, areaDir, dialect: file })).rejects.toThrow(
    "world's database",
  );
  const { workshop } = await TestServer.start([], { dataDir });
  expect(() => readCertificate(file, file)).toThrow("world's database");
  for (const { findings } of [
    readPaths([file], workshop.dialect),
    await readInThread({ paths: [file] }, workshop.dialect),
  ])
    expect(findings).toMatchObject([{ message: expect.stringContaining("world's database") }]);
});

test("a backup does not take the place of a database's empty or absent file", async () => {
  const world = await served();
  const other = scratch();
  await addAccounts({ dataDir: other });
  const targets = [join(world.dataDir, 'olc.lock'), join(other, 'olc.db-wal')];
  for (const target of targets) {
    const { status, err } = await olc(['backup', target, '--data', world.dataDir]);
    expect({ status, err }).toEqual({ status: 1, err: expect.stringContaining('database') });
  }
  await expectEditSurvivesKill(world);
});

unixTest.for([
  { kind: 'symbolic', link: symlinkSync, why: 'Another olc is using the world' },
  { kind: 'hard', link: linkSync, why: 'is a hard link to' },
])('a second server through a $kind link is refused', async ({ link, why }) => {
  const world = await served();
  const dataDir = scratch({ 'olc.lock': '' });
  link(join(world.dataDir, 'olc.db'), join(dataDir, 'olc.db'));
  await expect(serving(dataDir)).rejects.toThrow(why);
  await expectEditSurvivesKill(world);
});

unixTest(
  "after a crash, a hard link is still refused, as it lacks the first name's WAL",
  async () => {
    const world = await served();
    const dataDir = scratch();
    linkSync(join(world.dataDir, 'olc.db'), join(dataDir, 'olc.db'));
    await world.ann.types('name Kept');
    await world.server.stop('SIGKILL');
    for (const owner of [true, false])
      await expect(Store.open(dataDir, { owner })).rejects.toThrow('is a hard link to');
    expect(await storedName(world)).toBe('Kept');
  },
);

unixTest('a world can be moved or copied, and be reached by a symbolic link', async () => {
  const world = await served();
  await world.ann.types('name Kept');
  await world.server.stop('SIGTERM');
  const [copy, moved, linked] = [scratch(), scratch(), scratch()];
  cpSync(world.dataDir, copy, { recursive: true });
  linkSync(join(copy, 'olc.db'), join(copy, 'spare'));
  renameSync(join(world.dataDir, 'olc.db'), join(moved, 'olc.db'));
  symlinkSync(join(moved, 'olc.db'), join(linked, 'olc.db'));
  for (const dataDir of [copy, linked])
    expect((await TestServer.on({ dataDir })).room(YARD).name).toBe('Kept');
});

unixTest.for(FILES)('a server whose %s is replaced acknowledges nothing more', async (name) => {
  const { dataDir, server, ann } = await served();
  rmSync(join(dataDir, name));
  writeFileSync(join(dataDir, name), '');
  ann.send('name Lost\r\n');
  await ann.closed;
  expect(String(ann.raw)).not.toContain('name: Lost');
  expect(await server.exited).toBe(1);
  expect(server.log()).toContain(`${name} was removed or replaced`);
});

const storeNextRevision = (storage: Storage) =>
  directly(storage, (driver) =>
    driver.script(`INSERT INTO "Revision" ("id", "author", "at", "command", "action")
      SELECT max("id") + 1, 'Eve', max("at"), 'elsewhere', 'edit' FROM "Revision"`),
  );

testOnBoth('a clash of revision numbers stops the server, and is not retried', async (flavour) => {
  const world = await served(await emptyStorage(flavour));
  await world.ann.types('name Before');
  await storeNextRevision(world);
  world.ann.send('name First\r\n');
  expect(await world.ann.answer()).toContain('nothing was changed');
  world.ann.send('name Second\r\n');
  await Promise.race([world.ann.closed, world.ann.answer().catch(String)]);
  expect(await storedName(world)).toBe('Before');
  expect(await world.server.exited).toBe(1);
  expect(world.server.log()).toContain('Another process has written');
  await launch(world).ready();
});

testOnBoth(
  'so does a clash in an import, and the world opens again without it',
  async (flavour) => {
    const server = await TestServer.start([], await emptyStorage(flavour));
    await server.import(scratch({ 'first.are': SHED_AREA.replaceAll(/\b1(\d\d)\b/g, '2$1') }));
    await storeNextRevision(server.options);
    const reading = readPaths([scratch({ 'shed.are': SHED_AREA })], server.workshop.dialect);
    await expect(server.workshop.import(SYSTEM, 'import', reading)).rejects.toThrow(
      'Another process has written',
    );
    expect(server.workshop.availability.isLost).toBe(true);
    await server.restart();
    expect(server.world.get('room', 100)).toBeUndefined();
  },
);

test('commits and checkpoints are flushed through the cache of the drive', async () => {
  const dataDir = scratch();
  const sql = 'SELECT * FROM pragma_fullfsync, pragma_checkpoint_fullfsync, pragma_synchronous';
  const database = await Database.open(locateDatabase(dataDir), { owner: true });
  const ofPrisma = await database
    .query((db) => db.$queryRawUnsafe<object[]>(sql))
    .finally(() => database.close());
  const ofDriver = await directly({ dataDir }, (driver) => driver.run(sql));
  for (const [row] of [ofPrisma, ofDriver])
    expect(Object.values(row!).map(Number)).toEqual([1, 1, 2]);
});

const modesIn = (dataDir: string) =>
  FILES.map((name) => (statSync(join(dataDir, name)).mode & 0o777).toString(8));

unixTest('only their owner can read the files of a new world, or of an existing one', async () => {
  const { dataDir, server } = await served();
  expect(modesIn(dataDir)).toEqual(['600', '600', '600', '600']);
  await server.stop('SIGKILL');
  for (const name of FILES) chmodSync(join(dataDir, name), 0o644);
  await serving(dataDir);
  expect(modesIn(dataDir)).toEqual(['600', '600', '600', '600']);
});

unixTest('a database that the admin has shared with a group alone stays so', async () => {
  const dataDir = scratch();
  await addAccounts({ dataDir });
  chmodSync(join(dataDir, 'olc.db'), 0o660);
  await serving(dataDir);
  expect(modesIn(dataDir)).toEqual(['660', '660', '660', '660']);
});
