import { expect, test } from 'vitest';
import { mob, object, room } from '../support/entities.js';
import { buildingIn, TestServer } from '../support/server.js';

test.each([
  ['redit; nogate', 'flags "nogate"'],
  ['redit; swamp', 'sector swamp (written as inside)'],
  ['redit; danger 3', 'danger 3'],
  ['redit; fount often 1 1', 'the fount'],
  ['redit; nightdesc; Dark.; @', 'night description "Dark."'],
  ['redit; northeast room 100', 'the northeast exit'],
  ['redit; exit alley room 100', 'the alley exit'],
  ['reset 0 mob 100; reset 0 obj 100 dual', 'the wear location dual'],
  ['oedit 100; addaffect vitality 3', 'the affect "vitality 3"'],
  ['oedit 100; addaffect spell fast', 'the affect "fast"'],
  ['medit 100; shop type 1 food; shop type 0 item', 'hold shop buys "item". It'],
  ['aedit create; vnum 40000 40099', 'stop at 32767'],
  ['medit 100; spec lycan', 'special lycan'],
  ['medit 100; elem1 2', 'element1 red'],
  ['oedit 100; type tent', 'type tent (written as trash)'],
  ['opedit create', 'objprogs'],
  ['aedit; lrange 5', 'low level 5'],
])('in a ROM world, "%s" is stored with a note', async (lines, loss) => {
  const ann = await buildingIn(room(100), mob(100), object(100));
  const note = (await ann.types(...lines.split('; '))).split('\n').at(-1);
  expect(note).toMatch(/^Note: (ROM files cannot hold|Area) /);
  expect(note).toContain(loss);
});

test("show and ? put the world's own dialect first, and another's fields only once set", async () => {
  const ann = await buildingIn(room(100));
  expect(await ann.types('redit', '')).not.toContain('Danger');
  expect(await ann.types('danger 3', '')).toMatch(/Danger: +\[3\]/);
  expect(await ann.types('? sector')).toMatch(
    /desert[^]*From other dialects than rom:\nunderwater/,
  );

  const zoe = await (await TestServer.start([room(100)], { dialect: 'avendar' })).builder();
  expect(await zoe.types('redit', '')).toMatch(/Danger: +\[0\]/);
  expect(await zoe.types('? sector')).toMatch(/swamp[^]*From other dialects than avendar:\nenter/);
});

test('a word of two tables goes by the dialect', async () => {
  const server = await TestServer.start([room(100)], { dialect: 'eot' });
  await (await server.builder()).types('redit', 'underwater');
  expect(server.room(100)).toMatchObject({ flags: ['underwater'], sector: 'inside' });
});

test.each([
  ['redit', 'fount sometimes', /The choices are:\n +always, often/],
  ['redit', 'fount often 3', /from -2 to 2/],
  ['redit', 'shades empty mighty', /no power of shades/],
  ['redit', 'symbol roof x', /must be floors, fno/],
  ['redit', 'symbol mid xy', /one character/],
  ['redit', 'dark shiny', /no room flag "shiny"/],
  ['redit', 'addrprog 100 greet 100', /no roomprog 100/],
  ['medit 100', 'elem1 7', /no element "7"/],
  ['medit 100', 'autoset', /level first/],
  ['medit 100', 'primary 150', /no object 150/],
  ['medit 100', 'addairv absorb smell x', /material, wclass or damtype/],
  ['medit 100', 'copy 150', /no mob 150/],
  ['oedit 100', 'autoarmor', /type armor/],
  ['oedit 100', 'v6 1', /has no v6/],
  ['oedit 100', 'class jester', /no class "jester"/],
  ['oedit 100', 'proficiency grip 101', /from 1 to 100/],
  ['aedit', 'game FF7', /must be 4 characters/],
  ['aedit', `authors ${'x'.repeat(20)}`, /at most 19/],
  ['aedit', 'world 5', /no world "5"/],
  ['aedit', 'finished maybe', /yes, no or null/],
])('in %s, "%s" is refused', async (opening, line, why) => {
  const ann = await buildingIn(room(100), mob(100), object(100));
  await ann.types(opening);
  await ann.isRefused(line, why);
});
