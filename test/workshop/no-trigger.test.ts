import { expect, test } from 'vitest';
import { rom } from '../../src/dialects/rom/index.js';
import { readPaths } from '../../src/formats/io/read-paths.js';
import { mob, object, room } from '../support/entities.js';
import { scratch } from '../support/folders.js';
import { TestServer } from '../support/server.js';

const ZONES = [room(100), mob(100), object(100), room(200)];

test("tbaMUD's folder has a placeholder for as long as no trigger is saved", async () => {
  const server = await TestServer.start(ZONES, { dialect: 'tbamud' });
  const ann = await server.builder();
  await ann.types('asave world', 'mpedit create 200', 'script for room', 'done', 'asave 1');
  const without = server.files();
  expect(without['trg/index']).toBe('a1.trg\na2.trg\n99999.none\n$\n');
  expect(without['trg/99999.none']).toBe('#99999\n$~\n');
  const { areas, findings } = readPaths([server.options.areaDir], rom);
  expect([areas.length, findings]).toEqual([2, []]);

  await ann.types('asave 2');
  expect(server.files()['trg/index']).toBe('a1.trg\na2.trg\n$\n');
  await ann.types('mpedit 200', 'delete', 'asave changed');
  expect(server.files()).toEqual(without);

  const bare = scratch({ ...without, 'trg/index': 'a1.trg\n$\n' });
  expect(readPaths([bare], rom).findings).toMatchObject([{ code: 'no-trigger' }]);
});

test('a trigger in a zone that was not imported is enough', async () => {
  const areaDir = scratch({
    'trg/index': '0.trg\n$\n',
    'trg/0.trg': '#1\nBell~\n2 b 5\n~\nwait 1\n~\n$~\n',
  });
  const server = await TestServer.start(ZONES, { dialect: 'tbamud', areaDir });
  await (await server.builder()).types('asave world');
  expect(server.files()['trg/index']).toBe('0.trg\na1.trg\na2.trg\n$\n');
});
