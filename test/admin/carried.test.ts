import { expect, test, vi } from 'vitest';
import { olc } from '../support/cli.js';
import { envOf } from '../support/databases.js';
import { object, rooms } from '../support/entities.js';
import { TestServer } from '../support/server.js';

const thing = (vnum: number, name: string, fields: Parameters<typeof object>[1] = {}) =>
  object(vnum, { keywords: name, short: `a ${name}`, wear: ['take'], ...fields });

/** Bob wears a hat, and has a rope in a closed bag. */
async function packed() {
  const server = await TestServer.start([
    ...rooms(100, 101),
    thing(100, 'bag', { type: 'container', values: { lid: ['closeable'] } }),
    thing(101, 'rope'),
    thing(102, 'hat', { wear: ['take', 'head'] }),
  ]);
  const bob = await server.builder('Bob');
  await bob.types('load obj 100', 'load obj 101', 'load obj 102');
  await bob.types('put rope bag', 'close bag', 'wear hat');
  const carried = async (...args: string[]) =>
    (await olc(['carried', ...args], { env: envOf(server.options) })).out;
  return { server, bob, carried };
}

test('what a builder carries is the same after a restart, and can be listed and searched', async () => {
  const { server, bob, carried } = await packed();
  const before = await bob.types('inventory');
  expect(await carried()).toBe('Bob\n  [102] a hat <head>\n  [100] a bag\n    [101] a rope\n');
  expect(await carried('bob', '--vnum', '101')).toBe('Bob\n  [100] a bag\n    [101] a rope\n');
  expect(await carried('Ann')).toBe('Ann does not carry anything.\n');
  await server.restart();
  const later = await server.builder('Bob');
  expect(await later.types('inventory')).toBe(before);
  expect(await later.types('look in bag')).toMatch(/closed, holds:\n {2}a rope/);
  await server.builder('Ann');
  await later.types('give bag ann', 'remove hat');
  expect(await carried()).toBe('Ann\n  [100] a bag\n    [101] a rope\nBob\n  [102] a hat\n');
});

test.each(['here', 'away'])(
  'it follows renumbering and deletion, with its owner %s',
  async (where) => {
    const { server } = await packed();
    if (where === 'away') await server.restart();
    const ann = await server.builder('Ann');
    await ann.types('renumber obj 101 150', 'oedit 100', 'delete');
    const expected = 'You have:\n  <head> a hat [Obj 102]\n  a rope [Obj 150]';
    const inventory = async () =>
      (await (await server.builder('Bob')).types('inventory')).split('\n').sort();
    expect(await inventory()).toEqual(expected.split('\n').sort());
    await server.restart();
    expect(await inventory()).toEqual(expected.split('\n').sort());
  },
);

test('a line that leaves it as it is stores none of it, and a failure to store it is told', async () => {
  const { server, bob } = await packed();
  const set = vi.spyOn(server.workshop.carried, 'set');
  await bob.types(
    'look',
    'goto 101',
    'inventory',
    'oedit 101',
    'short a cord',
    'renumber room 100 105',
  );
  expect(set).not.toHaveBeenCalled();
  set.mockRejectedValueOnce(new Error('The disk is full.'));
  expect(await bob.types('drop bag')).toContain('in memory only');
  expect(set).toHaveBeenCalledOnce();
  await bob.server.registry.storeBuilderStates();
  expect(set.mock.calls).toMatchObject(Array(2).fill(['Bob', [{ vnum: 102 }]]));
});
