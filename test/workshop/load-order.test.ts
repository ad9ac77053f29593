import { expect, test } from 'vitest';
import { rom } from '../../src/dialects/rom/index.js';
import { keepValues } from '../../src/formats/avendar/kept.js';
import { readPaths } from '../../src/formats/io/read-paths.js';
import { planExport } from '../../src/workshop/export.js';
import { area, mob, object, room, rooms } from '../support/entities.js';
import { scratch } from '../support/folders.js';
import { TestServer } from '../support/server.js';

/** Three saved areas, and then a reset in the first for a mob of the last. */
async function borrowing(dialect: string) {
  const entities = [...rooms(100, 200, 300), object(100), mob(300)];
  const ann = await (await TestServer.start(entities, { dialect })).builder();
  await ann.types('asave world', 'goto 100', 'reset 1 mob 300');
  return ann;
}

test('Avendar loads an area before one that resets its mob', async () => {
  const ann = await borrowing('avendar');
  await ann.types('asave changed');
  const files = ann.server.files();
  expect(files['area.lst']).toBe('a3.are\na1.are\na2.are\n$\n');
  expect(readPaths([scratch(files)], rom).findings).toEqual([]);
  const misordered = scratch({ ...files, 'area.lst': 'a1.are\na2.are\na3.are\n$\n' });
  expect(readPaths([misordered], rom).findings).toMatchObject([
    { code: 'load-order', message: expect.stringContaining('mob 300 before a3.are') },
  ]);
});

test("a guild in another area's file follows its guildmaster", async () => {
  const guild = area(1);
  keepValues(guild, { guild: 'dagger' }, 200);
  const server = await TestServer.start([guild, room(100), mob(200)], { dialect: 'avendar' });
  await (await server.builder()).types('asave world');
  expect(server.files()['area.lst']).toBe('a2.are\na1.are\n$\n');
});

test('areas that need each other are not saved until the mend is typed', async () => {
  const ann = await borrowing('avendar');
  await ann.types('goto 300', 'reset 1 obj 100 room');
  const fault =
    /Room 100 .*reset 1 names mob 300 .*room 300 .*object 100.*"redit 100", then "reset 1 delete force"/;
  expect(await ann.types('check world')).toMatch(fault);
  expect(await ann.types('asave changed')).toMatch(fault);
  expect(ann.server.files()['a3.are']).not.toContain('O 0 100');
  expect(await ann.types('redit 100', 'reset 1 delete force', 'asave world')).not.toMatch(/error/);
});

test('an area as it was last saved counts towards the order', async () => {
  const ann = await borrowing('avendar');
  await ann.types('asave changed', 'reset 1 delete', 'goto 300', 'reset 1 obj 100 room');
  const before = ann.server.files();
  expect(await ann.types('asave 3')).toMatch(/NOT saved: area 3[^]*no-load-order[^]*asave changed/);
  expect(ann.server.files()).toEqual(before);
  await ann.types('asave changed');
  expect(ann.server.files()['area.lst']).toBe('a1.are\na3.are\na2.are\n$\n');
});

test("ROM takes any order, but its export as Avendar's files does not", async () => {
  const ann = await borrowing('rom');
  await ann.types('goto 300', 'reset 1 obj 100 room', 'asave changed');
  const { server } = ann;
  expect(server.files()['area.lst']).toBe('a1.are\na2.are\na3.are\n$\n');
  expect(planExport(server.snapshot(), server.workshop, 'avendar')).toMatchObject({
    files: [],
    findings: [{ code: 'no-load-order', vnum: 100 }],
  });
});
