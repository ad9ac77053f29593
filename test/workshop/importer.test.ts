import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { generate } from '../../bench/worlds.js';
import { readInThread } from '../../src/formats/io/read-in-thread.js';
import { readPaths } from '../../src/formats/io/read-paths.js';
import { Store } from '../../src/store/store.js';
import { SYSTEM } from '../../src/workshop/workshop.js';
import { create, remove, update, type Change } from '../../src/world/change.js';
import { breakTable, directly } from '../support/databases.js';
import { area, exit, room, rooms } from '../support/entities.js';
import { filesIn, scratch } from '../support/folders.js';
import { TestServer } from '../support/server.js';

const [ROOMS, FIRST] = [600, 1001];
const lanes = () => generate(scratch(), ROOMS, FIRST);
const roomCount = ({ world }: Pick<TestServer, 'world'>) => [...world.all('room')].length;
const partsLeft = ({ options }: TestServer) =>
  directly(options, async (driver) => (await driver.run('SELECT "position" FROM "Part"')).length);

test('edits elsewhere are stored while an import goes in, and those that would cross it are refused', async () => {
  const server = await TestServer.start(rooms(100, 101));
  const commit = (...changes: Change[]) =>
    server.workshop.commit({ author: SYSTEM, command: 'x', changes });
  const edit = (fields: object) =>
    commit(update(server.room(100), { ...server.room(100), ...fields }));
  const progress = { isOver: false };
  const importing = server.import(lanes()).finally(() => (progress.isOver = true));
  while (!server.world.has('room', FIRST)) await nextTurn();

  const crossings = await Promise.allSettled([
    commit(update(server.room(FIRST), { ...server.room(FIRST), name: 'Mine' })),
    edit({ exits: { up: exit(FIRST) } }),
    commit(create(area(9))),
    commit(remove(server.room(101))),
  ]);
  expect(crossings).toMatchObject(
    Array(4).fill({ reason: { message: expect.stringMatching(/An import is under way/) } }),
  );
  let passed = 0;
  while (!progress.isOver) await edit({ name: `Take ${++passed}` });
  await importing;
  expect(passed).toBeGreaterThan(5);

  await edit({ exits: { up: exit(FIRST) } });
  const before = server.snapshot();
  await server.restart();
  expect(server.snapshot()).toEqual(before);
  expect([roomCount(server), await partsLeft(server)]).toEqual([ROOMS + 2, 0]);
  expect((await server.workshop.journal.entries({ kind: 'room', id: FIRST }, 9)).length).toBe(1);
});

test('an import that cannot be put aside leaves nothing', async () => {
  const server = await TestServer.start([room(100)]);
  const [before, unsaved] = [server.snapshot(), server.workshop.unsaved.changes()];
  const mend = await breakTable(server, 'Part');
  await expect(server.import(lanes())).rejects.toThrow(
    /could not be stored, so nothing was changed/,
  );
  await mend();
  expect([server.snapshot(), server.workshop.unsaved.changes()]).toEqual([before, unsaved]);
  await server.import(lanes());
  expect(roomCount(server)).toBe(ROOMS + 1);
});

test.each(['Mob', 'Original', 'Revision'])(
  'an import that was cut short at the table %s is finished later',
  async (table) => {
    const server = await TestServer.start([room(100)]);
    const folder = lanes();
    const mend = await breakTable(server, table);
    const { revision } = await server.import(folder);
    const whole = server.snapshot();
    expect(await partsLeft(server)).toBeGreaterThan(1);

    const onlooker = await Store.open(server.options.dataDir, { ...server.options, owner: false });
    expect(roomCount(await onlooker.load().finally(() => onlooker.close()))).toBe(ROOMS + 1);
    const ann = await server.builder();
    await ann.types('redit 100');
    await ann.isRefused('name Early', /could not be stored/);

    await mend();
    if (table === 'Mob') await ann.types('asave list');
    else await server.restart();
    expect([server.snapshot(), await partsLeft(server)]).toEqual([whole, 0]);
    expect(await server.workshop.journal.revision(revision!.id)).toEqual(revision);
    await (await server.builder()).types('asave world');
    expect(server.files()['lanes1001.are']).toBe(filesIn(folder)['lanes1001.are']);
  },
);

test('reading in another thread gives what reading here does', async () => {
  const [{ workshop }, paths] = [await TestServer.start(), [lanes(), 'nowhere']];
  expect(await readInThread({ paths }, workshop.dialect)).toEqual(
    readPaths(paths, workshop.dialect),
  );
});
