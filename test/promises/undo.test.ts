import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { LossNotes } from '../../src/workshop/loss-notes.js';
import { Unsaved } from '../../src/workshop/save/unsaved.js';
import { SYSTEM } from '../../src/workshop/workshop.js';
import { update } from '../../src/world/change.js';
import { reverseChange } from '../../src/world/reverse-change.js';
import { apiOf } from '../support/api.js';
import { area, mob, mobprog, object, room, rooms } from '../support/entities.js';
import { scratch } from '../support/folders.js';
import { MILL } from '../support/rom-area.js';
import { buildingIn, TestServer } from '../support/server.js';

const lines = (script: string) => script.split('; ');
const boom = () => {
  throw new Error('boom');
};

describe('the reply is true', () => {
  /** Takes the faults that the server has reported, which would otherwise fail the test. */
  const reported = (server: TestServer) => server.faults.splice(0).map(String);

  test('when making the notes throws', async () => {
    const ann = await buildingIn(room(100));
    await ann.types('redit');
    vi.spyOn(LossNotes.prototype, 'noteOn').mockImplementationOnce(boom);
    expect(await ann.types('name Hall')).toMatch(/^Room 100 name: Hall.*\nNote: a fault in olc/);
    expect(reported(ann.server)).toEqual(['Error: boom']);
    await ann.server.restart();
    expect(ann.server.room(100).name).toBe('Hall');
  });

  test('when something throws between applying and storing', async () => {
    const ann = await buildingIn(room(100));
    await ann.types('redit');
    vi.spyOn(Unsaved.prototype, 'track').mockImplementationOnce(boom);
    await ann.isRefused('name Hall', 'changed nothing: boom');
    expect(reported(ann.server)).toEqual(['Error: boom']);
  });

  test('when a listener throws, and later listeners still hear', async () => {
    const ann = await buildingIn(room(100));
    const { server } = ann;
    const heard: string[] = [];
    await ann.types('redit');
    server.workshop.listeners.add(boom).add(({ command }) => void heard.push(command));
    server.registry.online.listeners.add(boom);
    server.registry.saves.listeners.add(boom);
    server.registry.accountAdmin.listeners.add(boom);
    expect(await ann.types('name Hall')).toBe('Room 100 name: Hall (was Room 100)');
    expect(
      (await (await apiOf(server, 'Ann'))('PATCH', '/rooms/100', { name: 'Court' })).status,
    ).toBe(200);
    expect(await ann.types('undo')).toMatch(/^Undid/);
    expect(await ann.types('asave changed')).not.toContain('fault');
    expect(await ann.types('account set Zed 2')).not.toContain('fault');
    expect((await server.workshop.accounts.find('Zed'))?.security).toBe(2);
    expect(heard).toHaveLength(3);
    server.registry.online.listeners.delete(boom);
    expect(new Set(reported(server))).toEqual(new Set(['Error: boom']));
  });

  test('when what follows the commit throws', async () => {
    const ann = await buildingIn(room(100), mob(100));
    await ann.types('redit');
    vi.spyOn(ann.server.registry.playRunner, 'play').mockImplementationOnce(boom);
    expect(await ann.types('mreset 100')).toMatch(
      /^Room 100 reset 1.*\nThat was done, but .*boom$/,
    );
    expect(ann.server.room(100).resets).toHaveLength(1);
    expect(reported(ann.server)).toEqual(['Error: boom']);
  });

  test('when the second of two undos throws', async () => {
    const ann = await buildingIn(room(100));
    const { journal } = ann.server.workshop;
    await ann.types('redit', 'name One', 'name Two');
    const real = journal.nextToReverse.bind(journal);
    vi.spyOn(journal, 'nextToReverse').mockImplementationOnce(real).mockImplementationOnce(boom);
    expect(await ann.types('undo 2')).toMatch(/^Undid "name Two".*\nThe next undo failed/);
    expect(ann.server.room(100).name).toBe('One');
    expect(reported(ann.server)).toEqual(['Error: boom']);
  });
});

describe('undo goes by flag and by list entry', () => {
  const furniture = () => [
    room(100, {
      extras: [{ keywords: 'old', text: 'Old.\n' }],
      resets: [
        { type: 'mob', mob: 100, worldLimit: 1, roomLimit: 1 },
        { type: 'equip', object: 101, limit: -1, slot: 'head' },
        { type: 'mob', mob: 102, worldLimit: 1, roomLimit: 1 },
      ],
    }),
    room(101),
    ...[100, 101, 102].map((vnum) => mob(vnum)),
    object(100, { type: 'container' }),
    object(101),
    mobprog(100),
  ];

  test.each([
    ['redit 100', 'room dark', 'room indoors'],
    ['redit 100; north room 101; north door', 'north pickproof', 'north closed'],
    ['redit 100', 'ed add sign; Mine.; @', 'ed add wall; Theirs.; @'],
    ['redit 100', 'ed delete old', 'ed add wall; Theirs.; @'],
    ['redit 100', 'ed edit old; More.; @', 'ed add wall; Theirs.; @'],
    ['redit 100', 'mreset 101', 'oreset 100'],
    ['redit 100', 'reset 3 delete', 'reset 3 obj 100 none'],
    ['redit 100', 'reset 1 delete force', 'reset 0 obj 100 none'],
    ['redit 100', 'reset 3 limit 5', 'reset 0 obj 100 none'],
    ['oedit 100', 'addaffect strength 1', 'addaffect dexterity 2'],
    ['oedit 100', 'v1 closeable', 'v1 pickproof'],
    ['medit 100', 'addmprog 100 greet 10', 'addmprog 100 random 20'],
    ['medit 100; shop assign', 'shop type 0 weapon', 'shop type 2 armor'],
    ['aedit 1', 'builder Zed', 'builder Tam'],
  ])('in "%s", "%s" goes and "%s" stays', async (open, mine, theirs) => {
    const [start, ...setUp] = lines(open);
    const [ann, alone] = [await buildingIn(furniture()), await buildingIn(furniture())];
    await alone.types(start, ...setUp, ...lines(theirs));
    await ann.types(start, ...setUp, ...lines(mine));
    await (await ann.server.builder('Bob')).types(start, ...lines(theirs));
    const both = ann.server.snapshot();
    expect(await ann.types('undo')).toContain('Undid');
    expect(ann.server.snapshot()).toEqual(alone.server.snapshot());
    expect(await ann.types('redo')).toContain('Redid');
    expect(ann.server.snapshot()).toEqual(both);
  });

  test.each([
    ['room dark', 'room dark; room indoors', /Bob has since changed the flags .*"room dark"/],
    ['ed add sign; Mine.; @', 'ed edit sign; More.; @', /Bob has since changed the extras/],
    ['ed delete old', 'ed add old; New.; @', /two extra descriptions "old"/],
    ['mreset 101', 'reset 0 obj 101 none; oreset 100', /resets .*"reset 0 obj 101 none"/],
    ['reset 2 delete', 'reset 2 obj 100 head', /something at head already/],
    ['north room 101; north door', 'north locked', /needs "door" too/],
  ])('"%s" cannot go after "%s"', async (mine, theirs, why) => {
    const ann = await buildingIn(furniture());
    await ann.types('redit 100', ...lines(mine));
    await (await ann.server.builder('Bob')).types('redit 100', ...lines(theirs));
    await ann.isRefused('undo', why);
  });

  test.each([
    ['redit 100', 'oreset 100'],
    ['oedit 100', 'addaffect strength 2'],
  ])('in "%s", two builders each undo their own "%s"', async (open, typed) => {
    const ann = await buildingIn(furniture());
    const [bob, before] = [await ann.server.builder('Bob'), ann.server.snapshot()];
    for (const builder of [ann, bob]) await builder.types(open, typed);
    for (const builder of [ann, bob]) expect(await builder.types('undo')).toContain('Undid');
    expect(ann.server.snapshot()).toEqual(before);
  });

  test('whatever is added to a list or taken from it, the other edit stays', () => {
    const edit = fc.record({ drop: fc.nat(5), at: fc.nat(6) });
    const withExtras = (names: string[]) =>
      room(100, { extras: names.map((keywords) => ({ keywords, text: '' })) });
    fc.assert(
      fc.property(edit, edit, (mine, theirs) => {
        const first = ['a', 'b', 'c', 'd', 'e', 'f'];
        fc.pre(mine.drop !== theirs.drop);
        const edited = (list: string[], { drop, at }: typeof mine, name: string) =>
          list.filter((it) => it !== first[drop]).toSpliced(at, 0, name);
        const second = edited(first, mine, 'mine');
        const change = update(withExtras(first), withExtras(second));
        const [{ after }] = reverseChange(
          change,
          withExtras(edited(second, theirs, 'theirs')),
        ) as never;
        const names = (after as ReturnType<typeof room>).extras.map((it) => it.keywords);
        expect(names.filter((it) => it !== 'theirs')).toEqual(first.toSpliced(theirs.drop, 1));
        expect(names).toContain('theirs');
      }),
    );
  });
});

describe('an edit that was allowed can be undone by its author', () => {
  async function traineeIn() {
    const server = await TestServer.start([area(1, { builders: ['Tam'] }), room(100)]);
    const [tam, ann] = [await server.builder('Tam'), await server.builder()];
    for (const each of [tam, ann]) await each.types('aedit 1');
    return { server, tam, ann };
  }

  test.each(['security 0', 'builder Tam'])('"%s", even after a restart', async (line) => {
    const { server, tam, ann } = await traineeIn();
    await tam.types(line);
    await ann.types('name Renamed', 'builder Zed');
    await server.restart();
    expect(await (await server.builder('Tam')).types('undo')).toMatch(/^Undid/);
    expect(server.area(1)).toMatchObject({ security: 5, builders: ['Tam', 'Zed'] });
  });

  test.each(['security 7', 'security 7; security 5', 'builder Tam; builder Tam'])(
    "but not into access, after another's %s",
    async (theirs) => {
      const { tam, ann } = await traineeIn();
      await tam.types('builder Tam');
      await ann.types(...lines(theirs));
      await tam.isRefused('undo', /Cannot undo/);
    },
  );

  test('nor by a redo', async () => {
    const { tam, ann } = await traineeIn();
    await tam.types('security 0', 'undo');
    await ann.types('builder Tam');
    await tam.isRefused('redo', /may not edit/);
  });

  test('nor after the account has lost the security that it had', async () => {
    const server = await TestServer.start([area(1, { security: 1, builders: ['Zed'] }), room(100)]);
    const zed = await server.builder('Zed');
    await zed.types('aedit 1', 'builder Zed');
    await (await server.builder()).types('account set Zed 0');
    await zed.isRefused('undo', /may not edit/);
  });

  test('also one that mended an imported overlap, unless the conflict would be a new one', async () => {
    const server = await TestServer.start();
    const other = '#AREADATA\nName Other~\nVNUMs 590 650\nEnd\n\n#$\n';
    await server.import(scratch({ 'mill.are': MILL, 'other.are': other }));
    const ann = await server.builder();
    await ann.types('aedit 1', 'uvnum 589');
    expect(await ann.types('undo')).toMatch(/^Undid/);
    await ann.types('uvnum 580', 'uvnum 570');
    await (await server.builder('Bob')).types('aedit 2', 'lvnum 575');
    await ann.isRefused('undo', /overlaps/);
  });

  test('also one that made the room that an imported exit lacked', async () => {
    const server = await TestServer.start();
    await server.import(scratch({ 'mill.are': MILL.replace('2 500 501', '2 500 555') }));
    const [before, ann] = [server.snapshot(), await server.builder()];
    await ann.types('redit 500', 'name Changed', 'redit create 555', 'undo 2');
    expect(server.snapshot()).toEqual(before);
  });
});

describe('a builder is told when their room, or what they have open, is gone', () => {
  test('undoing a dig leads back to the room dug from, still in redit', async () => {
    const ann = await buildingIn(room(100), rooms(200, 250));
    await ann.types('redit 250', 'west dig', 'west');
    expect(await ann.types('undo')).toMatch(
      /\nRoom 201 is gone. You are now in room 250 \(Room 250\), still in redit.$/,
    );
    expect(ann.prompt).toBe('[Area 2 250][redit 250]> ');
    await ann.types('west dig', 'west', 'north dig', 'north', 'undo 2', 'name Back');
    expect(ann.server.room(250).name).toBe('Back');
    await ann.types('redit create', 'undo');
    expect(ann.prompt).toBe('[Area 2 250][redit 250]> ');
  });

  test.each(['undo', 'redit 201; delete force', 'revert area 2'])(
    "after another's %s, and lines on their way edit no other room",
    async (theirs) => {
      const ann = await buildingIn(room(100), rooms(200, 250));
      const bob = await ann.server.builder('Bob');
      await bob.types('asave world', 'redit 250', 'west dig');
      await ann.types('redit 201');
      await bob.types(...lines(theirs));
      await ann.isRefused(
        'name Late',
        /now in room 250 .*still in redit[^]*Room 201 has been deleted/,
      );
      await ann.isRefused('desc', /Room 201 has been deleted/);
      await ann.types('look', 'name Meant');
      expect(ann.server.room(250).name).toBe('Meant');
    },
  );

  test('the editor closes on a mob that is deleted through the API, and a draft stays', async () => {
    const ann = await buildingIn(room(100), mob(100));
    await ann.types('medit 100', 'desc', 'Precious.');
    await (
      await apiOf(ann.server, 'Ann')
    )('DELETE', '/mobs/100');
    expect(await ann.types('.s')).toMatch(/Mob 100 is gone, so medit is closed[^]*Precious/);
    await ann.types('.q');
    expect(ann.prompt).toBe('[Area 1 100]> ');
  });

  test('one who was away hears of it at login', async () => {
    const ann = await buildingIn(room(100), rooms(200, 201));
    const { server } = ann;
    await ann.types('redit 201');
    await server.restart();
    const changes = [{ before: server.room(201), after: null }];
    await server.workshop.commit({ author: SYSTEM, command: 'delete', changes });
    expect((await server.builder()).welcome).toMatch(/Room 201 is gone. You are now in room 200/);
  });
});

test('"undo list" says what each step would do, changes nothing, and is borne out', async () => {
  const ann = await buildingIn(room(100));
  expect(await ann.types('undo list')).toBe('You have nothing to undo.');
  await ann.types('redit', 'name One', 'name Two', 'heal 5', 'north dig');
  await (await ann.server.builder('Bob')).types('redit', 'heal 6');
  await ann.notices();
  const before = ann.server.snapshot();
  expect((await ann.types('undo list')).split('\n').slice(1)).toEqual([
    '1. "north dig" (#5)',
    '     Room 100 (Two): north exit: none',
    '     Room 101: deleted',
    '2. "heal 5" (#4)',
    '     Would be refused. Bob has since changed the heal rate of room 100 (Two), with "heal 6".',
    '3. "name Two" (#3)',
    '     Room 100 (One): name: One',
    '4. "name One" (#2)',
    '     Room 100 (Room 100): name: Room 100',
  ]);
  expect(await ann.types('undo list 1')).not.toContain('heal');
  expect(ann.server.snapshot()).toEqual(before);
  expect(await ann.types('undo 2')).toMatch(/^Undid "north dig".*\nCannot undo "heal 5"/);
  expect(await ann.types('redo list')).toMatch(/1\. "north dig".*\n +Room 101: made\n[^\n]*$/);
});
