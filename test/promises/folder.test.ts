// `asave` and `export` leave the admin's paths, modes, links and files as they found them.
import {
  appendFileSync,
  chmodSync,
  chownSync,
  lstatSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { readPaths } from '../../src/formats/io/read-paths.js';
import { romFormat } from '../../src/formats/rom/index.js';
import { SYSTEM } from '../../src/workshop/workshop.js';
import { olc } from '../support/cli.js';
import { filesIn, scratch } from '../support/folders.js';
import { TestServer } from '../support/server.js';
import { smallGame } from '../support/small-game.js';

const areaFile = (name: string, low: number, resets = '') =>
  `#AREA\n${name}~\nYard~\n~\n${low} ${low + 9}\n#ROOMS\n#${low}\nYard~\n~\n0 0 0\nS\n#0\n${resets}#$\n`;
const YARD = areaFile('yard.are', 100);
const EDITED = YARD.replace('#100\nYard', '#100\nCourt');

async function building(areaDir: string, imported = areaDir) {
  const server = await TestServer.start([], { areaDir });
  await server.import(imported);
  return server.builder();
}
const edit = ['redit 100', 'name Court', 'asave changed'];

test('an area is saved where the list has it, under whatever name', async () => {
  const list =
    "first.are\r\n'guilds/Old Yard.are'\r\nlast.are\r\n$\r\nNotes for the next admin.\r\n";
  const others = {
    'area.lst': list,
    'first.are': areaFile('first.are', 200),
    'last.are': areaFile('last.are', 300),
  };
  const ann = await building(scratch({ ...others, 'guilds/Old Yard.are': YARD }));
  expect(await ann.types(...edit)).toContain('to guilds/Old Yard.are');
  expect(ann.server.files()).toEqual({ ...others, 'guilds/Old Yard.are': EDITED });

  await ann.types('aedit 2', 'filename court', 'aedit create', 'asave changed');
  expect(ann.server.files()['area.lst']).toBe(
    list.replace("'guilds/Old Yard.are'", 'guilds/court.are').replace('$', () => 'area4.are\r\n$'),
  );
  expect(Object.keys(ann.server.files()).filter((it) => it.startsWith('guilds'))).toEqual([
    'guilds/court.are',
  ]);
});

test('of two files with one name, the one that was imported is written', async () => {
  const files = {
    'area.lst': 'a/yard.are\nb/yard.are\n$\n',
    'a/yard.are': areaFile('yard.are', 200),
    'b/yard.are': YARD,
  };
  const areaDir = scratch(files);
  const ann = await building(areaDir, join(areaDir, 'b/yard.are'));
  await ann.types(...edit);
  expect(ann.server.files()).toEqual({ ...files, 'b/yard.are': EDITED });
});

test('entries that lead out of the folder stay, and are written there', async () => {
  const files = {
    'area/area.lst': '../more/yard.are\n../more/far.are\n$\n',
    'more/far.are': areaFile('far.are', 200),
    'more/yard.are': YARD,
  };
  const game = scratch(files);
  const ann = await building(join(game, 'area'), join(game, 'more/yard.are'));
  await ann.types(...edit);
  expect(filesIn(game)).toEqual({ ...files, 'more/yard.are': EDITED });
});

test('an export has the paths of the list that was imported', async () => {
  const files = { 'area.lst': 'guilds/yard.are\n$\n', 'guilds/yard.are': YARD };
  const [data, out] = [scratch(), scratch()];
  await olc(['import', scratch(files), '--data', data]);
  for (let time = 0; time < 2; time++) {
    await olc(['export', '--format', 'rom', '--out', out, '--data', data]);
    expect(filesIn(out)).toEqual(files);
  }
});

test.each([[[]], [['--reformat']]])(
  "the admin's own faults never stop an export %j",
  async (flags) => {
    const files = {
      'area.lst': 'yard.are\n$\n',
      'yard.are': areaFile('yard.are', 100, '#RESETS\nR 0 105 2\nS\n'),
    };
    const [data, out] = [scratch(), scratch()];
    await olc(['import', scratch(files), '--data', data]);
    expect(
      await olc(['export', '--format', 'rom', '--out', out, '--data', data, ...flags]),
    ).toMatchObject({
      status: 0,
      err: expect.stringMatching(/^warning: .*names room 105, which does not exist/),
    });
    expect(filesIn(out)['yard.are']).toEqual(
      flags.length > 0 ? expect.stringContaining('R 0 105 2') : files['yard.are'],
    );
  },
);

test("a builder's fault does stop one", async () => {
  const server = await smallGame('tbamud');
  await (await server.builder()).types('redit 3001', 'northeast link 3002');
  const out = scratch();
  const { status, err } = await olc([
    'export',
    '--format',
    'tbamud',
    '--out',
    out,
    '--data',
    server.options.dataDir,
  ]);
  expect([status, err, filesIn(out)]).toEqual([
    1,
    expect.stringContaining('direction-not-loaded'),
    {},
  ]);
});

test('a file keeps its mode and owner, and a new one gets those of the list', async () => {
  const areaDir = scratch({ 'area.lst': 'yard.are\n$\n', 'yard.are': YARD });
  const owner = process.getuid!() === 0 ? { uid: 1234, gid: 2345 } : statSync(areaDir);
  const accessOf = (name: string) => {
    const { mode, uid, gid } = statSync(join(areaDir, name));
    return [mode & 0o777, uid, gid];
  };
  for (const [name, mode] of [
    ['yard.are', 0o664],
    ['area.lst', 0o644],
  ] as const) {
    chmodSync(join(areaDir, name), mode);
    chownSync(join(areaDir, name), owner.uid, owner.gid);
  }
  const ann = await building(areaDir);
  const umask = process.umask(0o077);
  onTestFinished(() => void process.umask(umask));
  await ann.types('aedit create', ...edit);
  expect(['yard.are', 'area.lst', 'area2.are'].map(accessOf)).toEqual(
    [0o664, 0o644, 0o644].map((mode) => [mode, owner.uid, owner.gid]),
  );
});

test('a link stays, and its target is written', async () => {
  const [areaDir, elsewhere] = [
    scratch(),
    scratch({ 'real.are': YARD, 'real.lst': 'yard.are\n$\n' }),
  ];
  symlinkSync(join(elsewhere, 'real.are'), join(areaDir, 'yard.are'));
  symlinkSync(join(elsewhere, 'real.lst'), join(areaDir, 'area.lst'));
  await (await building(areaDir)).types('aedit create', ...edit);
  expect(
    ['yard.are', 'area.lst'].map((it) => lstatSync(join(areaDir, it)).isSymbolicLink()),
  ).toEqual([true, true]);
  expect(filesIn(elsewhere)).toEqual({
    'real.are': EDITED,
    'real.lst': 'yard.are\narea2.are\n$\n',
  });
});

test("helpbak leaves the admin's own help.bak alone, and renews its own", async () => {
  const areaDir = scratch({ 'yard.are': YARD, 'help.bak': 'mine' });
  const ann = await building(areaDir);
  expect(await ann.types('hedit create one', 'asave helpbak')).toContain('help2.bak');
  expect(await ann.types('hedit create two', 'asave helpbak')).toContain('help2.bak');
  expect(readFileSync(join(areaDir, 'help.bak'), 'utf8')).toBe('mine');
  expect(ann.server.files()['help2.bak']).toContain('TWO');
});

test('saving one area reads no other again, unless its file has changed', async () => {
  const server = await smallGame('rom');
  const ann = await server.builder();
  const read = vi.spyOn(romFormat, 'read');
  onTestFinished(() => read.mockRestore());
  const namesRead = async () => {
    read.mockClear();
    await ann.types('asave changed');
    return [...new Set(read.mock.calls.flatMap(([files]) => files.map(({ name }) => name)))].sort();
  };
  await ann.types('redit 3001', 'name Edited');
  expect(await namesRead()).toEqual(['a30.are']);
  appendFileSync(join(server.options.areaDir, 'a29.are'), '\n');
  await ann.types('name Again');
  expect(await namesRead()).toEqual(['a29.are', 'a30.are']);
});

const oddlySpaced = (name: string, low: number) =>
  areaFile(name, low).replace('0 0 0', '0   0   0');

test('a renamed file keeps its bytes, at that save and at later ones', async () => {
  const yard = oddlySpaced('yard.are', 100);
  const ann = await building(scratch({ 'area.lst': 'yard.are\n$\n', 'yard.are': yard }));
  const renamed = yard.replace('yard.are', 'court.are');
  await ann.types('aedit 1', 'filename court', 'asave changed');
  expect(ann.server.files()['court.are']).toBe(renamed);
  await ann.types(...edit);
  expect(ann.server.files()['court.are']).toBe(renamed.replace('#100\nYard', '#100\nCourt'));
});

test('areas that came in one file take their own lines along when they part', async () => {
  const [yard, lane] = [oddlySpaced('yard.are', 100), oddlySpaced('yard-2.are', 200)];
  const both = yard.replace('#$\n', '') + lane;
  const ann = await building(scratch({ 'area.lst': 'yard.are\n$\n', 'yard.are': both }));
  await ann.types(...edit);
  expect(ann.server.files()).toEqual({
    'area.lst': 'yard.are\nyard-2.are\n$\n',
    'yard.are': yard.replace('#100\nYard', '#100\nCourt'),
    'yard-2.are': lane,
  });
  await ann.types('redit 200', 'name Lane', 'asave changed');
  expect(ann.server.files()['yard-2.are']).toBe(lane.replace('#200\nYard', '#200\nLane'));
});

const MILLER = YARD.replace(
  '#ROOMS',
  '#MOBILES\n#100\nmiller~\nthe miller~\nA miller.\n~\n~\nhuman~\nA 0 0 0\n' +
    '1 0 1d1+1 1d1+1 1d1+1 none\n0 0 0 0\n0 0 0 0\nStanding stand male 0\n0 0 medium 0\n#0\n#ROOMS',
);

test('a stored world keeps the spelling of a word under --reformat', async () => {
  const [data, out] = [scratch(), scratch()];
  await olc(['import', scratch({ 'yard.are': MILLER }), '--data', data]);
  await olc(['export', '--data', data, '--format', 'rom', '--reformat', '--out', out]);
  expect(filesIn(out)['yard.are']).toContain('\nStanding stand male 0\n');
});

test.each(['--merge', '--replace'])('a respelled word is no change to %s', async (mode) => {
  const data = scratch();
  await olc(['import', scratch({ 'yard.are': MILLER }), '--data', data]);
  const respelled = scratch({ 'yard.are': MILLER.replace('Standing', 'stand') });
  const { out } = await olc(['import', respelled, mode, '--json', '--data', data]);
  expect(JSON.parse(out).changes).toEqual([]);
});

test('a renamed file keeps its mode', async () => {
  const areaDir = scratch({ 'area.lst': 'yard.are\n$\n', 'yard.are': YARD });
  chmodSync(join(areaDir, 'yard.are'), 0o640);
  await (await building(areaDir)).types('aedit 1', 'filename court', 'asave changed');
  expect(statSync(join(areaDir, 'court.are')).mode & 0o777).toBe(0o640);
});

test('an import reads a file outside the folder only if it is named too', async () => {
  const game = scratch({
    'area/area.lst': 'yard.are\n../more/far.are\n$\n',
    'area/yard.are': YARD,
    'more/far.are': areaFile('far.are', 200),
  });
  const run = (...paths: string[]) =>
    olc(['import', ...paths.map((it) => join(game, it)), '--data', scratch()]);
  expect(await run('area')).toMatchObject({
    out: expect.stringContaining('Imported 1 area'),
    err: expect.stringContaining('give its path too'),
  });
  expect((await run('area', 'more/far.are')).out).toContain('Imported 2 areas');
});

test("a file that only the game's test world loads is left alone, until it is merged", async () => {
  const { areaDir } = (await smallGame('tbamud')).options;
  const [shops, index] = [join(areaDir, 'shp/30.shp'), join(areaDir, 'shp/index')];
  const before = readFileSync(shops, 'utf8');
  writeFileSync(`${index}.mini`, '30.shp\n$\n');
  writeFileSync(index, '29.shp\n31.shp\n$\n');
  const server = await TestServer.start([], { areaDir, dialect: 'tbamud' });
  await server.import(areaDir);
  const ann = await server.builder();
  expect(await ann.types('medit create 3051', 'shop assign', 'asave changed')).toMatch(
    /^NOT saved[^]*30.shp is not as olc last read/,
  );
  expect(readFileSync(shops, 'utf8')).toBe(before);

  await server.workshop.import(
    SYSTEM,
    'import',
    readPaths([shops], server.workshop.dialect),
    'merge',
  );
  expect(await ann.types('asave changed')).toMatch(/^Saved/);
  expect(readFileSync(shops, 'utf8').match(/^#\d+~/gm)).toHaveLength(2);
});

test('an unlisted file with nothing but its end mark holds up no save', async () => {
  const server = await smallGame('tbamud');
  writeFileSync(join(server.options.areaDir, 'shp/32.shp'), '$~\n');
  expect(await (await server.builder()).types('aedit create', 'asave changed')).toMatch(
    /^Saved.*32.shp/,
  );
});
