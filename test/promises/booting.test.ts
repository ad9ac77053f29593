// `asave` writes only a folder whose records the game can join, find and reset.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratch } from '../support/folders.js';
import { TestServer } from '../support/server.js';
import { smallGame } from '../support/small-game.js';
import { inGame, mendIn, inFolder } from '../support/saving.js';

describe('what writing can make right', () => {
  test('a long line of a description is wrapped, and the builder is told', async () => {
    const ann = await inGame('circle');
    const words = Array.from({ length: 100 }, (_, at) => `word${at}`);
    expect(await ann.types('redit 3001', 'desc', words.join(' '), '@')).toContain(
      'written as several',
    );
    expect(await ann.types('asave changed')).toMatch(/^Saved/);
    const file = ann.server.files()['wld/30.wld'];
    expect(Math.max(...file.split('\n').map(({ length }) => length))).toBeLessThanOrEqual(510);
    expect(file.match(/word\d+/g)).toEqual(words);
  });

  const rooms = (...vnums: number[]) =>
    `${vnums.map((it) => `#${it}\nCell~\n~\n1 0 0\nS\n`).join('')}$\n`;
  const zone = (number: number, commands = '', high = number * 100 + 99) =>
    `#${number}\nZone~\n${number * 100} ${high} 10 2\n${commands}S\n$\n`;
  const indexed = (files: Record<string, string>) => {
    const kinds = ['zon', 'wld', 'mob', 'obj', 'shp'];
    const namesIn = (kind: string) => Object.keys(files).filter((it) => it.endsWith(kind));
    return Object.fromEntries([
      ...Object.entries(files).map(([name, text]) => [`${name.slice(-3)}/${name}`, text]),
      ...kinds.map((kind) => [`${kind}/index`, [...namesIn(kind), '$\n'].join('\n')]),
    ]);
  };

  test('records that were out of order are sorted once the game would miss one, and not before', async () => {
    const unsorted = rooms(100, 102, 101);
    const ann = await inFolder(
      indexed({ '1.zon': zone(1), '1.wld': unsorted, '2.zon': zone(2), '2.wld': rooms(200) }),
      'circle',
    );
    await ann.types('redit 100', 'name Cave', 'asave changed');
    expect(ann.server.files()['wld/1.wld']).toBe(unsorted.replace('Cell', 'Cave'));

    expect(await ann.types('redit create 201', 'asave changed')).toMatch(
      /^Saved area 2[^]*Wrote wld\/1.wld too/,
    );
    expect(ann.server.files()['wld/1.wld']).toBe(rooms(100, 101, 102).replace('Cell', 'Cave'));
    await ann.types('redit 100', 'name Cell', 'asave changed');
    expect(ann.server.files()['wld/1.wld']).toBe(rooms(100, 101, 102));
  });

  test.each(['renumber mob 2950 3199', 'renumber mob 3150 2999', 'medit create 3000; copy 3050'])(
    "after %s, tbaMUD's shops still ascend",
    async (typed) => {
      const ann = await inGame('tbamud');
      expect(await ann.types(...typed.split('; '), 'asave changed')).not.toContain('NOT saved');
      const files = ann.server.files();
      const numbers = [29, 30, 31].flatMap(
        (it) => files[`shp/${it}.shp`].match(/(?<=^#)\d+/gm) ?? [],
      );
      expect(numbers.length).toBeGreaterThanOrEqual(3);
      expect(numbers).toEqual([...new Set(numbers)].sort());
    },
  );

  test("another file's reset of a door goes with the door, and comes back with it", async () => {
    const lane = '#AREA lane.are~ Lane~ ~ 200 299\n#RESETS\nD 0 100 0 1\nS\n#$\n';
    const hut =
      '#AREA hut.are~ Hut~ ~ 100 199\n#ROOMS\n#100\nHut~\n~\n0 0 0\nD0\n~\n~\n1 0 100\nS\n#0\n#$\n';
    const ann = await inFolder({
      'hut.are': hut,
      'lane.are': lane,
      'area.lst': 'hut.are\nlane.are\n$\n',
    });
    expect(await ann.types('redit 100', 'north delete', 'asave area')).toMatch(
      /^Saved[^]*lane.are too/,
    );
    expect(ann.server.files()['lane.are']).not.toContain('D 0');
    await ann.types('undo', 'asave area');
    expect(ann.server.files()).toMatchObject({ 'hut.are': hut, 'lane.are': lane });
  });

  test('a room that is named "$" loses no room', async () => {
    const ann = await inFolder(
      indexed({ '1.zon': zone(1), '1.wld': rooms(100, 101, 102) }),
      'circle',
    );
    expect(await ann.types('redit 101', 'name $', 'asave changed')).toMatch(/^Saved/);
    expect(ann.server.files()['wld/1.wld']).toBe(
      rooms(100, 101, 102).replace('101\nCell', () => '101\n$'),
    );
  });

  describe('and what it cannot', () => {
    const spilling = () =>
      inFolder(
        indexed({
          '1.zon': zone(1),
          '1.wld': rooms(100, 200, 201, 202),
          '2.zon': zone(2),
          '3.zon': zone(3),
          '3.wld': rooms(300),
        }),
        'circle',
      );

    test("a zone cannot go while another's file has rooms in it", async () => {
      const ann = await spilling();
      const reply = await ann.types('aedit 2', 'delete force', 'asave changed');
      expect(reply).toMatch(/^NOT saved: area 2[^]*Room 200 \(Cell\): it is in no zone/);
      expect(ann.server.files()['zon/index']).toContain('2.zon');
    });

    test('a room that is made again among such rooms goes into their file, where the game finds it', async () => {
      const ann = await spilling();
      await ann.types('redit 201', 'delete force', 'redit create 201');
      expect(await ann.types('asave changed')).not.toContain('NOT saved');
      expect(ann.server.files()['wld/1.wld'].match(/#\d+/g)).toEqual([
        '#100',
        '#200',
        '#201',
        '#202',
      ]);
    });

    test('a condition on the first command of a zone is found, and that reset does not run', async () => {
      const eel =
        '#100\neel~\nan eel~\nAn eel.\n~\n~\n8 0 0 S\n1 20 9 1d1+9 1d2+0\n0 10\n8 8 0\n$\n';
      const ann = await inFolder(
        indexed({ '1.zon': zone(1, 'M 1 100 1 100\n'), '1.wld': rooms(100), '1.mob': eel }),
        'circle',
      );
      const finding = await ann.types('goto 100', 'check reset-never-runs');
      expect(finding).toContain('never runs');
      expect(await ann.types('repop')).toContain('0 things loaded');
      await ann.types(...mendIn(finding), 'repop');
      expect(await ann.types('look')).toContain('An eel.');
    });

    test('zones that overlap are found by check', async () => {
      const ann = await inFolder(
        indexed({ '1.zon': zone(1, '', 250), '1.wld': rooms(100), '2.zon': zone(2) }),
        'circle',
      );
      expect(await ann.types('check world')).toMatch(
        /200-299, which overlap those of area 1.*overlapping-range/,
      );
    });
  });
});

describe('the folder as a whole', () => {
  test.each([
    [
      'circle',
      'redit 3001; delete force',
      /no room 3001, without which the stock game does not boot/,
    ],
    ['rom', 'hedit greeting; delete', /no help whose only keyword is "greeting"/],
    ['rom', 'hedit greeting; keyword greeting hello', /no help whose only keyword is "greeting"/],
    ['circle', 'aedit create; vnum 20000 20099; zone 30', /is zone 30 too/],
    ['circle', 'aedit 29; zone 40', /zone 40 loads before it/],
    [
      'circle',
      'goto 3002; reset 0 mob 3050 1; reset 0 obj 3050 hold; reset 2 if no',
      /equips hold, which is taken already/,
    ],
  ])('in %s, "%s" is held, until it is undone', async (dialect, typed, why) => {
    const ann = await inGame(dialect);
    const before = ann.server.files();
    expect(await ann.types(...typed.split('; '), 'asave changed')).toMatch(why);
    const ofHeld = (files: Record<string, string>) =>
      Object.entries(files).filter(([name]) => !/29\.wld/.test(name));
    expect(ofHeld(ann.server.files())).toEqual(ofHeld(before));
    expect(await ann.types('undo', 'asave changed')).not.toContain('NOT saved');
  });

  test("a mob that the game's code gives a special procedure stays, where the folder had it", async () => {
    const ann = await inGame('circle');
    await ann.types('medit create 3060', 'asave changed', 'delete force');
    expect(await ann.types('asave changed')).toMatch(/^NOT saved[^]*no mob 3060.*log an error/);
  });

  test('a start room is missed even before the folder has been written', async () => {
    const source = await smallGame('circle');
    const server = await TestServer.start([], { dialect: 'circle' });
    await server.import(source.options.areaDir);
    const reply = await (
      await server.builder()
    ).types('redit 3001', 'delete force', 'asave changed');
    expect(reply).toMatch(/NOT saved[^]*no room 3001/);
    expect(server.files()['wld/30.wld']).toContain('#3001');
  });

  test('the areas that are sound are saved beside one that is held', async () => {
    const ann = await inGame('circle');
    await ann.types('medit 2950', 'level 9', 'medit 3050', 'level 200', 'medit 3150', 'level 9');
    expect(await ann.types('asave changed')).toMatch(
      /^Saved area 29.*\nSaved area 31[^]*\nNOT saved: area 30/,
    );
  });

  test('a new zone takes along the one that gave up its vnums', async () => {
    const ann = await inGame('circle');
    await ann.types('aedit 31', 'uvnum 3299', 'redit create 3250', 'asave changed');
    await ann.types('renumber room 3250 3160', 'aedit 31', 'uvnum 3199');
    const reply = await ann.types(
      'aedit create',
      'vnum 3200 3299',
      'redit create 3210',
      'asave area',
    );
    expect(reply).toMatch(/Saved area 31.*would not boot without it/);
    expect(ann.server.files()['wld/31.wld']).not.toContain('#3250');
  });

  test("a zone's files follow its number", async () => {
    const ann = await inGame('tbamud');
    await ann.types('aedit create', 'vnum 40000 40099', 'redit create 40000', 'asave changed');
    expect(ann.server.files()['wld/index']).toBe('29.wld\n30.wld\n31.wld\n400.wld\n$\n');
    await ann.types('renumber area 100', 'asave changed');
    expect(ann.server.files()['wld/index']).toBe('1.wld\n29.wld\n30.wld\n31.wld\n$\n');
    await ann.types('undo', 'asave changed');
    expect(Object.keys(ann.server.files())).toContain('wld/400.wld');
  });

  const file = (name: string, low: number, resets: string, to = -1) =>
    `#AREA ${name}~ ${name}~ ~ ${low} ${low + 99}\n#ROOMS\n#${low}\nHut~\n~\n0 0 0\nD0\n~\n~\n0 0 ${to}\nS\n` +
    `#${low + 1}\nShed~\n~\n0 0 0\nS\n#0\n#RESETS\n${resets}S\n#$\n`;
  const GREETING = '#HELPS\n0 greeting~\nHail.~\n0 $~\n#$\n';

  test('two files that would each reset a room of the other are held', async () => {
    const files = {
      'a.are': file('a.are', 100, ''),
      'b.are': file('b.are', 200, 'R 0 100 2\n'),
      'c.are': file('c.are', 300, 'R 0 201 2\n'),
    };
    const ann = await inFolder({ ...files, 'area.lst': 'a.are\nb.are\nc.are\n$\n' });
    const reply = await ann.types('renumber room 100 350', 'asave changed');
    expect(reply).toMatch(/NOT saved[^]*cannot load first.*no-load-order/);
    expect(ann.server.files()).toMatchObject({ 'a.are': files['a.are'], 'b.are': files['b.are'] });
    expect(await ann.types(...mendIn(reply), 'asave changed')).not.toContain('NOT saved');
  });

  test('a file that was not imported keeps the rooms that it leads to, and its own vnums', async () => {
    const files = { 'a.are': file('a.are', 100, ''), 'b.are': file('b.are', 200, '', 101) };
    const ann = await inFolder({ ...files, 'area.lst': 'a.are\nb.are\n$\n' }, 'rom', ['a.are']);
    expect(await ann.types('redit 101', 'delete', 'asave changed')).toMatch(
      /b.are: error: Room 200: the north exit names room 101, which would be in no file/,
    );
    await ann.types('undo', 'aedit create', 'vnum 200 249', 'redit create 200');
    expect(await ann.types('asave changed')).toMatch(/NOT saved: area 2[^]*duplicate-vnum/);
    expect(ann.server.files()['area.lst']).toBe('a.are\nb.are\n$\n');
  });

  test.each([
    [file('new.are', 200, ''), /duplicate-vnum/],
    [file('new.are', 500, '', 9000), /room 9000/],
  ])(
    "an import that the game's folder would not boot with stays out of it (%#)",
    async (text, why) => {
      const files = {
        'help.are': GREETING,
        'a.are': file('a.are', 100, ''),
        'b.are': file('b.are', 200, ''),
      };
      const list = 'help.are\na.are\nb.are\n$\n';
      const ann = await inFolder({ ...files, 'area.lst': list }, 'rom', ['a.are']);
      await ann.server.import(scratch({ 'new.are': text }));
      const reply = await ann.types('redit 100', 'name Edited', 'asave changed');
      expect(reply).toMatch(/^Saved area 1[^]*NOT saved: area 2/);
      expect(reply).toMatch(why);
      expect(ann.server.files()['area.lst']).toBe(list);
    },
  );

  test("a fault that the game's folder has already holds up no other edit", async () => {
    const files = {
      'a.are': file('a.are', 100, 'M 0 150 1 100 1\n', 200),
      'b.are': file('b.are', 200, '', 100),
    };
    const ann = await inFolder({ ...files, 'area.lst': 'a.are\nb.are\n$\n' });
    expect(ann.server.workshop.unsaved.areas()).toEqual([]);
    const reply = await ann.types('redit 101', 'name Barn', 'asave changed');
    expect(reply).toMatch(/^Saved area 1.*\nwarning: Room 100.*names mob 150/);
    expect(ann.server.files()['a.are']).toBe(files['a.are'].replace('Shed', 'Barn'));
  });

  test('mends that delete resets can be typed in the order given', async () => {
    const resets = 'O 0 150 0 100\nR 0 100 2\nO 0 151 0 100\n';
    const files = { 'help.are': GREETING, 'area.lst': 'help.are\n$\n' };
    const ann = await inFolder(files);
    await ann.server.import(scratch({ 'a.are': file('a.are', 100, resets) }));
    const lines = (await ann.types('asave world')).split('\n');
    await ann.types(...lines.filter((it) => it.includes('Mend with')).flatMap(mendIn));
    expect(ann.server.room(100).resets).toMatchObject([{ type: 'random' }]);
  });

  test('an area that has no file in this format is not said to have one', async () => {
    const ann = await inGame('circle');
    expect(await ann.types('hedit create wind', 'asave changed')).toMatch(
      /^Saved area 32 .*, which has nothing for the game's files/,
    );
  });

  test('a value that came with the files stays, and may not get worse', async () => {
    const source = await smallGame('circle');
    const path = join(source.options.areaDir, 'mob/30.mob');
    writeFileSync(path, readFileSync(path, 'utf8').replace(/^0 20 /m, '200 20 '));
    const server = await TestServer.start([], { dialect: 'circle' });
    await server.import(source.options.areaDir);
    const ann = await server.builder();
    expect(
      await ann.types('medit 3050', 'short a giant', 'renumber mob 3050 3051', 'asave changed'),
    ).not.toMatch(/NOT saved|error/);
    expect(await ann.types('medit 3051', 'level 199', 'asave changed')).toMatch(/^NOT saved/);
  });
});
