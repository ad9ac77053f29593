import { expect, test } from 'vitest';
import { area, exit, mob, mobprog, object, room, rooms } from '../support/entities.js';
import { buildingIn } from '../support/server.js';

test.each(['redit', 'medit', 'oedit', 'mpedit'])(
  'next and prev step through the area in %s',
  async (editor) => {
    const ann = await buildingIn(
      [100, 107, 200].flatMap((vnum) => [room(vnum), mob(vnum), object(vnum), mobprog(vnum)]),
    );
    await ann.types(`${editor} 100`, 'next');
    expect(ann.prompt).toContain(`[${editor} 107]`);
    await ann.isRefused('next', /There is no \w+ after/);
    await ann.types('prev');
    expect(ann.prompt).toContain(`[${editor} 100]`);
  },
);

test('copy and clear leave how a room is connected', async () => {
  const connections = { exits: { up: exit(101) }, resets: [{ type: 'random' as const, exits: 2 }] };
  const ann = await buildingIn(
    room(100, connections),
    room(101),
    room(200, { flags: ['dark'], exits: { down: exit(101) } }),
  );
  await ann.types('redit 100', 'copy 200');
  expect(ann.server.room(100)).toEqual(
    room(100, { name: 'Room 200', flags: ['dark'], ...connections }),
  );
  await ann.isRefused('cle', 'Type "clear" in full');
  await ann.types('clear');
  expect(ann.server.room(100)).toEqual(room(100, { name: '', ...connections }));
});

test('an area copies settings, never identity or permissions', async () => {
  const ann = await buildingIn(room(100), area(2, { credits: 'Theirs', builders: ['All'] }));
  await ann.types('aedit 1', 'copy 2', 'next');
  expect(ann.server.area(1)).toEqual(area(1, { credits: 'Theirs' }));
  expect(ann.prompt).toContain('[aedit 2]');
  expect(await (await ann.server.builder('Zed')).types('aedit show 1')).toContain('[Theirs]');
});

test('flags and sectors are set for a whole area', async () => {
  const ann = await buildingIn(room(100, { flags: ['dark'] }), rooms(101, 200));
  const flags = () => [100, 101, 200].map((vnum) => ann.server.room(vnum).flags.join());
  await ann.types('togflag dark');
  expect(flags()).toEqual(['', 'dark', '']);
  await ann.types('setflag indoors', 'setflag indoors', 'remflag dark', 'setsector city');
  expect(flags()).toEqual(['indoors', 'indoors', '']);
  expect([101, 200].map((vnum) => ann.server.room(vnum).sector)).toEqual(['city', 'inside']);
});

test('"resets area" lists them all, or one kind', async () => {
  const ann = await buildingIn(
    rooms(100, 101),
    mob(100),
    mob(101, { act: ['aggressive'] }),
    object(100),
  );
  await ann.types('reset 0 mob 100', 'reset 0 obj 100 none', 'goto 101', 'reset 0 mob 101');
  const listed = async (kind: string) =>
    (await ann.types(`resets area ${kind}`)).match(/(mob|obj) \d+/g);
  expect(await listed('all')).toEqual(['mob 100', 'obj 100', 'mob 101']);
  expect(await listed('mob')).toEqual(['mob 100', 'mob 101']);
  expect(await listed('obj')).toEqual(['obj 100']);
  expect(await listed('aggies')).toEqual(['mob 101']);
});

test('a keyword exit is like any other, and "go" takes it', async () => {
  const ann = await buildingIn(rooms(100, 150), object(100, { type: 'key' }));
  await ann.types(
    'redit',
    'exit Alley dig',
    'exit alley locked',
    'exit alley key 100',
    'exit alley desc',
    'Narrow.',
    '@',
  );
  await ann.types('exit constructor room 150', 'exit hatch link 150', 'exit hatch delete');
  expect(ann.server.room(100).exits).toEqual({
    alley: exit(101, { flags: ['door', 'locked'], key: 100, description: 'Narrow.\n' }),
    constructor: exit(150),
  });
  expect(await ann.types('look alley')).toMatch(/^Narrow/);
  expect(await ann.types('go all')).toContain('[Room 101]');
  expect(await ann.types('go alley')).toContain('[Room 100]');
  await ann.isRefused('go tostring', /no way tostring/);
  await ann.isRefused('exit __proto__ dig', /one word/);
});

test('autodig makes a room wherever you walk', async () => {
  const ann = await buildingIn(room(100));
  await ann.types('autodig', 'north', 'se', 'nw', 'south', 'autodig');
  expect(ann.server.room(101).exits).toEqual({ south: exit(100), southeast: exit(102) });
  expect(ann.prompt).toBe('[Area 1 100]> ');
  await ann.isRefused('east', /no way east/);
});

test('the draft has .ra, .u and showlines', async () => {
  const ann = await buildingIn(room(100, { description: 'a a\nb\n' }));
  await ann.types('showlines', 'redit', 'desc', '.ra a x', 'c', '.ld 1', '.c');
  expect(await ann.types('.u', '.u', '.s')).toBe('x x\nb\nc');
  expect(await ann.types('.u', '.u', '.showlines', '.s')).toBe(' 1. a a\n 2. b');
  expect(await ann.types('.u')).toMatch(/nothing to undo/);
});
