import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runChecks } from '../../src/checks/check.js';
import { readPaths } from '../../src/formats/io/read-paths.js';
import { placeAreas } from '../../src/workshop/import/place-areas.js';
import { entitiesOf } from '../../src/world/contents.js';
import { isError } from '../../src/world/finding.js';
import { World } from '../../src/world/world.js';
import { area, exit, mob, mobprog, object, room } from '../support/entities.js';
import { TestServer } from '../support/server.js';

// V is a vnum, D a direction and A an area. There are few of each, so that builders collide.
const COMMANDS =
  `redit V; D dig | redit V; D dig V | redit V; D link V | redit V; D room V | redit V; D delete
  | redit V; D locked | redit V; D key V | redit V; name Take V | redit V; desc; Line V; @ | redit create V
  | redit V; delete force | redit V; copy V | medit create V | medit V; delete force | medit V; race elf
  | medit V; addmprog V greet 50 | oedit create V; type container | oedit V; delete force | oedit V; type key
  | mpedit create V; code; mob goto V; @ | mpedit V; delete force | goto V; reset 0 mob V | goto V; reset 0 obj V none
  | goto V; reset 0 obj V room | goto V; reset 0 obj V inside V | goto V; reset 1 delete force
  | renumber room V V | renumber mob V V | renumber obj V V | renumber prog V V | aedit A; renumber area V
  | aedit create | aedit A; delete force | aedit A; filename fA | aedit A; no_save | aedit A; setflag dark
  | replace world Room Hall; yes | revert area A | asave changed | asave A | asave A | asave A | asave world`.split(
    /\s*\|\s*/,
  );

const CHOICES = {
  V: [100, 101, 102, 103, 200, 201, 202],
  D: ['north', 'south', 'up'],
  A: [1, 2, 3],
};
const step = fc.record({
  who: fc.nat(2),
  command: fc.constantFrom(...COMMANDS),
  picks: fc.array(fc.nat(20), { minLength: 4, maxLength: 4 }),
});

const furniture = () =>
  [100, 200].flatMap((n) => [
    area(n / 100, { builders: n === 100 ? ['Zed'] : [] }),
    room(n, {
      exits: { east: exit(300 - n) },
      resets: [{ type: 'mob', mob: 300 - n, worldLimit: 1, roomLimit: 1 }],
    }),
    room(n + 1),
    mob(n),
    object(n, { type: 'key' }),
    object(n + 1, { type: 'container' }),
    mobprog(n, `mob oload ${300 - n}\n`),
  ]);

async function expectBootable({ options, workshop: { dialect } }: TestServer, typed: string[]) {
  const reading = readPaths([options.areaDir], dialect);
  const { areas, clashes } = await placeAreas(new World(), reading.areas);
  const world = new World(areas.flatMap(entitiesOf));
  const findings = [
    ...reading.findings,
    ...clashes,
    ...(await runChecks({ world, dialect }, world.areas())),
  ];
  // This world is whole, so a reference outside it is to a file that should be there.
  const fatal = findings.filter(
    (it) =>
      isError(it) ||
      (it.code === 'outside-reference' &&
        /exit names|reset|trigger/.test(it.message) &&
        !it.message.includes('key')),
  );
  expect(fatal, typed.join('\n')).toEqual([]);
}

test('whatever builders do, each save boots, and undoing it all in reverse restores the world', async () => {
  let [undone, saves] = [0, 0];
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 40, maxLength: 60 }), async (steps) => {
      const server = await TestServer.start(furniture());
      const builders = [
        await server.builder('Ann'),
        await server.builder('Bob'),
        await server.builder('Zed'),
      ];
      const start = server.snapshot();
      const authors: number[] = [];
      const typed: string[] = [];
      const note = ({ author }: { author: string }) =>
        void authors.push(['Ann', 'Bob', 'Zed'].indexOf(author));
      await builders[0].types('asave world');

      server.workshop.listeners.add(note);
      for (const { who, command, picks } of steps) {
        let next = 0;
        const filled = command.replace(/\b[VDA]\b|(?<=\bf)A/g, (name) => {
          const choices = CHOICES[name as keyof typeof CHOICES];
          return String(choices[picks[next++] % choices.length]);
        });
        const answers = await builders[who].pastes([...filled.split('; '), 'done']);
        typed.push(`${who}: ${filled} => ${answers.at(-2)!.trim().split('\n').at(-1)}`);
        if (command.startsWith('asave') && ++saves) await expectBootable(server, typed);
      }
      server.workshop.listeners.delete(note);

      for (const who of authors.reverse()) {
        typed.push(await builders[who].types('undo'));
        expect(typed.at(-1), typed.join('\n')).toMatch(/Undid "/);
        if (++undone % 5 === 0) await builders[0].types(`asave ${1 + (undone % 2)}`);
        await expectBootable(server, typed);
      }
      expect(server.snapshot()).toEqual(start);
    }),
    // Each case is a whole server, which makes shrinking too slow to be of use.
    { numRuns: Number(process.env.OLC_RUNS ?? 12), endOnFailure: true },
  );
  expect(Math.min(undone, saves)).toBeGreaterThan(20);
}, 180_000);
