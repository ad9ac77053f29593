import fc from 'fast-check';
import { expect, test } from 'vitest';
import { wrapLine, widthOf } from '../../src/session/terminal/display.js';
import type { Entity } from '../../src/world/entity.js';
import { TELNET } from '../support/client.js';
import { exit, room, rooms } from '../support/entities.js';
import { buildingIn, TestServer } from '../support/server.js';

const NAWS = 31;
const PROMPT = '[Area 1 100]> ';
const twenty = rooms(...Array.from({ length: 20 }, (_, n) => 100 + n));

async function inWindow(columns: number, rows: number, entities: Entity[] = twenty) {
  const server = await TestServer.start(entities);
  const client = server.telnet();
  await client.logsIn('Ann');
  client.negotiates(TELNET.WILL, NAWS);
  client.subnegotiates(NAWS, [columns >> 8, columns & 255, rows >> 8, rows & 255]);
  return Object.assign(client, { server });
}

test('a long reply comes a page at a time, and all of it comes', async () => {
  const whole = await (await buildingIn(twenty)).types('rlist 1');
  const ann = await inWindow(80, 10);
  const pages = [await ann.types('rlist 1')];
  expect(ann.prompt).toBe('[13 more lines: Enter, or q] ');
  pages.push(await ann.types(''), await ann.types(''));
  expect(pages.map((page) => page.split('\n').length)).toEqual([8, 8, 5]);
  expect(pages.join('\n')).toBe(whole);
  expect(ann.prompt).toBe(PROMPT);
});

test('a single last line is not held back', async () => {
  expect(await (await inWindow(80, 22)).types('rlist 1')).toContain('20 rooms');
});

test('at the pager, q stops and any other line is a command', async () => {
  const ann = await inWindow(80, 10);
  expect(await ann.types('rlist 1', 'q')).toBe('');
  expect(ann.prompt).toBe(PROMPT);
  await ann.types('rlist 1', 'goto 105');
  expect(ann.prompt).toBe('[Area 1 105]> ');
});

test('neither a paste nor a draft is paged, so their empty lines and q are kept', async () => {
  const ann = await inWindow(80, 6);
  const text = ['one', '', 'q', 'four', 'five', 'six'];
  const answers = await ann.pastes(['rlist 1', 'redit', '', 'desc', ...text]);
  expect(answers[0]).toContain('20 rooms');
  expect(answers[2]).toMatch(/^Vnum:/);
  await ann.types('.s', '', '.s', 'q', '@');
  expect(ann.server.room(100).description).toBe(`${text.join('\n')}\n\nq\n`);
});

test('a notice leaves the pager where it was', async () => {
  const ann = await inWindow(80, 10);
  const bob = await ann.server.builder('Bob');
  await ann.types('rlist 1');
  await bob.types('immtalk Hello');
  expect(await ann.types('')).toMatch(/Hello.*\n\[13 more lines: Enter, or q\] \[ {2}108\]/);
});

test('a colour stops before the pager, and goes on after it', async () => {
  const ann = await inWindow(80, 6, [room(100, { description: '{ra\nb\nc\nd\ne{x\n' })]);
  expect(await ann.types('colour on', 'look')).toContain('c\x1b[0m');
  expect(await ann.types('')).toContain('\x1b[0;31md');
});

test('there is no pager with no height, once NAWS is withdrawn, or when it is turned off', async () => {
  expect(await (await inWindow(80, 0)).types('rlist 1')).toContain('20 rooms');
  expect(await (await inWindow(80, 10)).types('pager off', 'rlist 1')).toContain('20 rooms');
  const ann = await inWindow(80, 10);
  ann.negotiates(TELNET.WONT, NAWS);
  expect(await ann.types('rlist 1')).toContain('20 rooms');
});

test('lists and prose fit the window, and follow a resize', async () => {
  const ann = await inWindow(40, 1000);
  const firstRow = async () => (await ann.types('rlist')).split('\n')[0]!.match(/Room/g)!.length;
  for (const line of ['rlist', 'commands', 'help', 'help check', 'check rules', 'map', 'look']) {
    const lines = (await ann.types(line)).split('\n');
    expect(lines.filter((it) => it.length > 39)).toEqual([]);
  }
  expect(await firstRow()).toBe(2);
  ann.subnegotiates(NAWS, [0, 255, 0, 80]);
  expect(await firstRow()).toBe(14);
});

test('folding loses no character, and no row is too wide', () => {
  const piece = fc.constantFrom(' ', '   ', 'a', 'word', '.', '門', 'é', 'x'.repeat(30));
  fc.assert(
    fc.property(
      fc.array(piece, { size: 'medium' }),
      fc.integer({ min: 20, max: 60 }),
      (pieces, width) => {
        const rows = wrapLine(pieces.join(''), width);
        expect(rows.join('').replaceAll(' ', '')).toBe(pieces.join('').replaceAll(' ', ''));
        expect(rows.filter((row) => widthOf(row) > width)).toEqual([]);
      },
    ),
  );
  expect(wrapLine(' 1. It ends.  And then it goes on.', 22)).toEqual([
    ' 1. It ends.  And then',
    '    it goes on.',
  ]);
  expect(wrapLine('name  what it is for, at length', 22)).toEqual([
    'name  what it is for,',
    '      at length',
  ]);
});

test('a screen reader gets words for a map, and one item to a line', async () => {
  const ann = await inWindow(200, 0, [
    room(100, { exits: { north: exit(101, { flags: ['closed', 'door'] }) } }),
    room(101, { name: '{RLoft{x', exits: { south: exit(100), east: exit(102) } }),
    room(102),
  ]);
  ann.negotiates(TELNET.WILL, 24);
  for (const answer of ['MUDLET', 'ANSI', 'MTTS 69']) ann.subnegotiates(24, `\0${answer}`);
  expect((await ann.types('map')).split('\n')).toEqual([
    'You are in room 100, Room 100: north leads to 101 (closed door).',
    'Room 101, Loft: east leads to 102 (one way); south leads to 100.',
    'Room 102, Room 102: no exits.',
  ]);
  expect((await ann.types('rlist')).split('\n')).toHaveLength(4);
  expect(await ann.types('screenreader off', 'map')).toContain('[100@]');
});
