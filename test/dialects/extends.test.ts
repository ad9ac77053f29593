import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseDialect } from '../../src/dialects/custom.js';
import { DIALECTS } from '../../src/dialects/vocabulary.js';
import { BuilderCommands } from '../support/builder-commands.js';
import { scratch } from '../support/folders.js';
import { TestServer } from '../support/server.js';
import { smallGameOf } from '../support/small-game.js';

const dialectFile = (text: string) => join(scratch({ 'my.yaml': text }), 'my.yaml');

/** Each of these answers differently in at least two dialects. */
const TOUR = `
  goto 2901; redit; show; name {rRed@g green; look; reset 0 mob 2950 3; reset 0 obj 2950 room; resets
  mpedit create 2960; show; code; say Hail.; @; medit 2950; addmprog 2960 greet 100; armor 10; show
  medit create 2961; show; oedit 2950; show; hedit create lore; show; aedit create; filename fen; show
  done; ? room; check world; asave world`;

async function transcriptIn(dialect: string, hasZones: boolean) {
  const server = await TestServer.start(smallGameOf(hasZones ? 'circle' : 'rom'), { dialect });
  const ann = await server.builder();
  const replies = await ann.pastes(TOUR.trim().split(/[;\n] +/));
  const commands = new BuilderCommands(14, server.workshop);
  for (let round = 0; round < 25; round++) replies.push(...(await ann.pastes(commands.next())));
  replies.push(await ann.types('check world'));
  const { dataDir } = server.options;
  return { replies: replies.map((it) => it.replaceAll(dataDir, '')), world: server.snapshot() };
}

test.each(DIALECTS)('a dialect file that only extends $name behaves as that does', async (base) => {
  const text = `name: mymud\nextends: ${base.name}\n`;
  const { name, fileWords, ...inherited } = parseDialect(text, 'my.yaml');
  expect({ ...inherited, name: base.name, fileWords: base.fileWords }).toEqual(base);
  expect(fileWords).toEqual(base.fileWords && { ...base.fileWords, name });

  const expected = await transcriptIn(base.name, base.hasZones);
  const { replies, world } = await transcriptIn(dialectFile(text), base.hasZones);
  expect(replies.map((it) => it.replaceAll('mymud', base.name))).toEqual(expected.replies);
  expect(world).toEqual(expected.world);
});

test('a dialect file can name another program language than its base has', async () => {
  const dialect = dialectFile('name: mymud\nextends: circle\nprogramLanguage: dg\n');
  const server = await TestServer.start(smallGameOf('circle'), { dialect });
  await (await server.builder()).types('mpedit create 2960');
  expect(server.world.get('mobprog', 2960)?.script).toMatchObject({ owner: 'mob' });
});
