import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { area, exit, mob, room, rooms } from '../support/entities.js';
import { scratch } from '../support/folders.js';
import { MILL } from '../support/rom-area.js';
import { buildingIn, TestServer } from '../support/server.js';

const savedIn = (reply: string) =>
  [...reply.matchAll(/^Saved .* to (\S+\.are)/gm)].map(([, file]) => file);

/** An area whose file puts a mob of its own, with the mill's key, into the mill. */
const LANE = `#AREA lane.are~ Lane~ ~ 600 699
#MOBILES
#600
rat~ a rat~ A rat.\n~ ~ unique~ 0 0 0 0 1 0 1d1+1 1d1+1 1d1+1 bite 0 0 0 0 0 0 0 0 stand stand none 0 0 0 tiny 0
#0
#ROOMS
#600 Lane~ ~ 0 0 0 S
#0
#RESETS
M 0 600 1 501 1
G 1 500 1
S
#$
`;

describe('"changed"', () => {
  test('is exact, and survives a restart', async () => {
    const ann = await buildingIn(rooms(100, 200, 300), mob(100));
    await ann.types('reset 1 mob 100', 'asave world', 'redit 200', 'name Other', 'name Room 200');
    expect(savedIn(await ann.types('asave changed'))).toEqual([]);

    await ann.types('goto 100', 'reset 1 delete');
    expect(savedIn(await ann.types('asave changed'))).toEqual(['a1.are']);

    await ann.types('redit 200', 'north link 300');
    await ann.server.restart();
    expect(savedIn(await (await ann.server.builder()).types('asave changed'))).toEqual([
      'a2.are',
      'a3.are',
    ]);
  });

  test('counts a text that was finished after someone else saved', async () => {
    const ann = await buildingIn(room(100));
    await ann.types('redit', 'desc', 'First.');
    await (await ann.server.builder('Bob')).types('asave changed');
    await ann.types('Second.', '@', 'asave changed');
    expect(ann.server.files()['a1.are']).toContain('First.\nSecond.\n~');
  });

  test('counts an edit that arrives while the files are being written', async () => {
    const ann = await buildingIn(room(100));
    const bob = await ann.server.builder('Bob');
    await bob.types('redit');
    await Promise.all([
      ann.types('asave changed'),
      bob.pastes(Array.from({ length: 20 }, (_, n) => `name Take ${n}`)),
    ]);
    await ann.types('asave changed');
    expect(ann.server.files()['a1.are']).toContain('Take 19~');
  });
});

describe('the folder', () => {
  test('lists only files that exist, and each new area has its own', async () => {
    const ann = await buildingIn(room(100));
    await ann.types('aedit create', 'aedit create', 'asave 2');
    expect(ann.server.files()).toEqual({
      'area.lst': 'area2.are\n$\n',
      'area2.are': expect.stringContaining('VNUMs 200 249'),
    });
    await ann.types('asave changed');
    expect(Object.keys(ann.server.files())).toEqual([
      'a1.are',
      'area.lst',
      'area2.are',
      'area3.are',
    ]);
  });

  test('gets back a missing file as it was last saved', async () => {
    const ann = await buildingIn(room(100));
    await ann.types('asave changed', 'redit', 'name Unsaved');
    const saved = ann.server.files();
    rmSync(ann.server.options.areaDir, { recursive: true });
    expect(await ann.types('asave list')).toContain('Wrote 1 file that the folder lacked: ');
    expect(ann.server.files()).toEqual(saved);
  });

  test('loses the old file of a renamed area', async () => {
    const ann = await buildingIn(room(100));
    await ann.types('asave changed', 'aedit', 'filename mill', 'asave area');
    expect(Object.keys(ann.server.files())).toEqual(['area.lst', 'mill.are']);
    expect(ann.server.files()['area.lst']).toBe('mill.are\n$\n');
  });

  test("may be the game's own: other files and entries are left alone", async () => {
    const areaDir = scratch({
      'area.lst': 'limbo.are\nmill.are\nlast.are\n$\n',
      'limbo.are': 'theirs',
      'mill.are': MILL,
      'last.are': 'too',
    });
    const server = await TestServer.start([], { areaDir });
    await server.import(join(areaDir, 'mill.are'));
    const ann = await server.builder();
    await ann.types('redit 500', 'name Edited', 'aedit create', 'filename limbo');
    expect(await ann.types('asave changed')).toMatch(
      /Saved area 1[^]*NOT saved: area 2[^]*limbo.are is not as olc last read or wrote it/,
    );
    expect(server.files()).toMatchObject({
      'area.lst': 'limbo.are\nmill.are\nlast.are\n$\n',
      'limbo.are': 'theirs',
    });
  });

  test('that cannot be written is an error, and the area stays changed', async () => {
    const ann = await buildingIn(room(100));
    const { areaDir } = ann.server.options;
    writeFileSync(areaDir, 'a file in the way');
    expect(await ann.types('asave changed')).toMatch(/^Could not save to/);
    rmSync(areaDir);
    mkdirSync(join(areaDir, 'a1.are'), { recursive: true });
    expect(await ann.types('asave changed')).toMatch(/^Could not save to/);
    expect(ann.server.files()).toEqual({});
    rmSync(areaDir, { recursive: true });
    expect(savedIn(await ann.types('asave changed'))).toEqual(['a1.are']);
  });
});

describe('a world that would not boot', () => {
  test('an area brings along the unsaved room that it leads to', async () => {
    const ann = await buildingIn(rooms(100, 200, 300));
    await ann.types('asave world', 'redit 300', 'name Unrelated', 'redit 100', 'north dig 250');
    expect(savedIn(await ann.types('asave area'))).toEqual(['a1.are', 'a2.are']);
  });

  test('an area waits for one that it needs and that cannot be saved', async () => {
    const server = await TestServer.start([area(1, { builders: ['Zed'] }), ...rooms(100, 200)]);
    await (await server.builder()).types('asave world', 'redit create 250');
    const files = server.files();
    const reply = await (
      await server.builder('Zed')
    ).types('redit 100', 'north room 250', 'asave changed');
    expect(reply).toMatch(/NOT saved: area 1[^]*only be saved together with area 2/);
    expect(server.files()).toEqual(files);
  });

  test('two areas that swap files are saved together', async () => {
    const ann = await buildingIn(rooms(100, 200));
    await ann.types('asave world', 'aedit 1', 'filename x', 'aedit 2', 'filename a1', 'asave 2');
    expect(ann.server.files()).toMatchObject({
      'x.are': expect.stringContaining('Room 100'),
      'a1.are': expect.stringContaining('Room 200'),
    });
    expect(ann.server.files()['area.lst'].split('\n').sort()).toEqual(['', '$', 'a1.are', 'x.are']);
  });

  test('an imported fault is named with the commands that mend it', async () => {
    const server = await TestServer.start();
    await server.import(scratch({ 'mill.are': MILL.replace('2 500 501', '2 500 555') }));
    const ann = await server.builder();
    const reply = await ann.types('asave changed');
    expect(reply).toContain(
      'the north exit names room 555, which does not exist. Mend with: "redit 500", then "north delete"',
    );
    expect(server.files()).toEqual({ 'area.lst': '$\n' });
    expect(savedIn(await ann.types('redit 500', 'north delete', 'asave changed'))).toEqual([
      'mill.are',
    ]);
  });

  test('a vnum above 32767 is kept exactly, and not written', async () => {
    const ann = await buildingIn(room(100));
    await ann.types('aedit create', 'vnum 40000 40099', 'redit create 40001');
    expect(await ann.types('asave changed')).toMatch(
      /NOT saved: area 2[^]*Room 40001: rom vnums stop at 32767/,
    );
    expect(ann.server.area(2).vnums).toEqual({ low: 40000, high: 40099 });
    expect(ann.server.files()['area.lst']).toBe('a1.are\n$\n');
  });

  test("text that overflows the game's pool is not written", async () => {
    const server = await TestServer.start(rooms(100), { textPool: 6000 });
    const ann = await server.builder();
    await ann.types('asave changed', 'redit', 'desc', 'word '.repeat(300), '@');
    const files = server.files();
    expect(await ann.types('asave changed')).toMatch(/text pool holds 6000/);
    expect(server.files()).toEqual(files);
  });

  test('a reference outside every known area is a warning, and is written', async () => {
    const ann = await buildingIn(room(100, { exits: { north: exit(3001) } }));
    expect(await ann.types('asave changed')).toMatch(
      /Saved area 1[^]*warning: .*room 3001, which is in no area known here/,
    );
    expect(ann.server.files()['a1.are']).toContain('0 0 3001');
  });
});

describe("resets for another area's room", () => {
  async function millAndLane() {
    const server = await TestServer.start();
    await server.import(scratch({ 'lane.are': LANE }));
    await server.import(scratch({ 'mill.are': MILL }));
    return server.builder();
  }

  test('stay in their own file, which loads after the room', async () => {
    const ann = await millAndLane();
    await ann.types('redit 501', 'name Edited', 'asave area');
    const files = ann.server.files();
    expect(files['lane.are']).toMatch(/M 0 600 1 501 1.*\nG 1 500 1/);
    expect(files['mill.are']).not.toContain('M 0 600');
    expect(files['area.lst']).toBe('mill.are\nlane.are\n$\n');
  });

  test('are listed in the room, and deleting one changes the area that holds it', async () => {
    const ann = await millAndLane();
    expect(await ann.types('goto 501', 'resets')).toMatch(/4\. mob 600 .*\(from lane.are\)/);
    expect(savedIn(await ann.types('reset 4 delete force', 'asave changed'))).toEqual(['lane.are']);
    expect(ann.server.area(1).elsewhere).toEqual([]);
  });
});

test("a folder catches up with what was saved to another server's", async () => {
  const server = await TestServer.start([room(100), room(200)]);
  const { areaDir } = server.options;
  const saveIn = async (folder: string, ...lines: string[]) => {
    Object.assign(server.options, { areaDir: folder });
    await server.restart();
    return (await server.builder()).types(...lines, 'asave changed');
  };
  await saveIn(areaDir);
  await saveIn(scratch(), 'redit 200', 'name On the standby');
  expect(await saveIn(areaDir)).toContain('Wrote a2.are as last imported, or saved elsewhere.');
  expect(server.files()['a2.are']).toContain('On the standby');
});
