import { expect, test } from 'vitest';
import { marksToAnsi, missingReset, paint } from '../../src/dialects/colour.js';
import { circle, tbamud } from '../../src/dialects/circle/index.js';
import { room } from '../support/entities.js';
import { TestServer } from '../support/server.js';

const NAME = '{rRed{x @ggreen@n';

test.each([
  ['rom', 'Red @ggreen@n'],
  ['tbamud', '{rRed{x green'],
  ['circle', NAME],
])("a %s world's text is shown by that game's colour codes", async (dialect, shown) => {
  const ann = await (await TestServer.start([room(100, { name: NAME })], { dialect })).builder();
  expect(await ann.types('goto 100')).toContain(`${shown} [Room 100]`);
  expect(await ann.types('rlist')).toContain(`] ${shown}`);
  expect(await ann.types('redit', 'show')).toContain(NAME);
});

test.each([
  ['@Rhot@n', '\x1b[1;31mhot\x1b[0m\x1b[0m'],
  ['@oorange', '\x1b[0;33morange\x1b[0m'],
  ['a@*b@@c', 'a@b@@c'],
  ['@_under@[F500]lined', 'underlined'],
])("tbaMUD's %s is painted as its game does, in 16 colours", (text, ansi) => {
  expect(marksToAnsi(paint(text, tbamud))).toBe(ansi);
});

test("a colour that is left on is ended with the game's own code", () => {
  expect(missingReset('@rhot@_', tbamud)).toBe('@n');
  expect(missingReset('@rhot@n', tbamud)).toBeUndefined();
  expect(missingReset('{rhot', circle)).toBeUndefined();
});
