// Telnet as RFC 854 and RFC 1143 have it, and the keys that a terminal sends as escape sequences.
import { expect, test } from 'vitest';
import { MAX_LINE_BYTES } from '../../src/limits.js';
import { PASSWORD, TELNET, type TelnetClient } from '../support/client.js';
import { room } from '../support/entities.js';
import { buildingIn, TestServer } from '../support/server.js';

const { IAC, DO, DONT, WILL, WONT } = TELNET;
const [ECHO, AYT, EC, EL] = [1, 246, 247, 248];

/** What the server has said about echo, in order. */
const echoWords = ({ raw }: TelnetClient) =>
  [...raw.keys()]
    .filter((at) => raw[at] === IAC && raw[at + 2] === ECHO)
    .flatMap((at) => ({ [WILL]: 'WILL', [WONT]: 'WONT' })[raw[at + 1]!] ?? []);

async function atNamePrompt() {
  const client = (await TestServer.start([room(100)])).telnet();
  await client.answer();
  return client;
}

// A number is sent about ECHO, and a string is typed.
test.for<[string, (number | string)[], string[]]>([
  ['an unasked DO is refused', [DO, ''], ['WONT']],
  ['an unasked DONT changes nothing', [DONT, ''], []],
  ['an answer is not answered', ['Ann', DO, DO, PASSWORD, DONT, ''], ['WILL', 'WONT']],
  ['nor is a late one', ['Ann', PASSWORD, DO, DONT, ''], ['WILL', 'WONT']],
  ['DO after a login is refused', ['Ann', DO, PASSWORD, DONT, DO, ''], ['WILL', 'WONT', 'WONT']],
  ['a refused offer is not withdrawn', ['Ann', DONT, PASSWORD], ['WILL']],
  ['DO after a late refusal', ['Ann', PASSWORD, DONT, DO, ''], ['WILL', 'WONT', 'WONT']],
  ['DONT while it is on is confirmed once', ['Ann', DO, DONT, DONT, PASSWORD], ['WILL', 'WONT']],
  [
    'late answers do not end a second hiding',
    ['Ann', 'wrong', 'Ann', DO, DONT, DO, PASSWORD],
    ['WILL', 'WONT', 'WILL', 'WONT'],
  ],
])('ECHO: %s', async ([, steps, expected]) => {
  const client = await atNamePrompt();
  for (const step of steps) {
    if (typeof step === 'number') client.negotiates(step, ECHO);
    else await client.types(step);
  }
  expect(echoWords(client)).toEqual(expected);
});

const bytesOf = (parts: (string | number[])[]) => Buffer.concat(parts.map((it) => Buffer.from(it)));
const [ERASE, ERASE_LINE] = [
  [IAC, EC],
  [IAC, EL],
];

test('Erase Character and Erase Line edit the line that is being typed', async () => {
  const ann = await buildingIn(room(100));
  await ann.types('redit');
  for (const [name, ...parts] of [
    ['Hall', 'name Halx', ERASE, 'l'],
    ['Cafe', 'name Café門😀', ERASE, ERASE, ERASE, 'e'],
    ['Cafés', 'name Caf', [0xe9, 0xa3], ERASE, 's'],
    ['First', ERASE, 'name First'],
    ['Shed', 'name Barn', ERASE_LINE, 'name Shed'],
    ['Short', 'x'.repeat(MAX_LINE_BYTES + 1), ERASE_LINE, 'name Short'],
  ]) {
    ann.send(bytesOf([...parts, '\r\n']));
    await ann.answer();
    expect(ann.server.room(100).name).toBe(name);
  }
});

test('they work on a password too', async () => {
  const client = await atNamePrompt();
  await client.types('Ann');
  client.send(bytesOf(['oops', ERASE_LINE, `${PASSWORD}x`, ERASE, '\r\n']));
  expect(await client.answer()).toContain('Welcome, Ann');
});

test('Are You There is answered, and the line goes on', async () => {
  const ann = await buildingIn(room(100));
  await ann.types('redit');
  ann.send(bytesOf(['name Ha', [IAC, AYT], 'll\r\n']));
  expect(await ann.answer()).toContain('[olc is here]');
  expect(ann.server.room(100).name).toBe('Hall');
});

const KEYS = [
  'OA',
  'OD',
  'OP',
  'Op',
  'O2Q',
  'O1;5C',
  '[A',
  '[1;5C',
  '[3~',
  '[[A',
  '[a',
  '[3$',
  '[5^',
];

test.for(['telnet', 'webSocket'] as const)('over %s, no part of a key is text', async (door) => {
  const server = await TestServer.start([room(100)]);
  const ann = await server.builder('Ann', await server[door]());
  await ann.types('redit', 'desc', ...KEYS.map((key) => `Old\x1b${key}Oak`), '@');
  expect(server.room(100).description).toBe('OldOak\n'.repeat(KEYS.length));
});
