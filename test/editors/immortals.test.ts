import { expect, test, vi } from 'vitest';
import { startAutosave } from '../../src/session/autosave.js';
import { area, exit, mob, object, room, rooms } from '../support/entities.js';
import { buildingIn, TestServer } from '../support/server.js';

async function company() {
  const ann = await buildingIn(rooms(100, 101));
  return { ann, bob: await ann.server.builder('Bob'), zed: await ann.server.builder('Zed') };
}

test('goto takes a builder or a mob, and the rooms see the poof', async () => {
  const ann = await buildingIn(
    rooms(100, 101),
    room(200, { resets: [{ type: 'mob', mob: 200, worldLimit: 1, roomLimit: 1 }] }),
    mob(200, { keywords: 'citizen' }),
  );
  const bob = await ann.server.builder('Bob');
  await ann.isRefused('poofin A flash.', /your name, Ann/);
  await ann.types('poofin Ann drops in.', 'poofout Ann melts away.', 'goto citizen');
  expect(ann.prompt).toContain(' 200]');
  await ann.types('goto bob');
  expect(await bob.notices()).toEqual(['Ann melts away.', 'Ann drops in.']);
  await ann.isRefused('goto dragon', /no mob of that name/);
});

test('a trainee stays in their own areas', async () => {
  const server = await TestServer.start([
    area(2, { builders: ['Tam'] }),
    room(100),
    room(200, { exits: { up: exit(100) } }),
    room(201),
  ]);
  const tam = await server.builder('Tam');
  expect(await tam.types('myareas')).toMatch(/^Num.*\n2\* +Area 2.*\n\*/);
  await tam.isRefused('goto 100', /trainee stays/);
  await tam.isRefused('up', /trainee stays/);
  expect(await tam.types('goto 201')).toContain('Room 201');
});

test('say reaches the room, and immtalk everyone who listens', async () => {
  const { ann, bob, zed } = await company();
  await zed.types('goto 101');
  await bob.notices();
  await ann.types('say hello{/there', ':all here?', "'again");
  expect(await bob.notices()).toEqual([
    "Ann says 'hello there'",
    '[Ann] all here?',
    "Ann says 'again'",
  ]);
  expect(await zed.notices()).toEqual(['[Ann] all here?']);
  await zed.types('immtalk');
  await ann.types('immtalk anyone?');
  expect(await zed.notices()).toEqual([]);
});

test('wizinvis hides from lower ranks, and incognito only from afar', async () => {
  const { ann, bob, zed } = await company();
  await ann.types('wizinvis', 'say boo');
  expect(await zed.notices()).toEqual(["Someone says 'boo'"]);
  expect(await zed.types('who')).not.toContain('Ann');
  expect(await zed.types('look')).not.toContain('Ann');
  await zed.isRefused('goto ann', /No builder here/);
  expect(await bob.types('who')).toContain('Ann');

  await ann.types('wizinvis 52', 'incognito');
  expect(await zed.types('who')).toContain('Ann');
  expect(await zed.types('goto 101', 'who')).not.toContain('Ann');
});

test('wiznet tells of logins and saves', async () => {
  const ann = await buildingIn(room(100));
  await ann.types('wiznet');
  const bob = await ann.server.builder('Bob');
  await bob.types('asave changed');
  bob.send('quit\n');
  await bob.closed;
  expect(await ann.notices()).toEqual([
    '[Wiznet] Bob has logged in.',
    '[Wiznet] Bob saved area 1 (Area 1).',
    '[Wiznet] Bob has logged out.',
  ]);
});

test('prompt, colour and holylight are kept between logins', async () => {
  const ann = await buildingIn(room(100, { name: '{gGlade', exits: { up: exit(100) } }));
  await ann.types('prompt imm');
  expect(ann.prompt).toBe('[Area 1 100][ ]> ');
  await ann.types('prompt %r %e 100%%>', 'holylight', 'colour');
  await ann.server.restart();
  const again = await ann.server.builder();
  expect(again.prompt).toBe('Glade u 100%> ');
  expect(await again.types('look')).toMatch(/^.\[0;32mGlade.\[0m\n/);
});

test('vnum searches the world, and wizhelp lists the commands', async () => {
  const ann = await buildingIn(
    room(100),
    mob(200, { keywords: 'ice troll' }),
    object(300, { keywords: 'ice pick' }),
  );
  expect(await ann.types('vnum ice')).toMatch(/\[ +200\][^]*\[ +300\]/);
  expect(await ann.types('vnum obj ice')).not.toContain('200');
  expect(await ann.types('wizhelp')).toMatch(/\nautodig +While it is on/);
});

test('no_save holds an area back from asave and from the autosave', async () => {
  const ann = await buildingIn(rooms(100, 200));
  expect(await ann.types('aedit 2', 'no_save')).not.toContain('Note');
  expect(await ann.types('asave area')).toMatch(/NOT saved: area 2[^]*flagged no_save/);

  const warnings: string[] = [];
  const stop = startAutosave(ann.server.registry, 0.0005, (text) => warnings.push(text));
  await vi.waitFor(() => expect(ann.server.files()['area.lst']).toBe('a1.are\n$\n'), {
    timeout: 30_000,
  });
  stop();
  expect(warnings).toEqual([]);
});
