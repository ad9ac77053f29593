import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { olc } from '../support/cli.js';
import { filesIn, scratch } from '../support/folders.js';
import { HARBOUR, LIGHTHOUSE } from '../support/circle-worlds.js';

const CELLAR = {
  'cellar.are': `#AREA
cellar.are~
The Cellar~
{ 1  5} Ann     Cellar~
500 549
#MOBILES
#500
rat~
a {rred{x rat~
A rat gnaws at a @ sign.
~
~
human~
AB J 0 0
4 2 2d6+20 1d1+99 1d4+1 slice
5 5 5 5
0 B 0 0
stand stand male 30
0 0 medium 0
#0
#OBJECTS
#500
jug~
a jug~
A jug is here.~
clay~
drink 0 A
5 5 'red wine' 0 0
0 40 12 P
#501
pill~
a pill~
A pill is here.~
unknown~
pill 0 A
50 'giant strength' haste '' ''
0 10 5 P
#0
#ROOMS
#500
The Cellar~
Damp.
~
0 EK 9
S
#0
#RESETS
M 0 500 1 500 1
E 1 501 -1 1
O 0 500 0 500
S
#SHOPS
500 26 0 0 0 0 120 80 0 23
0
#$
`,
};

async function converted(files: Record<string, string>, format: string) {
  const out = join(scratch(), 'out');
  const { status, err } = await olc(['convert', scratch(files), '--format', format, '--out', out]);
  expect(status, err).toBe(0);
  return { files: filesIn(out), err };
}

test('ROM goes to tbaMUD by meaning, and what is lost is reported', async () => {
  const { files, err } = await converted(CELLAR, 'tbamud');
  expect(files['wld/5.wld']).toContain('\n5 e 0 0 0 8\n');
  expect(files['mob/5.mob']).toContain(
    'a @rred@n rat~\nA rat gnaws at a @@ sign.\n~\n~\nbdn 0 0 0 l 0 0 0 0 E\n4 18 5 2d6+20 1d4+1\n30 1600\n8 8 1\nBareHandAttack: 3\n',
  );
  expect(files['obj/5.obj']).toMatch(/jug wine~[^]*\n5 5 2 0\n4 12 0[^]*\n10 0 .*\n34 39 -1 -1\n/);
  expect(files['zon/5.zon']).toContain(
    'M 0 500 1 500\nE 1 501 9999 2\nR 0 500 500 -1\nO 0 500 9999 500\n',
  );
  expect(files['shp/5.shp']).toContain('1.20\n0.80\n10\n-1\n');
  expect(files['trg/index']).toBe('5.trg\n99999.none\n$\n');
  for (const told of ['spell haste', 'flags "rom bit4"', 'the material', 'spell level was brought'])
    expect(err).toContain(told);
});

test('CircleMUD goes to ROM with vnum 0 moved, and comes back', async () => {
  const { files, err } = await converted(HARBOUR, 'rom');
  expect(files['area.lst']).toBe('0.are\n1.are\n$\n');
  expect(err).toMatch(/Room 0 \(The Deep\): it became room 1/);
  expect(err).toMatch(/conditions of resets/);
  expect(files['1.are']).toMatch(/D5\n~\n~\n0 -1 1\n/);
  expect(files['1.are']).toContain('weapon G AN\ndagger 2 3 pierce 0\n0 20 40 P');
  expect(files['1.are']).toContain('E 1 100 50 2\nD 0 101 5 1\n');
  const back = await converted(files, 'circle');
  expect(back.files['obj/1.obj']).toContain('5 g an\n0 2 3 11\n2 40 0\nA\n18 1\n');
  expect(back.files['mob/1.mob']).toContain('bdn dk 350 E\n12 8 3 2d8+100 1d6+2\n');
});

test('tbaMUD goes to CircleMUD without what only tbaMUD loads', async () => {
  const { files, err } = await converted(LIGHTHOUSE, 'circle');
  expect(Object.keys(files).filter((name) => /^(trg|qst)/.test(name))).toEqual([]);
  expect(files['mob/2.mob']).toMatch(/bd a 0 S\n.*\n.*\n8 8 1\n\$\n$/);
  expect(files['zon/2.zon']).toMatch(
    /^#2\nThe Lighthouse~\n200 299 30 2\nM .*\nG 1 200 9 \t.*\nS\n/,
  );
  expect(files['wld/2.wld']).toContain('A red light turns');
  expect(err).toMatch(/quests[^]*DG scripts/);
});

test("what the game will miss is named, a start room with the game's setting", async () => {
  const diku = (...vnums: number[]) => ({
    'tiny.zon': '#0\nTown~\n3099 30 2\nS\n#1\n$~\n',
    'tiny.wld': `${vnums.map((vnum) => `#${vnum}\nA room~\n~\n0 0 0\nS\n`).join('')}#9000\n$~\n`,
  });
  const told = async (files: Record<string, string>) =>
    (await converted(files, 'circle')).err.match(/no (room \d+|mob|object)|\w+_start_room/g);
  expect(await told(diku(1202, 3001))).toEqual([
    'no room 1204',
    'immort_start_room',
    'no mob',
    'no object',
  ]);
  expect(await told(diku(1202, 1204, 3001))).toEqual(['no mob', 'no object']);
  expect(await told(CELLAR)).toEqual(['no room 3001', 'mortal_start_room']);
});

test('a stored ROM world exports as CircleMUD', async () => {
  const [data, out] = [scratch(), scratch()];
  await olc(['import', scratch(CELLAR), '--data', data]);
  expect((await olc(['export', '--format', 'circle', '--out', out, '--data', data])).status).toBe(
    0,
  );
  expect(filesIn(out)).toEqual((await converted(CELLAR, 'circle')).files);
});

test("another game's files are not imported into a world as they are", async () => {
  const data = scratch();
  await olc(['import', scratch(LIGHTHOUSE), '--data', data]);
  for (const files of [CELLAR, HARBOUR]) {
    const { status, err } = await olc(['import', scratch(files), '--data', data]);
    expect([status, err]).toEqual([1, expect.stringContaining('"olc convert --format tbamud"')]);
  }
});

test('split cuts at each name, keeps the bytes, and writes the index', async () => {
  const text = '=1.wld\n#100\nCaf\xe9~\n=====\n~\n1 0 0\nS\n= 2.wld\r\n#200\nB~\n~\n2 0 0\nS\n$~\n';
  const [folder, out] = [scratch({ big: Buffer.from(text, 'latin1') }), scratch()];
  expect((await olc(['split', join(folder, 'big'), '--out', out])).out).toContain('Wrote 2 files');
  expect(filesIn(out, 'latin1')).toEqual({
    '1.wld': '#100\nCaf\xe9~\n=====\n~\n1 0 0\nS\n#99999\n$~\n',
    '2.wld': '#200\nB~\n~\n2 0 0\nS\n$~\n',
    index: '1.wld\n2.wld\n$\n',
  });
});

test('split writes nothing if a name leads elsewhere, is the index, or comes twice', async () => {
  const out = join(scratch(), 'out');
  const input = '=a.wld\n=../b.wld\n=sub/c.wld\n=index\n=A.wld\n';
  const { status, err } = await olc(['split', '-', '--out', out], { input });
  expect(status).toBe(1);
  expect(err.match(/^-:\d/gm)).toEqual(['-:2', '-:3', '-:4', '-:5']);
  expect(existsSync(out)).toBe(false);
});
