import { expect, test } from 'vitest';
import { catalogue } from '../../editors/catalogue.js';
import { exit, mob, mobprog, object, room } from '../support/entities.js';
import { buildingIn } from '../support/server.js';

const ROM_TABLES = {
  aedit:
    'age builder commands create filename name reset security show vnum lvnum uvnum credits ? version',
  redit:
    'commands create desc ed format name show heal mana clan north south east west up down mreset oreset mlist rlist olist mshow oshow owner room sector ? version',
  medit:
    'alignment commands create desc level long name shop short show spec sex act affect armor form part imm res vuln material off size hitdice manadice damdice race position wealth hitroll damtype group addmprog delmprog ? version',
  oedit:
    'addaffect addapply commands cost create delaffect ed long name short show v0 v1 v2 v3 v4 weight extra wear type material level condition ? version',
  mpedit: 'commands create code show list ?',
};

test.each(Object.entries(ROM_TABLES))(
  "%s has all of ROM's table, in ROM's order",
  (name, table) => {
    const names = catalogue.entityEditors
      .find((editor) => editor.name === name)!
      .commands.map((it) => it.name);
    expect(names.slice(0, table.split(' ').length).join(' ')).toBe(table);
  },
);

test('abbreviations match in that order, in any case, and then fall through', async () => {
  const ann = await buildingIn(room(100), mob(100));
  await ann.types('medit 100', 'L 7', 'ac sentinel', 'redit', 'm 50', 'NA Hall');
  expect(ann.server.mob(100)).toMatchObject({ level: 7, act: ['npc', 'sentinel'] });
  expect(ann.server.room(100)).toMatchObject({ manaRate: 50, name: 'Hall' });
  expect(await ann.types('l')).toMatch(/^Hall \[Room 100\]/);
});

test('single letters walk in every editor, and redit follows', async () => {
  const ann = await buildingIn(
    room(100, { exits: { south: exit(101) } }),
    room(101, { exits: { north: exit(100) } }),
    mob(100),
  );
  await ann.types('medit 100', 's');
  expect(ann.prompt).toBe('[Area 1 101][medit 100]> ');
  await ann.types('redit', 'n', 'name Here');
  expect(ann.server.room(100).name).toBe('Here');
});

test('"edit" opens each editor, and an empty line shows', async () => {
  const ann = await buildingIn(room(100), mob(101), object(102), mobprog(103));
  for (const [words, open] of [
    ['area', 'aedit 1'],
    ['room', 'redit 100'],
    ['mobile 101', 'medit 101'],
    ['obj 102', 'oedit 102'],
    ['mpcode 103', 'mpedit 103'],
    ['room create', 'redit 101'],
  ]) {
    await ann.types(`edit ${words}`);
    expect(ann.prompt).toContain(`[${open}]`);
    expect(await ann.types('')).toMatch(new RegExp(`^(Vnum|Number): +\\[${open.split(' ')[1]}\\]`));
  }
});

test('a line that is not understood gets a hint', async () => {
  const ann = await buildingIn(room(100));
  await ann.isRefused('loko', 'Did you mean "look"?');
  await ann.isRefused('hitdice 1d1+1', 'works in medit');
  await ann.isRefused('dig north', 'works in redit');
  await ann.isRefused('done', 'needs an open editor');
  await ann.isRefused('get all', 'You see nothing here.');
  await ann.isRefused('qui', 'Type "quit" in full');
  await ann.isRefused('medit', /vnum is missing.\nSyntax: medit <vnum>/);
  await ann.types('redit');
  await ann.isRefused('dig north', 'Syntax: <direction> dig');
  expect(await ann.types('help dark')).toContain('"? room"');
  await ann.isRefused('don', 'Type "done" in full');
  await ann.isRefused('heal 5 6', /"6" is more than this command takes.\nSyntax: heal <number>/);
});

test.each(['0', '-1', '2147483648', '12abc', '1e2', '5000', '100'])(
  'the vnum %s is refused for a new room',
  async (vnum) => {
    await (
      await buildingIn(room(100))
    ).isRefused(
      `redit create ${vnum}`,
      /whole number from 1 to 2147483647|in no area|exists already/,
    );
  },
);

test('"?" lists the tables and their words', async () => {
  const ann = await buildingIn(room(100));
  expect(await ann.types('?')).toMatch(/wear-loc/);
  expect(await ann.types('redit', '? room')).toMatch(/dark\s+no_mob\s+indoors/);
  expect(await ann.types('?liq')).toContain('red wine');
});

test('help and "commands" know every command', async () => {
  const ann = await buildingIn(room(100), mob(100), object(100), mobprog(100));
  for (const { name, commands } of catalogue.entityEditors) {
    await ann.types('done', `${name} create ${['hedit', 'sedit'].includes(name) ? 'x' : ''}`);
    const listed = (await ann.types('commands')).split(/\s+/);
    for (const command of [...commands, ...catalogue.topLevel]) {
      expect(listed).toContain(command.name);
      const own = commands.find((it) => it.name === command.name) ?? command;
      expect(await ann.types(`help ${command.name}`)).toContain(own.usage[0]);
    }
  }
  expect(await ann.types('help dig')).toContain('<direction> dig [<vnum>]');
  expect(await ann.types('help shop hours')).toContain('from 0 to 23');
  expect(await ann.types('help string')).toContain('.ld <line>');
});
