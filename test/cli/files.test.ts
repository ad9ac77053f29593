import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { olc } from '../support/cli.js';
import { filesIn, scratch } from '../support/folders.js';
import { MILL } from '../support/rom-area.js';

function workspace(files: Record<string, string> = {}) {
  const cwd = scratch({ 'mill.are': MILL, ...files });
  const run = (line: string, input = '') => olc(line.split(' '), { cwd, input });
  return Object.assign(run, {
    files: (name: string) => filesIn(join(cwd, name)),
    has: (name: string) => existsSync(join(cwd, name)),
  });
}

test('import counts what came in, and export and convert write the same files', async () => {
  const run = workspace();
  const imported = await run('import mill.are --json');
  expect([imported.status, JSON.parse(imported.out)]).toEqual([
    0,
    {
      counts: {
        areas: 1,
        rooms: 2,
        mobs: 1,
        objects: 4,
        programs: 1,
        resets: 6,
        shops: 1,
        helps: 1,
        socials: 1,
      },
      detected: {},
      findings: [],
    },
  ]);
  await run('export --format json --out json --area mill');
  await run('export --format rom --out rom --reformat');
  expect((await run('convert json --format rom --out again')).out).toMatch(
    /^Wrote 1 area, 2 rooms/,
  );
  expect(Object.keys(run.files('json'))).toEqual(['mill.json', 'world.json']);
  expect(run.files('again')).toEqual(run.files('rom'));
  expect(await run('export --format rom --out x --area fen')).toMatchObject({
    status: 1,
    err: expect.stringContaining('Choose from: mill.are'),
  });
});

test('an import is all or nothing, and a fault names file and line', async () => {
  const run = workspace({ 'cut.are': '#AREA x~ X~ ~ 1 9\n#ROOMS\n#1\nHall~\nNo end' });
  expect(await run('import mill.are cut.are')).toMatchObject({
    status: 1,
    err: expect.stringMatching(
      /^cut.are:5: error: Room 1, which begins on line 3: the description has no "~"[^]*Nothing was imported/,
    ),
  });
  expect((await run('export --format json --out json')).out).toMatch(/^Wrote nothing/);
});

test('a vnum that two files define is refused, with both places', async () => {
  const run = workspace({
    'twin.are': '#AREA x~ Twin~ ~ 1 9\n#ROOMS\n#501\nHall~ ~ 0 0 0 S\n#0\n#$\n',
  });
  expect((await run('import mill.are twin.are')).err).toMatch(
    /twin.are:3: error: This defines room 501, and so does mill.are:\d+/,
  );
  await run('import mill.are');
  const { out, status } = await run('import twin.are --json');
  expect([status, JSON.parse(out).findings]).toMatchObject([
    1,
    [
      {
        code: 'duplicate-vnum',
        kind: 'room',
        vnum: 501,
        file: 'twin.are',
        line: 3,
        message: expect.stringContaining('from mill.are'),
      },
    ],
  ]);
});

test('references into areas that are not there are listed and kept', async () => {
  const run = workspace({ 'mill.are': MILL.replace('0 -1 -1', '0 -1 3001') });
  expect(await run('import mill.are')).toMatchObject({
    status: 0,
    err: expect.stringMatching(/mill.are:\d+: warning: .*names room 3001/),
  });
  await run('export --format rom --out rom');
  expect(run.files('rom')['mill.are']).toContain('0 -1 3001');
});

test('a world that would not boot is written as JSON only', async () => {
  const run = workspace({ 'mill.are': MILL.replace('M greet 500', 'M greet 555') });
  expect(await run('convert mill.are --format rom --out rom')).toMatchObject({
    status: 1,
    err: expect.stringContaining('mobprog 555'),
  });
  expect((await run('convert mill.are --format json --out json')).status).toBe(0);
  expect([run.has('rom'), run.has('data')]).toEqual([false, false]);
});

test('run types each line, and stops at the first refusal', async () => {
  const run = workspace({ 'script.txt': 'redit 500\r\nname One\r\nheal lots\r\nname Two\r\n' });
  await run('import mill.are');
  await run('user add Ann --rank implementor');
  expect(await run('run script.txt --as ann')).toMatchObject({
    status: 1,
    out: expect.stringContaining('Room 500 name: One'),
    err: expect.stringContaining('script.txt:3: stopped at "heal lots"'),
  });
  expect(await run('run - --as Ann', 'redit 500\ndesc\nUnfinished')).toMatchObject({
    status: 1,
    err: expect.stringContaining('no "@" line'),
  });
  expect((await run('run - --as Ann', 'asave changed\n')).status).toBe(0);
  expect(run.files('data/area')['mill.are']).toMatch(
    /#500\nOne~\nTwo great stones turn.\n#1 is chalked on the upper one.\n~/,
  );
});

test('check reads files or the stored world, and map draws an area', async () => {
  const run = workspace({ 'bad.are': MILL.replace('2 500 501', '2 500 555') });
  const { out, status } = await run('check bad.are --json');
  expect([status, JSON.parse(out).findings[0], run.has('data')]).toMatchObject([
    1,
    {
      severity: 'error',
      code: 'missing-target',
      kind: 'room',
      vnum: 500,
      file: 'bad.are',
      line: expect.any(Number),
    },
    false,
  ]);
  await run('import mill.are');
  expect(await run('check --style --off says-you')).toMatchObject({
    status: 0,
    out: expect.stringMatching(/short-description[^]*0 errors/),
  });
  expect((await run('map --area mill --out mill.png')).err).toMatch(/must end in \.svg/);
  await run('map --area mill --out maps/mill.svg');
  expect(run.files('maps')['mill.svg']).toMatch(/^<svg[^]*The Granary/);
});

test('settings come from .env too', async () => {
  const run = workspace({ '.env': 'OLC_DATA=elsewhere\n' });
  await run('import mill.are');
  expect([run.has('elsewhere/olc.db'), run.has('data')]).toEqual([true, false]);
});

test.each([
  ['frobnicate', 2, /unknown command/],
  ['export --format gif --out x', 2, /Allowed choices are/],
  ['serve --telnet-port high', 2, /whole number/],
  ['user add Ann --security 10', 2, /from 0 to 9/],
  ['user add All', 1, /not All or None/],
  ['user add Ann --password-stdin', 1, /not an empty one/],
  ['import missing.are', 1, /missing.are: error: There is no such file/],
  ['import notes.txt', 1, /no world that olc can read/],
  ['export --format rom --out x', 1, /There is no world in/],
  ['run notes.txt --as Nobody', 1, /no account named Nobody/],
  ['run missing.txt --as Nobody', 1, /missing.txt/],
])('"olc %s" exits with %i and says why', async (line, status, why) => {
  const result = await workspace({ 'notes.txt': 'Buy milk.' })(line);
  expect(result).toMatchObject({ status, err: expect.stringMatching(why) });
  expect(result.err).not.toMatch(/\n\s+at /);
});
