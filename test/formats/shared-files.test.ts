import { expect, test } from 'vitest';
import { planExport } from '../../src/workshop/export.js';
import { scratch } from '../support/folders.js';
import { TestServer } from '../support/server.js';

const part = (name: string, vnum: number) =>
  `#AREA\ntown.are~\n${name}~\n~\n${vnum}  ${vnum + 9}\n\n#ROOMS\n#${vnum}\n${name} Gate~\n~\n0  8  0\nS\n#0\n\n`;
const TOWN = {
  'area.lst': 'town.are\n$\n',
  'town.are': `${part('East', 10)}${part('West', 20)}${part('North', 30)}#$\n`.replaceAll(
    '\n',
    '\r\n',
  ),
};

async function inTown() {
  const areaDir = scratch(TOWN);
  const server = await TestServer.start([], { areaDir });
  await server.import(areaDir);
  const exported = async () => {
    const originals = await server.workshop.originals();
    const { files } = planExport(server.snapshot(), server.workshop, 'rom', originals);
    return Object.fromEntries(files.map(({ name, bytes }) => [name, String(bytes)]));
  };
  return Object.assign(await server.builder(), { exported });
}

test('a file with several headers exports as it came, but for the record that was edited', async () => {
  const ann = await inTown();
  expect(await ann.exported()).toEqual(TOWN);
  await ann.types('redit 20', 'name Postern');
  expect(await ann.exported()).toEqual({
    ...TOWN,
    'town.are': TOWN['town.are'].replace('West Gate', 'Postern'),
  });
  await ann.types('aedit 2', 'filename west');
  expect((await ann.exported())['area.lst']).toBe('town.are\nwest.are\ntown-3.are\n$\n');
});

test("asave in the game's own folder leaves no room in two files", async () => {
  const ann = await inTown();
  await ann.types('redit 20', 'name Postern', 'asave changed');
  const files = ann.server.files();
  expect(files['area.lst']).toBe('town.are\ntown-2.are\ntown-3.are\n$\n');
  expect(
    ['town.are', 'town-2.are', 'town-3.are'].map((name) => files[name]!.match(/^#[1-9]\d*/gm)),
  ).toEqual([['#10'], ['#20'], ['#30']]);
});
