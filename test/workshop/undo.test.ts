import { describe, expect, test } from 'vitest';
import { area, exit, mob, room, rooms } from '../support/entities.js';
import { buildingIn, TestServer } from '../support/server.js';
import { scratch } from '../support/folders.js';
import { MILL } from '../support/rom-area.js';

describe('undo', () => {
  test('goes back a command at a time, across a restart, and redo comes forward', async () => {
    const ann = await buildingIn(room(100));
    const { server } = ann;
    const states = [server.snapshot()];
    await ann.types('redit');
    for (const lines of [['name Hall'], ['north dig'], ['desc', 'One.', 'Two.', '@']]) {
      await ann.types(...lines);
      states.push(server.snapshot());
    }
    expect(await ann.types('undo')).toBe('Undid "write the description", in room 100 (Hall).');
    await server.restart();
    const again = await server.builder();
    await again.types('undo 2');
    expect(server.snapshot()).toEqual(states[0]);
    await again.isRefused('undo', 'You have nothing to undo.');
    expect(await again.types('redo 2')).toMatch(/^Redid "name Hall".*\nRedid "north dig"/);
    expect(server.snapshot()).toEqual(states[2]);
    await again.types('undo', 'redo', 'redo');
    expect(server.snapshot()).toEqual(states[3]);
    await again.isRefused('redo', 'nothing to redo');
  });

  test('a new edit ends what can be redone', async () => {
    const ann = await buildingIn(room(100));
    await ann.types('redit', 'name One', 'undo', 'name Two');
    await ann.isRefused('redo', 'nothing to redo');
    await ann.types('undo');
    expect(ann.server.room(100).name).toBe('Room 100');
  });

  test("is each builder's own, and keeps what others did to other fields", async () => {
    const ann = await buildingIn(room(100));
    const bob = await ann.server.builder('Bob');
    await ann.types('redit', 'north dig');
    await bob.types('redit', 'east dig', 'name Hall');
    await ann.types('undo');
    expect(ann.server.room(100)).toEqual(room(100, { name: 'Hall', exits: { east: exit(102) } }));
  });

  test.each([
    [
      'name Hall',
      'name Court',
      /Bob has since changed the name of room 100 \(Court\), with "name Court"/,
    ],
    ['north dig', 'north door', /Bob has since changed the (north|south) exit/],
    ['north dig', 'redit 101; name Yard', /Bob has since changed the name of room 101/],
    ['name Hall', 'delete', /Bob has since deleted room 100/],
    ['delete', 'redit create 100', /Bob has since made another room 100/],
    ['create', 'up room 101', /Room 101 is still named by the up exit of room 100/],
  ])('of "%s" is refused after another\'s "%s", and can be skipped', async (mine, theirs, why) => {
    const ann = await buildingIn(rooms(100, 150));
    await ann.types('redit 150', 'heal 5', 'redit 100', mine);
    await (await ann.server.builder('Bob')).types('redit 100', ...theirs.split('; '));
    await ann.isRefused('undo', why);
    await ann.types('undo skip', 'undo');
    expect(ann.server.room(150).healRate).toBe(100);
    expect(await ann.types('redo', 'redo')).toMatch(/^Passed over .*, which was skipped/);
  });

  test("needs today's permissions", async () => {
    const server = await TestServer.start([area(1, { builders: ['Zed'] }), room(100)]);
    const zed = await server.builder('Zed');
    await zed.types('redit', 'name Mine');
    await (await server.builder()).types('aedit', 'builder Zed');
    await zed.isRefused('undo', /may not edit/);
  });

  test('of making something closes its editor', async () => {
    const ann = await buildingIn(room(100));
    await ann.types('medit create', 'undo');
    expect(ann.prompt).toBe('[Area 1 100]> ');
  });

  test('never brings back a way to what has since gone, even with its whole area', async () => {
    const ann = await buildingIn(room(100, { exits: { north: exit(200) } }), room(200));
    await ann.types('redit', 'north delete');
    await (await ann.server.builder('Bob')).types('aedit 2', 'delete force');
    await ann.isRefused('undo', /would name room 200, which Bob has since removed/);
    await ann.isRefused('revert #1', /would name room 200/);
  });

  test('of mending an imported fault brings it back, and says so', async () => {
    const server = await TestServer.start();
    await server.import(scratch({ 'mill.are': MILL.replace('2 500 501', '2 500 555') }));
    const ann = await server.builder();
    expect(await ann.types('redit 500', 'north delete', 'undo')).toMatch(
      /error: .*names room 555, which does not exist/,
    );
    expect(await ann.types('asave changed')).toContain('NOT saved');
  });
});

test('history says who, when and what, undo included', async () => {
  const ann = await buildingIn(room(100), mob(100));
  await ann.types('redit', 'name Hall', 'north dig', 'undo');
  await (await ann.server.builder('Bob')).types('medit 100', 'level 5');
  const when = String.raw`\d{4}-\d\d-\d\d \d\d:\d\d`;
  expect(await ann.types('history')).toMatch(
    new RegExp(
      `^History of room 100.*\n#4 +${when} +Ann +undo: north dig +north exit: none\n#3 .* north dig .*\n#2 .* name Hall +name: Hall\n#1 .* made$`,
    ),
  );
  expect(await ann.types('history area 1 2')).toMatch(
    /\n#5 .* Bob +level 5 +mob 100\n#4 .* room 100 and 1 more$/,
  );
  expect(await ann.types('history room 101')).toMatch(/deleted\n.*made$/);
  await ann.isRefused('history obj 100', /never been/);
});

test('diff shows each field since the last save, and texts by line', async () => {
  const ann = await buildingIn(room(100, { description: 'One.\nTwo.\n' }), mob(100));
  await ann.types('asave changed', 'redit');
  expect(await ann.types('diff')).toMatch(/as it was last saved/);
  await ann.types('room dark', 'desc', '.lr 2 Three.', '@', 'mreset 100', 'medit create', 'redit');
  expect(await ann.types('diff')).toBe(
    [
      'Room 100 (Room 100):',
      '  description:',
      '      One.',
      '    - Two.',
      '    + Three.',
      '  flags: none -> dark',
      '  resets:',
      '    + mob, mob 100, world limit 1, room limit 1',
    ].join('\n'),
  );
  expect(await ann.types('diff area')).toMatch(/^Mob 101: new\nRoom 100/);
});

describe('revert', () => {
  test('takes an entity or an area back to the last save, as one command that undo takes back', async () => {
    const ann = await buildingIn(room(100), mob(100));
    const saved = ann.server.snapshot();
    await ann.types('asave changed', 'redit', 'north dig', 'medit 100', 'level 5', 'revert');
    expect([ann.server.mob(100).level, ann.server.room(101).vnum]).toEqual([0, 101]);
    await ann.types('delete');
    const edited = ann.server.snapshot();
    await ann.types('revert area');
    expect([ann.server.snapshot(), ann.server.workshop.unsaved.areas()]).toEqual([saved, []]);
    await ann.types('undo');
    expect(ann.server.snapshot()).toEqual(edited);
  });

  test('names and tells the others whose work it takes back', async () => {
    const ann = await buildingIn(rooms(100, 101));
    const [bob, zed] = [await ann.server.builder('Bob'), await ann.server.builder('Zed')];
    await bob.types('redit 101', 'name Saved', 'asave changed', 'done');
    await ann.types('redit 101', 'name Mine');
    expect(await ann.types('revert')).toMatch(/1 thing changed\. /);
    await bob.types('redit 101', "name Bob's", 'done');
    await ann.types('name Mine');
    expect(await ann.types('revert area')).toContain('1 thing changed, with the work of Bob.');
    expect((await bob.notices()).join()).toMatch(/Ann has reverted area 1 to the last save/);
    expect(await zed.types('diff #5')).toBe(
      "#5, by Bob: name Bob's\nRoom 101 (Bob's):\n  name: Saved -> Bob's",
    );
    await zed.isRefused('diff #99', /no revision #99/);
    await zed.isRefused('history 3001', /"history room 3001"/);
  });

  test('takes an entity or an area back to a revision', async () => {
    const ann = await buildingIn(room(100));
    await ann.types('redit', 'name One');
    const then = ann.server.snapshot();
    await ann.types('name Two', 'name Three', 'revert #3');
    expect(ann.server.room(100).name).toBe('Two');
    await ann.types('north dig', 'medit create', 'revert area 1 to 2');
    expect(ann.server.snapshot()).toEqual(then);
    await ann.isRefused('revert room 100 #99', /no revision #99/);
    await ann.isRefused('revert area', /did not exist at the last save/);
  });
});
