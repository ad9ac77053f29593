import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratch } from '../support/folders.js';
import { areaAt, cave } from '../support/nadvsh-trees.js';

describe('a room', () => {
  test('gathers its description, name, lead-in and flags from repeated lines', () => {
    const text =
      'f:dark:cold\nd:Water drips\nf:noair\nd:on the stones.\nh:You crouch\nh:under\np:a low\np:arch\n';
    const { room, findings } = areaAt(cave({ '.nadvsh': text }));
    expect(room).toMatchObject([
      {
        name: 'a low arch',
        description: 'Water drips\non the stones.\n',
        flags: ['cold', 'dark', 'noair'],
        kept: { 'nadvsh.head': 'You crouch under' },
      },
    ]);
    expect(findings).toEqual([]);
  });

  test('keeps shell code as text, says so, and does not run it', () => {
    const mark = join(scratch(), 'ran');
    const code = `e:touch ${mark}\nr:touch ${mark}\n`;
    const { room, findings } = areaAt(cave({ '.nadvsh': `d:One.\n${code}d:Two.\n  stray\n` }));
    expect(room[0].description).toBe('One.\nTwo.\n');
    expect(room[0].kept).toEqual({ 'nadvsh.shell': code, 'nadvsh.unmarked': '  stray\n' });
    expect(findings.map(({ code, line }) => `${code} ${line}`)).toEqual([
      'shell-code 2',
      'shell-code 3',
      'unmarked-line 5',
    ]);
    expect(existsSync(mark)).toBe(false);
  });

  test('keeps a flag that the manual lacks', () => {
    const { room, area, findings } = areaAt(cave({ '.nadvsh': 'f:windy\n' }));
    expect([room[0].flags, area.gameWords]).toEqual([['windy'], ['room:windy']]);
    expect(findings[0].message).toBe('Not a nadvsh room flag, but kept: windy.');
  });
});

describe('a tree', () => {
  test('has exits for nested folders and for links, and rooms that nothing describes', () => {
    const root = cave(
      { '.nadvsh': 'p:mouth\n', 'north/.nadvsh': 'p:hall\n', 'north/Old Well/.nadvsh': 'p:well\n' },
      { 'north/south': '..', 'north/Old Well/up': '../south/north/south' },
    );
    mkdirSync(join(root, 'southeast'));
    symlinkSync(join(root, 'north'), join(root, 'chute'));
    const { ways, findings, area } = areaAt(root);
    expect(ways()).toEqual({
      mouth: { north: 'hall', southeast: 'southeast', chute: 'hall' },
      hall: { south: 'mouth', 'old-well': 'well' },
      well: { up: 'mouth', back: 'hall' },
      southeast: { back: 'mouth' },
    });
    expect([findings, area.filename]).toEqual([[], 'cave.are']);
  });

  test('has a locked door into a folder that shuts others out', () => {
    const root = cave({ '.nadvsh': '', 'down/.nadvsh': '', 'up/.nadvsh': '' });
    for (const [name, mode] of Object.entries({ '.': 0o755, up: 0o755, down: 0o700 }))
      chmodSync(join(root, name), mode);
    const { down, up } = areaAt(root).room[0].exits;
    expect([down.flags, up.flags]).toEqual([['closed', 'door', 'locked'], []]);
  });

  test('follows no link out of the folder, and a loop of links ends', () => {
    const outside = scratch({ '.nadvsh': 'd:Private.\n', gem: 'ob:Private.\n' });
    const { room, object, findings } = areaAt(
      cave(
        { '.nadvsh': 'p:mouth\n' },
        {
          east: outside,
          'gem.are': join(outside, 'gem'),
          'north/.nadvsh': join(outside, '.nadvsh'),
          ping: 'pong',
          pong: 'ping',
          up: '..',
          west: 'gone',
        },
      ),
    );
    expect([room.map(({ description }) => description), object]).toEqual([['', ''], []]);
    expect(Object.keys(room[0].exits)).toEqual(['north']);
    expect(
      findings.map(({ file, message }) => `${file!.split('/').pop()}: ${message.split(',')[0]}`),
    ).toEqual([
      '.nadvsh: This is not a plain file',
      'east: This link leads outside the folder',
      'gem.are: This link leads outside the folder',
      'ping: This link is part of a loop of links',
      'pong: This link is part of a loop of links',
      'up: This link leads outside the folder',
      'west: This link leads to nothing that was read',
    ]);
  });

  test('names each file that is no object, and does not wait on a pipe', () => {
    const root = cave({
      '.nadvsh': '',
      notes: 'Plain.\n',
      slab: `ob:${'x'.repeat(1998)}`,
      north: '../2',
    });
    execFileSync('mkfifo', [join(root, 'pipe')]);
    const { object, findings } = areaAt(root);
    expect(object).toEqual([]);
    expect(findings.map(({ message }) => message).join('\n')).toMatch(
      /neither a file[^]*2000 bytes[^]*copied as a plain file[^]*no object/,
    );
  });
});

describe('an object', () => {
  test.each([
    ['fo:A pear.\n', { type: 'food', wear: ['take'], description: 'A pear.\n' }],
    [
      'w2:A flail with\na frayed grip.\n',
      {
        type: 'weapon',
        wear: ['take', 'wield'],
        values: { diceCount: 2 },
        description: 'A flail with\na frayed grip.\n',
      },
    ],
    [
      'a1:A tin hat,\nc1:much dented.\n',
      { type: 'armor', wear: ['head', 'take'], values: { pierce: 2 } },
    ],
    [
      'mo:40 {pcurrency}.\n',
      { type: 'money', values: { silver: 40 }, description: '40 {pcurrency}.\n' },
    ],
    ['W1:A twig with\nC4:notches: {chargecount}.\n', { type: 'wand', values: { charges: 4 } }],
    ['v3:An idol,\nnh:far too big.\n', { type: 'treasure', cost: 100, wear: [] }],
  ])('is read from %j', (text, fields) => {
    const { object, room, findings } = areaAt(cave({ '.nadvsh': '', 'odd thing': text }));
    expect(object).toMatchObject([{ short: 'odd thing', ...fields }]);
    expect([room[0].resets, findings]).toEqual([[{ type: 'object', object: 1 }], []]);
  });

  test('has no class from a marker that no letter follows', () => {
    const { object, findings } = areaAt(
      cave({ '.nadvsh': '', band: 'ri:A band that glows.\nli:\n' }),
    );
    expect(object).toMatchObject([{ type: 'jewelry', wear: ['finger', 'take'] }]);
    expect(findings).toMatchObject([{ code: 'no-class', line: 2 }]);
  });
});

describe('a theme', () => {
  const THEME = [
    'loc:/srv/farm',
    'd:Hens scratch about.',
    'p:a yard',
    'e:true',
    'loc:^/srv/farm/east$',
    'p:a barn',
    'obj:hazel rod',
    'W2:A hazel rod',
    'h5:with {chargecount} knots',
    'along it.',
    "npc:meg 'Old Meg' /srv/farm f 7 3 12",
    'She leans on a rake.',
    'e:and hums.',
    ' ',
    'npc:owl owl /srv/loft n 2 0 0',
    'loc:/srv/farm',
    'd:It rains.',
    '',
  ].join('\n');
  const alone = (text: string | Buffer, name = 'farm') =>
    areaAt(join(scratch({ [name]: text }), name));

  test('by itself gives rooms, objects that lie nowhere, and mobs in their rooms', () => {
    const { room, object, mob, ways, codes } = alone(THEME);
    expect(ways()).toEqual({
      'a yard': { east: 'a barn' },
      'a barn': { back: 'a yard' },
      loft: {},
    });
    expect(room[0].description).toBe('Hens scratch about.\nIt rains.\n');
    expect(room.map(({ resets }) => resets)).toMatchObject([[{ mob: 1 }], [], [{ mob: 2 }]]);
    expect(object).toMatchObject([
      {
        short: 'hazel rod',
        type: 'wand',
        description: 'A hazel rod\nwith {chargecount} knots\nalong it.\n',
      },
    ]);
    expect(mob).toMatchObject([
      {
        keywords: 'meg old',
        short: 'Old Meg',
        sex: 'female',
        level: 7,
        description: 'She leans on a rake.\ne:and hums.\n',
      },
      { short: 'owl', sex: 'neutral' },
    ]);
    expect(codes).toEqual(['shell-code', 'unknown-word']);
  });

  test('reads the same in UTF-16 with Windows line ends', () => {
    const { room, mob } = alone(Buffer.from(`\ufeff${THEME.replaceAll('\n', '\r\n')}`, 'utf16le'));
    expect({ room, mob }).toEqual({ room: alone(THEME).room, mob: alone(THEME).mob });
  });

  test("can be a room's file", () => {
    expect(alone('d:Bare.\np:a cell\n', '.nadvsh').room).toMatchObject([
      { name: 'a cell', description: 'Bare.\n' },
    ]);
  });

  test("adds to a tree's rooms, wherever the tree once stood", () => {
    const theme = 'loc:/home/ann/cave/up\nd:More.\nnpc:bat bat /home/ann/cave/up n 1 0 0\n';
    const { room } = areaAt(cave({ 'up/.nadvsh': 'd:Some.\n', extras: theme }));
    expect(room).toMatchObject([
      { name: 'cave' },
      { description: 'Some.\nMore.\n', resets: [{ mob: 1 }] },
    ]);
  });

  test.each([
    ["npc:meg 'Old Meg /srv f 1 2 3", 'a quote that is not closed'],
    ['npc:meg Old Meg /srv f 1 2 3', '8 fields'],
    ['npc:meg Meg /srv x 1 2 3', 'the sex "x"'],
    ['npc:meg Meg /srv f 1 two 3', '"1 two 3"'],
    ['obj:', 'needs the name'],
  ])('with %s is refused', (line, why) => {
    expect(alone(`loc:/srv\n${line}\n`).findings).toMatchObject([
      { severity: 'error', line: 2, message: expect.stringContaining(why) },
    ]);
  });
});
