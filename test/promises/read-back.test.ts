import { describe, expect, test } from 'vitest';
import { rom } from '../../src/dialects/rom/index.js';
import { readBackMismatches } from '../../src/formats/read-back.js';
import { romFormat } from '../../src/formats/rom/index.js';
import { buildContents } from '../../src/world/contents.js';
import { area, exit, mob, object, room } from '../support/entities.js';

describe('what is read back is compared with the model', () => {
  const members = [
    room(100, {
      exits: { north: exit(101, { flags: ['closed', 'door'] }) },
      resets: [{ type: 'object', object: 100 }],
    }),
    room(101, { name: 'A ~ tilde' }),
    mob(100, { special: 'fido' }),
    object(100),
  ];
  const contents = buildContents(area(1), members);
  const [{ name, bytes }] = romFormat.write(contents, rom);
  const found = (from: string | RegExp, to: string) => {
    const file = { name, bytes: Buffer.from(String(bytes).replace(from, to)) };
    const [{ contents: back }] = romFormat.read([file], rom).areas;
    const entities = [back.area, ...back.room, ...back.mob, ...back.object];
    return readBackMismatches(contents, entities, romFormat, rom).map(({ what }) => what);
  };

  test('a loss that the builder was told of is no mismatch', () =>
    expect(found('', '')).toEqual([]));

  test.each([
    [/#101\n[^]*?\nS\n/, '', /missing from the file/],
    ['Room 100', 'Room 99', /another name/],
    ['A - tilde', 'A + tilde', /another name/],
    ['#101\n', '#102\nX~\n~\n0 0 0\nS\n#101\n', /would have room 102/],
    ['O 0 100 0 100', 'O 0 100 0 101', /"object" reset in room 100/],
    ['D 0 100 0 1\n', '', /"door" reset in room 100/],
    ['O 0', 'R 0 101 2\nO 0', /would have a "random" reset in room 101/],
    ['spec_fido', 'spec_thief', /special of mob 100/],
  ])('%s changed to %j is one', (from, to, what) => {
    expect(found(from, to)).toEqual([expect.stringMatching(what)]);
  });
});
