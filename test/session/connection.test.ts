import { describe, expect, test } from 'vitest';
import { room } from '../support/entities.js';
import { buildingIn, TestServer } from '../support/server.js';

describe.each(['telnet', 'webSocket'] as const)('over %s', (kind) => {
  async function connected() {
    const server = await TestServer.start([room(100)]);
    return server.builder('ann', await server[kind]());
  }

  test('a builder logs in, and the prompt says where they are and what is open', async () => {
    const ann = await connected();
    expect(ann.welcome).toContain('Room 100');
    expect(ann.prompt).toBe('[Area 1 100]> ');
    await ann.types('medit create');
    expect(ann.prompt).toBe('[Area 1 100][medit 100]> ');
    await ann.types('done');
    expect(ann.prompt).toBe('[Area 1 100]> ');
  });

  test('one write of 200 lines runs whole and in order, with a prompt for each', async () => {
    const ann = await connected();
    const text = Array.from({ length: 200 }, (_, n) =>
      n % 50 === 49 ? '' : `Line ${n}, café 門\tend`,
    );
    const answers = await ann.pastes(['redit', 'desc', ...text, '@', 'name After']);
    expect(answers.at(-1)).toMatch(/^Room 100 name: After/);
    expect(ann.server.room(100).description).toBe(`${text.join('\n')}\n`);
  });

  test('a line that is too long is refused, and the next one runs', async () => {
    const ann = await connected();
    const answers = await ann.pastes([
      'redit',
      `name ${'x'.repeat(20_000)}`,
      `name ${'y'.repeat(2000)}`,
    ]);
    expect(answers[1]).toMatch(/longer than 16384 bytes/);
    expect(ann.server.room(100).name).toBe('y'.repeat(2000));
  });

  test('quit closes the link, and the lines behind it do not run', async () => {
    const ann = await connected();
    await ann.types('redit');
    ann.send('quit\r\nname Too late\r\n');
    await ann.closed;
    expect(ann.unprompted).toContain('Goodbye');
    expect(ann.server.room(100).name).toBe('Room 100');
  });
});

test('a WebSocket message needs no line ending, and an empty one is an empty line', async () => {
  const server = await TestServer.start([room(100)]);
  const ann = await server.builder('Ann', await server.webSocket());
  ann.send('redit');
  ann.send('');
  await ann.answer();
  expect(await ann.answer()).toMatch(/^Vnum: +\[100\]/);
});

test('/healthz answers', async () => {
  const { listening } = await TestServer.start();
  expect(await (await fetch(`http://127.0.0.1:${listening.httpPort}/healthz`)).json()).toEqual({
    status: 'ok',
  });
});

test('a wrong name and a wrong password look alike, and the third closes the link', async () => {
  const client = (await TestServer.start()).telnet();
  expect(await client.logsIn('Nobody')).toBe(await client.types('Ann', 'wrong'));
  await client.types('Ann');
  client.send('wrong again\r\n');
  await client.closed;
  expect(client.unprompted).toContain('do not match. Goodbye.');
});

test("control bytes reach neither the world nor another's terminal", async () => {
  const ann = await buildingIn(room(100), room(101, { name: 'Imported\x1b[2J\x07\x9b' }));
  await ann.types('redit 100', 'name A\x1b[31m\x07B\x00X\bC\u202e\ufdd1');
  expect(ann.server.room(100).name).toBe('ABC');
  expect(await ann.types('goto 101')).toMatch(/^Imported\[2J \[Room 101\]/);
});

test('a builder can start from a world with no rooms', async () => {
  const ann = await buildingIn();
  await ann.isRefused('look', /no rooms yet/);
  await ann.types('aedit create', 'redit create');
  expect(ann.prompt).toBe('[New area 19000][redit 19000]> ');
});

describe('a draft is still open', () => {
  async function drafting() {
    const ann = await buildingIn(room(100, { description: 'Old.\n' }));
    await ann.types('redit', 'desc', '.c', 'Half done');
    return ann;
  }

  async function finishes(server: TestServer) {
    expect(server.room(100).description).toBe('Old.\n');
    const again = await server.builder();
    expect(again.welcome).toMatch(/back in your draft[^]*1\. Half done/);
    await again.types('and whole.', '@');
    expect(server.room(100).description).toBe('Half done\nand whole.\n');
    expect(again.prompt).toContain('[redit 100]');
  }

  test('after the link drops', async () => {
    const ann = await drafting();
    ann.drop();
    await finishes(ann.server);
  });

  test('after a restart', async () => {
    const { server } = await drafting();
    await server.restart();
    await finishes(server);
  });

  test('for a second login, which takes the session over', async () => {
    const ann = await drafting();
    await finishes(ann.server);
    await ann.closed;
    expect(ann.unprompted).toContain('logged in elsewhere');
  });
});
