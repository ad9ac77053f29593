import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Database } from '../../src/store/database.js';
import { putRows } from '../../src/store/rows.js';
import { Store } from '../../src/store/store.js';
import { create } from '../../src/world/change.js';
import type { Entity } from '../../src/world/entity.js';
import { MAX_VNUM } from '../../src/world/schema-parts.js';
import { olc } from '../support/cli.js';
import { emptyStorage, placeIn, postgresTest, testOnBoth } from '../support/databases.js';
import type { Flavour } from '../support/databases.js';
import { area, room } from '../support/entities.js';
import { scratch } from '../support/folders.js';
import { TestServer } from '../support/server.js';

async function emptyStore(flavour: Flavour) {
  const storage = await emptyStorage(flavour);
  const store = await Store.open(storage.dataDir, { ...storage, owner: true });
  onTestFinished(() => store.close());
  return store;
}

const creating = (entities: Entity[], command = 'create') => ({
  revision: {
    id: 1,
    author: 'Ann',
    at: new Date(),
    command,
    action: 'edit' as const,
    reverses: null,
    changes: entities.map(create),
    moves: [],
  },
});

testOnBoth('one process owns a world, until it lets go', async (flavour) => {
  const storage = await emptyStorage(flavour);
  const open = () => Store.open(storage.dataDir, { ...storage, owner: true });
  const first = await open();
  await expect(open()).rejects.toThrow(/Another olc is using the world/);
  await first.close();
  await (await open()).close();
});

testOnBoth('odd text, large numbers and every byte come back as they were', async (flavour) => {
  const store = await emptyStore(flavour);
  const name = "NUL \0, half \ud800, 🐉, ? $1 ' \\u0000";
  const entities = [area(1), room(0, { area: 1 }), room(MAX_VNUM, { area: 1, name })];
  const bytes = Buffer.from([...Array(256).keys()]);
  await store.write([{ ...creating(entities, name), originals: [{ name: 'A.are', bytes }] }]);
  expect([...(await store.load()).world.entities()]).toEqual(entities);
  expect((await store.journal.revision(1))?.changes).toEqual(entities.map(create));
  expect(await store.originals(['a.ARE'])).toEqual([{ name: 'a.are', bytes }]);
  expect(await store.accounts.find('An\0n')).toBeUndefined();
});

testOnBoth('more values than fit one statement, and the same row twice', async (flavour) => {
  const store = await emptyStore(flavour);
  const names = Array.from({ length: 70_000 }, (_, at) => `${at}.are`);
  const files = ['0.are', ...names].map((filename) => ({ filename, digest: 'x' }));
  const originals = [{ name: '69999.are', bytes: Buffer.from('last') }];
  await store.write([{ files, originals }]);
  expect(await store.knowsFile(files.at(-1)!)).toBe(true);
  expect(await store.originals(names)).toEqual(originals);
});

testOnBoth('accounts are found in any case, and sorted by their bytes', async (flavour) => {
  const server = await TestServer.start([], await emptyStorage(flavour));
  const { accounts } = server.workshop;
  for (const name of ['Ab', 'A_c', 'a-z'])
    await accounts.add({ name, rank: 'builder', security: 1 }, 'secret');
  expect((await accounts.all()).slice(0, 3).map(({ name }) => name)).toEqual(['a-z', 'A_c', 'Ab']);
  expect((await accounts.find('AB'))?.name).toBe('Ab');
});

testOnBoth('a number too large for a column is refused in plain words', async (flavour) => {
  const ann = await (await TestServer.start([room(100)], await emptyStorage(flavour))).builder();
  for (const line of ['diff #2147483648', 'revert room 100 #2147483648', 'history room 2147483648'])
    await ann.isRefused(line, /2147483647/);
});

testOnBoth('a reader sees one moment, while the owner goes on writing', async (flavour) => {
  const place = placeIn(await emptyStorage(flavour));
  const owner = await Database.open(place, { owner: true });
  const reader = await Database.open(place, { owner: false });
  const rows = ['old', 'new'].map((value) => ({ key: 'a', value }));
  const seen = await reader.transaction(async (db) => {
    const before = await db.setting.count();
    await owner.transaction((other) => putRows(other, 'Setting', rows, ['key']));
    return [before, await db.setting.count()];
  });
  expect(seen).toEqual([0, 0]);
  expect(await reader.query((db) => db.setting.findMany())).toEqual([rows[1]]);
  await Promise.all([owner.close(), reader.close()]);
});

test('a file: URL names the SQLite database', async () => {
  const [cwd, env] = [scratch(), { DATABASE_URL: 'file:worlds/mine.db' }];
  expect((await olc(['user', 'add', 'Ann'], { cwd, env })).status).toBe(0);
  expect(['worlds/mine.db', 'data/olc.db'].map((it) => existsSync(join(cwd, it)))).toEqual([
    true,
    false,
  ]);
});

test.each([
  ['mysql://ann:hunter2@127.0.0.1/olc', /must be like postgresql:/],
  ['postgresql://ann:hunter2#@127.0.0.1/olc', /write \/ \? # @ as/],
  ['postgresql://127.0.0.1:1/hunter2@127.0.0.1/olc', /write \/ \? # @ as/],
  ['postgresql://ann:hunter2@127.0.0.1/olc?socket_timeout=soon', /number of seconds/],
  ['postgresql://ann:hunter2@127.0.0.1/olc?schema=a"b', /letters, digits/],
])('%s gets one line, without the password', async (url, why) => {
  const { err, status } = await olc(['check'], { env: { DATABASE_URL: url } });
  expect([status, err]).toEqual([1, expect.stringMatching(/^olc: .*\n$/)]);
  expect(err).toMatch(why);
  expect(err).not.toContain('hunter2');
});

postgresTest.each([
  ['username', 'nobody', /Cannot connect to postgresql:.*"nobody"/],
  ['pathname', '/missing', /database "missing" does not exist/],
  ['search', '?schema=missing', /no such schema/],
  ['hash', '', /There is no world in postgresql:/],
] as const)('a URL whose %s is "%s" gets one line', async (part, value, why) => {
  const url = new URL((await emptyStorage('postgresql')).databaseUrl!);
  url[part] = value;
  const { err } = await olc(['check'], { env: { DATABASE_URL: url.href } });
  expect(err).toMatch(/^olc: [^@\n]*\n$/);
  expect(err).toMatch(why);
});
