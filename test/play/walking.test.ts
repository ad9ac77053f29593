import { expect, test } from 'vitest';
import { make } from '../../src/world/entity.js';
import { exit, object, room } from '../support/entities.js';
import { creature, lies, loads, thing, walkingIn } from '../support/playing.js';

test('without holylight, a dark room needs a light', async () => {
  const ann = await walkingIn([
    room(100, { flags: ['dark'] }),
    thing(100, 'torch', { type: 'light', values: { hours: 10 } }),
  ]);
  expect(await ann.types('look')).toContain('[Room 100]');
  expect(await ann.types('load obj 100', 'holylight', 'look')).toContain('pitch black');
  expect(await ann.types('holylight', 'wear torch', 'holylight', 'look')).toMatch(/^Room 100\n/);
});

test('without holylight, a hidden exit is not listed', async () => {
  const ann = await walkingIn([
    room(100, { exits: { north: exit(101, { flags: ['hidden'] }), up: exit(101) } }),
    room(101),
  ]);
  expect(await ann.types('look')).toContain('[Exits: north up]');
  expect(await ann.types('holylight', 'look')).toContain('[Exits: up]');
});

test('the night has its own description', async () => {
  const ann = await walkingIn([room(100, { description: 'Sun.\n', nightDescription: 'Moon.\n' })]);
  expect(await ann.types('time night', 'look')).toContain('Moon.');
  expect(await ann.types('time day', 'look')).toContain('Sun.');
});

test('a locked door opens with its key, on both sides', async () => {
  const gate = { flags: ['closed', 'door', 'locked'], key: 100, keywords: 'gate' };
  const ann = await walkingIn([
    room(100, { exits: { east: exit(101, gate) }, resets: [lies(100)] }),
    room(101, { exits: { west: exit(100, gate) } }),
    thing(100, 'key', { type: 'key' }),
  ]);
  expect(await ann.types('holylight', 'east')).toBe('The gate is closed.');
  expect(await ann.types('open gate')).toBe('It is locked.');
  expect(await ann.types('unlock gate')).toBe('You lack the key, which is object 100.');
  expect(await ann.types('get key', 'unlock gate', 'open east', 'east')).toContain('[Exits: west]');
  expect(await ann.types('close west', 'lock west', 'look west')).toBe('The gate is locked.');
});

test('things are taken, put away, worn and given', async () => {
  const ann = await walkingIn([
    room(100, { resets: [lies(100), lies(101), loads(100)] }),
    thing(100, 'box', { type: 'container', wear: [], values: { lid: ['closeable', 'closed'] } }),
    thing(101, 'hat', { wear: ['head', 'take'] }),
    creature(100, 'clerk'),
  ]);
  expect(await ann.types('get box')).toBe('You cannot take that.');
  expect(await ann.types('get all', 'put hat in box')).toBe('A box is closed.');
  expect(await ann.types('open box', 'put hat in box', 'look in box')).toContain('a hat');
  expect(await ann.types('get hat from box', 'wear hat', 'inventory')).toContain('<head> a hat');
  expect(await ann.types('drop hat')).toBe('You are carrying no "hat".');
  expect(await ann.types('remove hat', 'give hat to clerk', 'stat clerk')).toMatch(/holds:\n.*hat/);
  expect(await ann.types('slay clerk')).toContain('It leaves:\n  a hat');
  expect(await ann.types('purge')).toBe('You purge 2 things.');
});

test('a portal leads to its room', async () => {
  const ann = await walkingIn([
    room(100, { resets: [lies(100)] }),
    room(150),
    thing(100, 'mirror', { type: 'portal', values: { destination: 150 } }),
  ]);
  expect(await ann.types('enter mirror')).toMatch(/^You enter a mirror.\nRoom 150/);
});

test('a shop lists its prices, in its hours', async () => {
  const { shop } = make('mob', { vnum: 1, area: 1, shop: { charges: 150, opens: 6, closes: 20 } });
  const ann = await walkingIn([
    room(100, { resets: [loads(100), { type: 'give', object: 100, limit: -1 }] }),
    creature(100, 'baker', { shop }),
    thing(100, 'loaf', { cost: 10 }),
  ]);
  expect(await ann.types('list')).toMatch(/0 +15 +a loaf/);
  expect(await ann.types('time night', 'list')).toContain('open from 6 to 20');
});

test('a pet shop lists what is in the next room', async () => {
  const ann = await walkingIn([
    room(100, { flags: ['pet_shop'] }),
    room(101, { resets: [loads(100)] }),
    creature(100, 'kitten', { level: 3 }),
  ]);
  expect(await ann.types('list')).toMatch(/3 +90 +a kitten/);
});

test('purge says why it leaves what it leaves', async () => {
  const ann = await walkingIn([room(100), object(100, { extra: ['nopurge'] })]);
  expect(await ann.types('load obj 100', 'purge')).toContain('flagged nopurge');
});
