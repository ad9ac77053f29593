// What each version made, by `npm run fixtures`, must open in all that follow.
import { copyFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { PACKAGE_ROOT, VERSION } from '../../src/package.js';
import { restore } from '../../src/store/backup/restore.js';
import { entitiesOf } from '../../src/world/contents.js';
import { KINDS } from '../../src/world/entity.js';
import { emptyStorage, placeIn, testOnBoth, type Storage } from '../support/databases.js';
import { TestServer } from '../support/server.js';

const FIXTURES = join(PACKAGE_ROOT, 'test/fixtures');
const versions = readdirSync(FIXTURES).filter((name) => /^\d+\.\d+\.\d+/.test(name));

test('this version has fixtures, with every kind of entity', async () => {
  const server = await TestServer.start();
  await server.import(join(FIXTURES, VERSION, 'json'));
  const kinds = server.snapshot().flatMap((it) => entitiesOf(it).map(({ kind }) => kind));
  expect(new Set(kinds)).toEqual(new Set(KINDS));
});

describe.each(versions)('made by %s', (version) => {
  const fixture = (name: string) => join(FIXTURES, version, name);

  async function expectAllOfIt(storage: Storage) {
    const server = await TestServer.on(storage);
    const imported = await TestServer.start();
    await imported.import(fixture('json'));
    expect(server.snapshot()).toEqual(imported.snapshot());
    expect((await server.workshop.originals()).has('well.are')).toBe(true);

    const ann = await server.builder();
    expect(await server.workshop.tokens.of((await server.workshop.accounts.all())[0])).toHaveLength(
      1,
    );
    expect(await ann.types('.s')).toContain('An unfinished thought.');
    expect(await ann.types('.q', 'history')).toMatch(/undo[^]*A Mistake[^]*north dig/);
    expect(await ann.types('diff')).toContain('The Café Yard');
    expect(await ann.types('inventory')).toContain('spade');
    expect(await ann.types('mail read 1')).toContain('Buy more pegs.');
    await ann.types('redo');
    expect(server.room(19000).name).toBe('A Mistake');
    await ann.types('undo 3');
    expect([server.room(19000).name, server.room(19002)]).toEqual([
      "The Builders' Yard",
      undefined,
    ]);
  }

  test('the database opens', async () => {
    const storage = await emptyStorage('sqlite');
    copyFileSync(fixture('olc.db'), join(storage.dataDir, 'olc.db'));
    await expectAllOfIt(storage);
  });

  testOnBoth('the backup restores', async (flavour) => {
    const storage = await emptyStorage(flavour);
    await restore(placeIn(storage), fixture('world.backup'));
    await expectAllOfIt(storage);
  });

  test('the JSON export imports', async () => {
    const server = await TestServer.start();
    await server.import(fixture('json'));
    expect(server.room(19000)).toMatchObject({
      name: 'The Café Yard',
      exits: { north: { to: 19002 } },
    });
    expect(server.room(700).description).toBe('Moss lines the shaft.\n');
  });
});
