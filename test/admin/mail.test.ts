import { expect, test } from 'vitest';
import { mob, object, rooms } from '../support/entities.js';
import { TestServer } from '../support/server.js';

const world = () =>
  TestServer.start([
    ...rooms(100, 101),
    mob(100, { keywords: 'guard' }),
    object(100, { keywords: 'rope', wear: ['take'] }),
  ]);

test('a letter is announced on arrival and at login, and only its recipient can read it', async () => {
  const server = await world();
  const [ann, bob] = [await server.builder('Ann'), await server.builder('Bob')];
  expect(await ann.types('mail bob {RRed{x \x1b[2Jalert')).toBe('Sent letter 1 to Bob.');
  expect(await bob.notices()).toEqual(['You have mail from Ann. Type "mail read 1".']);
  expect(await ann.types('mail read 1')).toMatch(/^You have no letter 1/);
  expect(await ann.types('mail delete 1')).toMatch(/^You have no letter 1/);
  expect(await ann.types('mail Nobody')).toMatch(/^There is no builder named Nobody/);
  expect(await ann.types('mail all Hello.')).toMatch(/^There is no builder named all/);

  await server.restart();
  const later = await server.builder('Bob');
  expect(later.welcome).toMatch(/You have 1 unread letter. Type "mail read".$/);
  expect(await later.types('mail')).toMatch(/^1 +new +Ann .* \{RRed\{x alert$/);
  expect(await later.types('mail read')).toMatch(/^Letter 1 from Ann, .*:\n {2}\{RRed\{x alert$/);
  expect((await server.builder('Bob')).welcome).not.toContain('unread');
  expect(await (await server.builder('Bob')).types('mail delete 1', 'mail')).toBe(
    'You have no mail.',
  );
});

test('a letter in the string editor survives a restart, and one too long stays open', async () => {
  const server = await world();
  await (await server.builder('Ann')).types('redit 100', 'mail Zed', 'north', 'done');
  await server.restart();
  const ann = await server.builder('Ann');
  expect(ann.welcome).toContain('You are back in your draft of the letter to Zed.');
  expect(await ann.types('x'.repeat(9000), '@')).toMatch(/^A letter holds at most 8192/);
  expect(await ann.types('.ld 3', '@')).toBe('Sent letter 1 to Zed.');
  expect(ann.prompt).toContain('[redit 100]');
  expect(await ann.types('mail Zed', '@')).toBe('The letter is empty, so it was not sent.');
  expect(await (await server.builder('Zed')).types('mail read')).toMatch(/:\n {2}north\n {2}done$/);
});

test('a note shows to all who look at its thing or open it, until it is unpinned', async () => {
  const server = await world();
  const [ann, zed] = [await server.builder('Ann'), await server.builder('Zed')];
  await ann.types('mail pin Bob room is too dark', 'mail pin all mob 100 Too weak.');
  await ann.types('oedit 100', 'mail pin all', 'Too long.', '@', 'load mob 100', 'load obj 100');
  expect(await zed.types('look')).toContain('[Note 1 from Ann] room is too dark');
  expect(await zed.types('look guard')).toContain('[Note 2 from Ann] Too weak.');
  for (const line of ['look rope', 'oedit 100', 'show'])
    expect(await ann.types(line)).toContain('[Note 3 from Ann] Too long.');
  expect(await zed.types('mail read 1')).toContain('pinned to room 100:\n  room is too dark');
  expect(await zed.types('mail unpin 1')).toMatch(/^Only its sender/);
  expect(await ann.types('mail pin all room 199 Gone.')).toMatch(/^There is no room 199/);

  const bob = await server.builder('Bob');
  expect(bob.welcome).toContain('1 unread letter');
  expect(await bob.types('mail delete 1', 'look')).toContain('[Note 1');
  expect(await bob.types('mail unpin 1', 'look')).not.toContain('[Note');
  expect((await bob.types('mail notes area')).split('\n')).toHaveLength(2);
  expect(await bob.types('mail notes room')).toBe('No notes are pinned there.');
});

test('a note follows a renumbering and its undoing, and outlasts a deletion', async () => {
  const server = await world();
  let ann = await server.builder();
  await ann.types('mail pin all room 101 Damp.', 'renumber area 300');
  expect(await ann.types('goto 301')).toContain('[Note 1 from Ann] Damp.');
  await server.restart();
  ann = await server.builder();
  expect(await ann.types('mail notes')).toContain('[room 301] Damp.');
  expect(await ann.types('undo', 'mail notes')).toContain('[room 101] Damp.');
  expect(await ann.types('redit 101', 'delete', 'mail notes')).toMatch(/^1 +deleted/);
  expect(await ann.types('undo', 'goto 101')).toContain('[Note 1');
});

test('one sender cannot fill a mailbox or a room without end', async () => {
  const server = await world();
  const zed = await server.builder('Zed');
  const lastOf = async (count: number, line: string) =>
    (await zed.pastes(Array(count).fill(line))).slice(-2).join('\n');
  expect(await lastOf(201, 'mail Ann Hello.')).toMatch(/^Sent.*\nAnn has 200 letters from you/);
  expect(await lastOf(21, 'mail pin all Hello.')).toMatch(/^That is.*\nThere are 20 notes on room/);
  expect(await (await server.builder('Bob')).types('mail Ann Hello.')).toMatch(/^Sent/);
});

test('the words that follow "mail" do not stand in for those of the editors', async () => {
  const ann = await (await world()).builder();
  expect(await ann.types('delete')).toMatch(/^"delete" needs an open editor/);
  expect(await ann.types('help delete')).not.toContain('mail');
  expect(await ann.types('help mail delete')).toMatch(/^Syntax: mail delete <number>\nTakes/);
});
