// What a game's own editor respells or loses when it saves is no change to a merge.
import { describe, expect, test } from 'vitest';
import { edited, LIGHTHOUSE } from '../support/circle-worlds.js';
import { MILL } from '../support/rom-area.js';
import { type Files, game, mill, ROM, BARN } from '../support/merging.js';

describe("ROM's own save", () => {
  const CRACK = 'E\ncrack~\nIt is thin.\n~\n';
  const STONES = 'E\nstones~\nThey are grooved.\n~\n';
  const OURS: [string, string][] = [
    [STONES, STONES + CRACK],
    ['M greet 500 100~\n', 'M greet 500 100~\nM random 500 5~\n'],
    ['He sneezes', 'he sneezes'],
    ['0 0 0 0 0\n0 1 0 P', '0 0 -1 0 0\n0 1 0 P'],
    ['2 500 500\nS\n', '2 500 500\nD1\n~\ngate~\n1 0 500\nS\n#502\nThe Pit~\n~\n0 0 0\nS\n'],
  ];
  /** What every save does. */
  const LOSSES: [string, string][] = [
    [MILL.slice(MILL.indexOf('#SOCIALS'), MILL.indexOf('#MOBILES')), ''],
    ['he sneezes', 'He sneezes'],
    ['small 0', 'small unknown'],
    ['0 0 -1 0 0', '0 0 ABCDEFGHIJKLMNOPQRSTUVWXYZabcdef 0 0'],
    ['D5\nThe race runs below.\n~\n~\n0 -1 -1\n', ''],
    ['gate~\n1 0 500', 'gate~\n0 0 500'],
    ['The Pit~\n~\n0 0 0', 'The Pit~\n~\n0 4 0'],
    ['E 1 502 -1 16\nG 1 500 1', 'E 0 502 0 16\nG 0 500 0'],
  ];
  /** What every other boot and save does. */
  const TURNS: [string, string][] = [
    [STONES + CRACK, CRACK + STONES],
    ['M greet 500 100~\nM random 500 5~\n', 'M random 500 5~\nM greet 500 100~\n'],
    ['A\n18 2\nF\nR 0 0 H\n', 'F\nR 0 0 H\nA\n18 2\n'],
  ];
  const first = (...more: [string, string][]) => mill(...OURS, ...LOSSES, ...TURNS, ...more);
  const start = () => game({ ...ROM, ...mill(...OURS) });

  test('is no change, however often the game boots and saves', async () => {
    const { server, merge } = await start();
    for (const files of [first(), mill(...OURS, ...LOSSES), first()]) {
      const { changes, notes, said } = await merge(files);
      expect([changes, server.workshop.unsaved.changes()]).toEqual([[], []]);
      expect(notes).toHaveLength(1);
      expect(said('lost-by-game')).toMatch(/limits.*lead nowhere.*doors.*socials/);
    }
  });

  test("does not beat a builder's edit, saved or not", async () => {
    const { server, ann, merge, editRoom } = await start();
    await ann.types('medit 500', 'material flesh', 'done', 'asave changed');
    await editRoom(500, ({ extras, resets }) => ({
      extras: extras.map((it) => ({ ...it, text: 'Dusty.\n' })),
      resets: resets.map((it) => (it.type === 'give' ? { ...it, limit: 7 } : it)),
    }));
    const { changes, said } = await merge(first());
    expect([changes, said('overridden')]).toEqual([[], '']);
    await ann.types('asave changed');
    expect(server.files()['mill.are']).toMatch(/small flesh[^]*race runs below[^]*G \d 500 7/);
  });

  test("brings the game's real edits, and only those", async () => {
    const { server, merge } = await start();
    const { changes } = await merge(
      first(
        [CRACK, `E\nchute~\nIt is steep.\n~\n${CRACK.replace('thin', 'wide')}`],
        ['G 0 500 0', 'G 0 500 0\nG 0 503 0'],
      ),
    );
    expect(changes).toHaveLength(1);
    expect(server.room(500)).toMatchObject({
      extras: [{ keywords: 'stones' }, { text: 'It is wide.\n' }, { keywords: 'chute' }],
      resets: [{ mob: 500 }, { limit: -1 }, { limit: 1 }, { object: 503 }],
      exits: { down: { to: null } },
    });
  });

  test('is no change in a stale copy either', async () => {
    const { server, ann, merge, editRoom } = await start();
    await editRoom(500, ({ extras, resets }) => ({
      extras: extras.slice(1),
      resets: resets.slice(0, 2),
    }));
    await ann.types('redit 501', 'east delete', 'done', 'asave changed');
    expect(server.room(501).exits.east).toBeUndefined();
    expect((await merge(first(BARN))).changes).toMatchObject([{ after: { name: 'The Barn' } }]);
    expect(server.room(501).exits.east).toBeUndefined();
  });

  test.each<[string, string]>([
    ['gate~\n1 0 500', 'gate~\n0 0 500'],
    ['G 1 500 1', 'G 1 500 0'],
    ['D5\nThe race runs below.\n~\n~\n0 -1 -1\n', ''],
  ])('one of its losses, made by hand, is an edit: %j', async (old, text) => {
    const { merge } = await start();
    expect((await merge(mill(...OURS, [old, text]))).changes).toHaveLength(1);
  });

  test('a reset that it moves to another file is neither doubled nor lost', async () => {
    const lane = (resets: string) =>
      `#AREA\nlane.are~ Lane~ Ann~ 600 699\n#ROOMS\n#600\nLane~\n~\n0 C 0\nS\n#0\n#RESETS\n${resets}S\n#$\n`;
    const RESET = 'O 0 500 0 501\n';
    const { server, ann, merge } = await game({
      ...mill(...OURS),
      'lane.are': lane(RESET),
      'area.lst': 'mill.are\nlane.are\n$\n',
    });
    const moved = first(['R 0 501 2\n', `R 0 501 2\n${RESET}`]);
    expect((await merge({ ...moved, 'lane.are': lane('') })).changes).toEqual([]);
    await ann.types('redit 600', 'name Alley', 'done', 'asave changed');
    expect(Object.values(server.files()).join('').split(RESET)).toHaveLength(2);
  });
});

describe("tbaMUD's own save", () => {
  const change = (files: Files, ...edits: [name: string, old: string, text: string][]) =>
    edits.reduce((all, edit) => edited(all, ...edit), files);
  const [SIGN, LENS] = ['E\nsign~\n@RKeep out@n~\n', 'E\nlens~\nThick.\n~\n'];
  const OURS = change(
    LIGHTHOUSE,
    ['wld/2.wld', 'S\nT 202', `${SIGN}${LENS}S\nT 202`],
    ['wld/2.wld', '0 0 0\nS', '0 0 0\nD1\n~\n~\n0 0 250\nD2\n~\n~\n0 0 200\nS'],
    ['mob/2.mob', 'the keeper~', 'The keeper~'],
    ['mob/2.mob', 'SavingSpell: -2\n', 'BareHandAttack: 16\nStr: 11\nDex: 30\nSavingSpell: -2\n'],
    ['obj/2.obj', 'A lamp glows', 'a lamp glows'],
    ['obj/2.obj', '1 10 0 4\n', '1 10 0 4\nA\n1 0\n'],
    ['zon/2.zon', 'T 1 1', 'G 1 299 1 -1\nT 1 1'],
    ['trg/2.trg', '%echo% Dong.\n', '%echo% @WDong.\n\n%door% 201 s room 201\n'],
  );
  const SAVED = change(
    OURS,
    ['wld/2.wld', SIGN + LENS, `${LENS}E\nsign~\n\tRKeep out\tn\n~\n`],
    ['wld/2.wld', '0 0 250', '0 0 -1'],
    ['wld/2.wld', '0 0 200\n', '0 0 201\n'],
    ['mob/2.mob', 'The keeper~', 'the keeper~'],
    ['mob/2.mob', '16\nStr: 11\nDex: 30\nSavingSpell: -2\n', '14\nDex: 25\n'],
    ['obj/2.obj', 'a lamp glows', 'A lamp glows'],
    ['obj/2.obj', 'A\n1 0\n', ''],
    ['zon/2.zon', 'G 1 299 1 -1\nT 1 1 201 200', 'T 1 1 201 200 \t(Flicker)'],
    ['zon/2.zon', '(a lamp)', '(an oil lamp)'],
    ['trg/2.trg', '@WDong.\n\n', '\tWDong.\n'],
  );

  test('is no change', async () => {
    const { server, merge } = await game(OURS, 'tbamud');
    const unsaved = server.workshop.unsaved.changes();
    expect((await merge(SAVED)).changes).toEqual([]);
    expect(server.workshop.unsaved.changes()).toEqual(unsaved);
    expect((await merge(SAVED)).changes).toEqual([]);
  });

  test("brings the game's real edits", async () => {
    const { server, merge } = await game(OURS, 'tbamud');
    const { changes } = await merge(
      change(SAVED, ['wld/2.wld', 'Thick', 'Thin'], ['zon/2.zon', 'M 0', 'O 0 200 1 201\nM 0']),
    );
    expect(changes).toHaveLength(2);
    expect(server.room(200).extras.map(({ text }) => text)).toEqual(['@RKeep out@n', 'Thin.\n']);
    expect(server.room(201).resets).toMatchObject([{ object: 200 }]);
  });

  test('does not delete a room that was out of order, but does one that was not', async () => {
    const room = (vnum: number) => `#${vnum}\nRock~\nWet.\n~\n2 0 0 0 0 0\nS\n`;
    const withRooms = (...vnums: number[]) =>
      edited(LIGHTHOUSE, 'wld/2.wld', '$~', `${vnums.map(room).join('')}$~`);
    const { merge } = await game(withRooms(204, 203, 205), 'tbamud');
    const { changes, said } = await merge(withRooms(203));
    expect(changes).toMatchObject([{ before: { vnum: 205 }, after: null }]);
    expect(said('lost-by-game')).toMatch(/room 204.*out of order/);
  });
});
