import { join } from 'node:path';
import { expect } from 'vitest';
import { olc } from '../support/cli.js';
import { filesIn, scratch } from '../support/folders.js';
import { TestServer } from '../support/server.js';
import { SMITHY } from '../support/smithy.js';
import { realWorld, romDifferences, worldTest } from '../support/worlds.js';
import type { Finding } from '../../src/world/finding.js';

worldTest('the stock world imports with its counts, and a rewrite changes nothing', async () => {
  const cwd = scratch();
  const { out } = await olc(['import', realWorld('rom'), '--json'], { cwd });
  expect(JSON.parse(out).counts).toEqual({
    areas: 48,
    rooms: 3126,
    mobs: 986,
    objects: 1266,
    programs: 0,
    resets: 4588,
    shops: 62,
    helps: 273,
    socials: 244,
  });
  await olc('export --format rom --reformat --out first'.split(' '), { cwd });
  expect(romDifferences(realWorld('rom'), join(cwd, 'first'))).toEqual([]);

  await olc('convert first --format json --out json'.split(' '), { cwd });
  await olc('convert json --format rom --reformat --out second'.split(' '), { cwd });
  expect(filesIn(join(cwd, 'second'))).toEqual(filesIn(join(cwd, 'first')));
});

for (const link of ['telnet', 'webSocket'] as const) {
  worldTest(`an area is built on the stock world over ${link}, and saved`, async () => {
    const server = await TestServer.start();
    await server.import(realWorld('rom'));
    const ann = await server.builder('Ann', await server[link]());
    expect(await ann.types(...SMITHY)).toMatch(
      /^Saved area 5 \(Midgaard\).*\nSaved area 54 \(The Smithy\).*\nWrote 52 files/,
    );

    expect(
      romDifferences(realWorld('rom'), server.options.areaDir).map((line) => line.split(':')[0]),
    ).toEqual([
      'area The Smithy',
      'door 10600.0',
      'door 10601.2',
      'mob 10600',
      'object 10600',
      'object 10601',
      'object 10602',
      'program 10600',
      'resets 10600',
      'resets 10601',
      'room 10600',
      'room 10601',
      'room 3054 exit0',
      'shop 10600',
    ]);
  });
}

worldTest(
  'check finds no error in the stock world, and the four crossed exits that ROM logs',
  async () => {
    const { out, status } = await olc(['check', realWorld('rom'), '--json']);
    const crossed = JSON.parse(out).findings.filter(({ code }: Finding) => code === 'crossed-exit');
    expect([status, crossed.map(({ vnum }: Finding) => vnum).sort()]).toEqual([
      0,
      [10525, 3458, 8705, 8717],
    ]);
  },
);

worldTest(
  'renumbering Midgaard and going back, by hand or by undo, leaves no difference',
  async () => {
    const server = await TestServer.start();
    await server.import(realWorld('rom'));
    const ann = await server.builder();
    for (const back of ['renumber area 3000', 'undo']) {
      expect(await ann.types('renumber area 20000')).toMatch(
        /now has vnums 20000-20399[^]*game's own code names .*room 3001/,
      );
      expect(await ann.types('asave changed')).not.toContain('NOT saved');
      expect(romDifferences(realWorld('rom'), server.options.areaDir)).toContain(
        'room 20001: added',
      );
      await ann.types(back, 'asave changed');
      expect(romDifferences(realWorld('rom'), server.options.areaDir)).toEqual([]);
    }
  },
);
