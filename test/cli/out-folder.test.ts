import { join } from 'node:path';
import { expect, test } from 'vitest';
import { olc } from '../support/cli.js';
import { filesIn, scratch } from '../support/folders.js';
import { edited, HARBOUR, LIGHTHOUSE } from '../support/circle-worlds.js';
import { MILL } from '../support/rom-area.js';

const convert = (path: string, format: string, out: string) =>
  olc(['convert', path, '--format', format, '--out', out]);

test('area.lst keeps the entries whose files exist, and what is overwritten is named', async () => {
  const out = scratch({
    'area.lst': 'a.are\nmill.are\nz.are\n$\n',
    'a.are': '',
    'mill.are': '',
    'z.are': '',
  });
  const { err } = await convert(scratch({ 'mill.are': MILL }), 'rom', out);
  expect(err).toContain('Overwrote 1 file that had other contents: mill.are.');
  expect(filesIn(out)).toMatchObject({
    'area.lst': 'a.are\nmill.are\nz.are\n$\n',
    'mill.are': MILL,
  });
});

test('so do the indexes of a Circle world', async () => {
  const [data, out] = [scratch(), scratch(edited(HARBOUR, 'wld/1.wld', 'Loft', 'Attic'))];
  await olc(['import', scratch(HARBOUR), '--data', data]);
  await olc(['export', '--area', '1.zon', '--format', 'circle', '--out', out, '--data', data]);
  expect(filesIn(out)).toEqual(HARBOUR);
});

test('so does world.json', async () => {
  const out = scratch({ 'world.json': '{"olc":1,"files":["a.json","gone.json"]}', 'a.json': '' });
  await convert(scratch({ 'mill.are': MILL }), 'json', out);
  expect(JSON.parse(filesIn(out)['world.json']!).files).toEqual(['a.json', 'mill.json']);
});

test('an index.mini that names no file goes out as it came', async () => {
  const [files, out] = [{ ...LIGHTHOUSE, 'qst/index.mini': '0.qst\n$\n' }, scratch()];
  await convert(scratch(files), 'tbamud', out);
  expect(filesIn(out)).toEqual(files);
});

test('split adds its parts to an index, in order', async () => {
  const out = scratch({ index: '1.wld\n5.wld\n30.wld\n$\n', '1.wld': '', '30.wld': '' });
  const { err } = await olc(['split', '-', '--out', out], { input: '=12.wld\n$\n=30.wld\n$\n' });
  expect(filesIn(out).index).toBe('1.wld\n12.wld\n30.wld\n$\n');
  expect(err).toContain('30.wld and index');
  expect((await olc(['split', join(out, 'nope'), '--out', out])).err).toContain('There is no file');
});
