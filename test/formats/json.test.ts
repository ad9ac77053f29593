import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rom } from '../../src/dialects/rom/index.js';
import { textFile } from '../../src/formats/format.js';
import { jsonFormat } from '../../src/formats/json/index.js';
import { buildContents } from '../../src/world/contents.js';
import { hostile, romArea } from '../support/arbitraries.js';
import { area } from '../support/entities.js';

const faults = (text: string) => jsonFormat.read([textFile('a.json', text)], rom).findings;

test('JSON holds everything, and writes it the same way each time', () => {
  fc.assert(
    fc.property(romArea(hostile), (contents) => {
      const files = jsonFormat.write(contents, rom);
      const back = jsonFormat.read(files, rom).areas[0].contents;
      expect(back).toEqual({
        ...contents,
        social: contents.social.map((it) => ({ ...it, id: 1 })),
      });
      expect(jsonFormat.write(back, rom)).toEqual(files);
    }),
  );
});

test('no two areas share a file, and none takes the name of the index', () => {
  const names = ['help.are', 'help.hlp', 'help', 'world.are', 'world', 'help.hlp.are'].flatMap(
    (filename) => jsonFormat.filenames(buildContents(area(1, { filename }), [])),
  );
  expect(new Set([...names, 'world.json']).size).toBe(names.length + 1);
});

test('a fault names its place', () => {
  expect(faults('{\n"olc": 1,\n oops }')).toMatchObject([{ file: 'a.json', line: 3 }]);
  expect(faults('{"olc": 2, "area": {}}')[0].message).toMatch(/version/);
  expect(faults('{"olc": 1, "area": {"filename": "../x.are"}}')[0].message).toMatch(
    /^area.filename: is not a plain/,
  );
  expect(
    faults('{"olc": 1, "area": {"filename": "x.are"}, "rooms": [{"vnum": 1, "nmae": ""}]}')[0]
      .message,
  ).toMatch(/^rooms\[0\].*nmae/);
});
