// A value that the game would stop at, log an error about, or load as another holds the save.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratch } from '../support/folders.js';
import { TestServer } from '../support/server.js';
import { smallGame } from '../support/small-game.js';
import { inGame, mendIn } from '../support/saving.js';

describe('a value that the game cannot load', () => {
  const SEVEN = Array.from({ length: 7 }, (_, at) => `addaffect strength ${at + 1}`).join('; ');

  test.each([
    ['circle', `oedit 3050; ${SEVEN}`, /7 entries, and the game holds at most 6/],
    ['circle', 'medit 3050; level 200', /level is 200, and the game holds at most 127/],
    ['circle', 'medit 3050; hitroll 300', /hitroll is 300/],
    ['circle', 'medit 3050; damdice 200d2+2', /damage dice count is 200/],
    ['circle', 'medit 3050; hitdice 200d200+0', /can roll 40000/],
    ['circle', 'medit 3050; score Str 26', /at most 25/],
    ['circle', 'medit 3050; score SavingBreath 2', /has "SavingBreath"/],
    ['circle', 'medit 3050; act aggressive aggr_good', /"aggressive" and "aggr_good"/],
    ['circle', 'oedit 3050; addaffect move -200', /modifier of affect 0 is -200/],
    ['circle', 'oedit create; name mug; type drink', /last keyword is no liquid's name/],
    ['circle', 'oedit create; name water; type drink; v0 9; v1 9', /makes its weight 14/],
    ['tbamud', 'oedit create; type potion; v1 group recall', /"group recall"/],
    ['tbamud', 'redit 3001; northeast room 3002', /loads no diagonal exits/],
    ['tbamud', 'redit 3001; exit d11 room 3002', /has 10 directions/],
    ['rom', 'oedit 3050; type protect', /"protect"/],
    ['rom', 'medit 3050; wealth 2000000000', /at most 1073741822/],
  ])(
    'in %s, "%s" gets a note, and holds the save until it is mended',
    async (dialect, typed, why) => {
      const ann = await inGame(dialect);
      await ann.types('goto 3001');
      const before = ann.server.files();
      const note = await ann.types(...typed.split('; '));
      expect(note).toMatch(why);
      expect(note).toContain('"asave" will hold the area back');

      const reply = await ann.types('asave changed');
      expect(reply).toMatch(/^NOT saved: area 30/);
      expect(reply).toMatch(why);
      expect(ann.server.files()).toEqual(before);
      await ann.types(...mendIn(reply).map((line) => line.replace('<type>', 'map')));
      expect(await ann.types('asave changed')).not.toContain('NOT saved');
    },
  );

  test.each([
    ['rom', `medit 3050; long ${'A guard. '.repeat(600)}`, /long description takes 5\d+ bytes/],
    ['rom', `oedit 3050; name ${'x'.repeat(256)}`, /a word of 256 bytes/],
    ['circle', `redit 3001; name ${'Hall '.repeat(110)}`, /name takes 549 bytes/],
    ['circle', `medit 3050; short ${'x'.repeat(30)}`, /begins with a word of 30 bytes/],
    ['circle', `aedit 30; name ${'Town '.repeat(52)}`, /at most 253/],
    ['circle', 'medit 3050; shop says sold %s That is 100%% more.', /"sold" message/],
    ['tbamud', `mpedit create 3000; code; say ${'x'.repeat(507)}; @`, /a line of 511 bytes/],
  ])(
    'in %s, a text that the game has no room or no use for holds the save (%#)',
    async (dialect, typed, why) => {
      const ann = await inGame(dialect);
      expect(await ann.types(...typed.split('; '))).toMatch(why);
      expect(await ann.types('asave changed')).toMatch(new RegExp(`^NOT saved[^]*${why.source}`));
    },
  );

  const mendsIn = (reply: string) =>
    reply.split('\n').flatMap((line) => (line.includes('Mend with') ? mendIn(line) : []));

  test('several mends of one list can be typed in the order given', async () => {
    const ann = await inGame('circle');
    const affects = ['strength 200', 'dexterity 1', 'wisdom 300'];
    await ann.types('oedit 3050', ...affects.map((it) => `addaffect ${it}`));
    await ann.types(...mendsIn(await ann.types('asave changed')));
    const { affects: mended } = ann.server.object(3050);
    expect(mended.map((it) => it.modifier).sort()).toEqual([1, 127, 127]);
  });

  test('what names too high a vnum is mended by renumbering, and not by deleting', async () => {
    const ann = await inGame('rom');
    await ann.types('aedit create', 'vnum 40000 40099', 'oedit create 40000');
    await ann.types('redit 3002', 'oreset 40000');
    const reply = await ann.types('asave changed');
    expect(reply).toMatch(/Room 3002.*"renumber object 40000 <new vnum>"/);
    expect(reply).not.toContain('delete');
  });

  test('a dialect file changes the limits', async () => {
    const dialect = join(scratch(), 'fork.yaml');
    const limits =
      '{ diagonals: true, fields: { object.affects: { count: 8 }, mob.level: { max: 50 } } }';
    writeFileSync(dialect, `name: fork\nextends: tbamud\nlimits: ${limits}\n`);
    const ann = await (await smallGame('tbamud', { dialect })).builder();
    await ann.types('redit 3001', 'northeast link 3002', 'oedit 3050', ...SEVEN.split('; '));
    expect(await ann.types('asave changed')).toMatch(/^Saved/);
    expect(await ann.types('medit 3050', 'level 51', 'asave changed')).toMatch(/at most 50/);
  });

  test.each([
    ['{ fields: { mob.levle: { max: 5 } } }', /mob.levle.*no record has such a field/],
    ['{ diagonal: true }', /Unrecognized key: "diagonal"/],
    ['{ startRooms: { mortal: temple } }', /startRooms.mortal/],
    ['{ crossedExits: never }', /crossedExits/],
  ])('and its limits %s are refused', async (limits, why) => {
    const dialect = join(scratch(), 'fork.yaml');
    writeFileSync(dialect, `name: fork\nextends: rom\nlimits: ${limits}\n`);
    await expect(TestServer.start([], { dialect })).rejects.toThrow(why);
  });

  test('a crossed exit, which ROM logs, is warned of once, or held if the dialect says so', async () => {
    const crossing = ['redit 3101', 'south room 3001', 'asave changed'];
    const ann = await inGame('rom');
    expect(await ann.types(...crossing)).toMatch(/^Saved.*\nwarning: Room 3101.*crossed-exit/);
    expect(await ann.types('name Maze', 'asave changed')).not.toContain('crossed-exit');

    const dialect = join(scratch(), 'fork.yaml');
    writeFileSync(dialect, 'name: fork\nextends: rom\nlimits: { crossedExits: hold }\n');
    const strict = await (await smallGame('rom', { dialect })).builder();
    expect(await strict.types(...crossing)).toMatch(/^NOT saved.*\n.*Room 3101.*crossed-exit/);
  });

  test('a byte that ROM takes for the end of the file holds the save', async () => {
    const file = '#AREA a.are~ Caf\xe9~ ~ 100 199\n#ROOMS\n#100\nInn~\n~\n0 0 0\nS\n#0\n#$\n';
    const areaDir = scratch({ 'a.are': Buffer.from(file, 'latin1') });
    const server = await TestServer.start([], { areaDir });
    await server.import(areaDir);
    const reply = await (await server.builder()).types('redit 100', 'name Haÿ', 'asave changed');
    expect(reply).toMatch(/NOT saved[^]*Room 100 \(Haÿ\): its text has the byte 255/);
  });
});
