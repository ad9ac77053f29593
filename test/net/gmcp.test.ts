import { expect, test } from 'vitest';
import { PASSWORD, TELNET } from '../support/client.js';
import { area, exit, room } from '../support/entities.js';
import { TestServer } from '../support/server.js';

const GMCP = 201;
const EDITING = '[Area 1 100][redit 100]> ';

/** A client that sends the bytes that Mudlet does. */
async function mudlet(description = 'Old.\n', modules = ['Room 1', 'IRE.Composer 1']) {
  const server = await TestServer.start([
    room(100, { name: '{RHall{x', description, exits: { north: exit(101), up: exit(null) } }),
    room(101, { flags: ['dark'] }),
  ]);
  const client = server.telnet();
  client.negotiates(TELNET.DO, GMCP);
  client.subnegotiates(GMCP, 'Core.Hello { "client": "Mudlet", "version": "4.18" }');
  client.subnegotiates(GMCP, `Core.Supports.Set ${JSON.stringify(modules)}`);
  await client.logsIn('Ann');
  return Object.assign(client, {
    server,
    told: (name: string) =>
      client
        .heardOf(GMCP)
        .flatMap((it) => (it.startsWith(`${name} `) ? it.slice(name.length + 1) : [])),
    saves(text: string) {
      const quoted = text.replace(/[\\"]/g, '\\$&').replaceAll('\n', '\\n');
      client.subnegotiates(GMCP, `IRE.Composer.SetBuffer${text && ` "${quoted}"`}`);
      return client.types('*s');
    },
    cancels: () => client.pastes(['*q', 'no']),
  });
}

test('Room.Info comes at login, on a move and on a change, and not otherwise', async () => {
  const ann = await mudlet();
  const infos = () => ann.told('Room.Info').map((body) => JSON.parse(body));
  expect(infos()).toEqual([
    {
      num: 100,
      name: 'Hall',
      area: 'Area 1',
      environment: 'inside',
      coords: '',
      details: [],
      exits: { n: 101 },
    },
  ]);
  await ann.types('look', 'north', 'redit', 'name Café');
  expect(infos()).toMatchObject([
    { num: 101, name: 'Room 101', details: ['dark'] },
    { num: 101, name: 'Café' },
  ]);
});

test('a client gets only the modules that it lists', async () => {
  const ann = await mudlet('Old.\n', ['Char 1']);
  await ann.types('redit', 'desc', '*s', '*q', 'no', '@');
  expect(ann.heardOf(GMCP)).toEqual([]);
  expect(ann.server.room(100).description).toBe('Old.\n*s\n*q\nno\n');
  ann.subnegotiates(GMCP, 'core.supports.add ["room 1"]');
  await ann.types('look');
  expect(ann.told('Room.Info')).toHaveLength(1);
  ann.subnegotiates(GMCP, 'Core.Supports.Remove ["Room"]');
  await ann.types('goto 101');
  expect(ann.heardOf(GMCP)).toEqual([]);
});

test('a ping is answered, nonsense is passed over, and neither uncovers a password', async () => {
  const client = (await TestServer.start([room(100)])).telnet();
  client.negotiates(TELNET.DO, GMCP);
  await client.answer();
  await client.types('Ann');
  const from = client.raw.length;
  for (const it of ['', 'Core.Supports.Add {', 'Core.Supports.Add [1]', 'X.Y 1', 'Core.Ping'])
    client.subnegotiates(GMCP, it);
  expect(await client.types(PASSWORD)).toContain('Room 100');
  expect(client.heardOf(GMCP)[0]).toBe('Core.Ping');
  expect(client.raw.indexOf('Core.Ping', from)).toBeLessThan(
    client.raw.indexOf(Buffer.of(TELNET.IAC, TELNET.WONT, 1), from),
  );
});

test.each([
  'A back\\slash, \\n that is no break, "quotes" and a\ttab.\n',
  '@\n.q\n*s\n\n~\n{Rcafé 門{x\n',
  `${'A long text, of more bytes than a line holds. 門\n'.repeat(1000)}`,
  '',
])('text %# goes to the pop-up editor and back unchanged', async (text) => {
  const ann = await mudlet();
  await ann.types('redit', 'desc');
  expect(await ann.saves(text)).toMatch(/^Stored the description/);
  expect(ann.prompt).toBe(EDITING);
  expect(ann.server.room(100).description).toBe(text);
  await ann.types('desc', '.s');
  const [first, second, ...others] = ann.told('IRE.Composer.Edit');
  expect(first).toBe('{"title":"The description of room 100","text":"Old.\\n"}');
  expect(JSON.parse(second!).text).toBe(text);
  expect(others).toEqual([]);
});

test('Cancel gives the draft up, and its "no" does not walk north', async () => {
  const ann = await mudlet();
  await ann.types('redit', 'desc');
  expect(await ann.cancels()).toEqual([expect.stringMatching(/^Draft given up/), '']);
  expect(await ann.cancels()).toEqual(['No draft is open.', '']);
  expect(ann.prompt).toBe(EDITING);
  expect(ann.server.room(100).description).toBe('Old.\n');
  await ann.types('done', 'no');
  expect(ann.prompt).toBe('[Area 1 101]> ');
});

test('a pasted description opens no window', async () => {
  const ann = await mudlet();
  await ann.pastes(['redit', 'desc', 'More.', '@']);
  expect(ann.told('IRE.Composer.Edit')).toEqual([]);
});

test.each([70_000, 600_000])(
  'a text of %i characters is refused, and the draft stays',
  async (size) => {
    const ann = await mudlet();
    await ann.types('redit', 'desc');
    expect(await ann.saves('x'.repeat(size))).toMatch(/at most 65536 characters/);
    expect(await ann.types('.s')).toContain('Old.');
  },
);

test('a text that is saved after its draft has closed can be recovered', async () => {
  const ann = await mudlet();
  await ann.types('redit', 'desc', '.q');
  expect(await ann.saves('Late.')).toContain('.recover');
  await ann.types('desc', '.recover', '@');
  expect(ann.server.room(100).description).toBe('Old.\nLate.\n');
});

test("a window left open for one room does not overwrite another's text", async () => {
  const ann = await mudlet();
  await ann.types('redit', 'desc', '.q', 'redit 101', 'desc');
  expect(await ann.saves('For the hall.')).toContain('another one');
  expect(ann.server.room(101).description).toBe('');
  expect(await ann.types('.s')).toContain('For the hall.');
});

test("saving over another builder's change asks first", async () => {
  const ann = await mudlet();
  await ann.types('redit', 'desc');
  await (await ann.server.builder('Bob')).types('redit 100', 'desc', 'By Bob.', '@');
  expect(await ann.saves('By Ann.')).toContain('Someone else has changed');
  await ann.types('keep');
  expect(ann.server.room(100).description).toBe('By Ann.\n');
});

test('Room.Info lists an exit to room 0, which the Circle family has', async () => {
  const rooms = [
    area(1, { vnums: { low: 0, high: 199 } }),
    room(0, { area: 1 }),
    room(100, { exits: { down: exit(0) } }),
  ];
  const client = (await TestServer.start(rooms, { dialect: 'circle' })).telnet();
  client.negotiates(TELNET.DO, GMCP);
  await client.logsIn('Ann');
  await client.types('goto 100');
  expect(client.heardOf(GMCP).at(-1)).toContain('"exits":{"d":0}');
});
