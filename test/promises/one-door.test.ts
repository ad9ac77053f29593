import { describe, expect, test, vi } from 'vitest';
import { HISTORY_PAGE_BYTES, MAX_RECORD_BYTES } from '../../src/limits.js';
import { Database } from '../../src/store/database.js';
import { make } from '../../src/world/entity.js';
import { apiOf } from '../support/api.js';
import { area, exit, mob, object, room } from '../support/entities.js';
import { buildingIn, TestServer } from '../support/server.js';

async function calling(name: string, entities, dialect = 'rom') {
  const server = await TestServer.start(entities, { dialect });
  const api = await apiOf(server, name);
  const isRefused = async (request: string, body: unknown, why: string | RegExp, status = 422) => {
    const [before, [method, path]] = [server.snapshot(), request.split(' ')];
    const answer = await api(method, path, body);
    expect([answer.status, answer.body.detail], request).toEqual([
      status,
      expect.stringMatching(why),
    ]);
    expect(server.snapshot()).toEqual(before);
  };
  return { server, api, isRefused };
}

describe('helps and socials', () => {
  const own = [
    area(1, { builders: ['Tam'] }),
    room(100),
    make('help', { id: 1, area: 1, keywords: 'MILL' }),
  ];

  test('a trainee can neither make nor rename one in their own area, but can write its text', async () => {
    const { server, api, isRefused } = await calling('Tam', own);
    await isRefused('POST /helps', { area: 1, keywords: 'GREETING' }, /security 9/, 403);
    await isRefused('POST /socials', { area: 1, name: 'smile' }, /security 9/, 403);
    await isRefused('PATCH /helps/1', { keywords: 'GREETING' }, /security 9/, 403);
    const tam = await server.builder('Tam');
    await tam.types('hedit mill');
    await tam.isRefused('keyword greeting', /security 9/);
    expect((await api('PATCH', '/helps/1', { text: 'It grinds.\n' })).status).toBe(200);
  });

  test('one who may edit the shared file can', async () => {
    const shared = area(2, { vnums: null, filename: 'help.are', builders: ['Tam'] });
    const { server, api } = await calling('Tam', [...own, shared]);
    expect((await api('POST', '/helps', { area: 1, keywords: 'ONE' })).status).toBe(201);
    expect(await (await server.builder('Tam')).types('hedit create two')).toMatch(/^Created/);
  });

  test('nobody turns an area into the shared file', async () => {
    const { isRefused } = await calling('Tam', [own[0]]);
    await isRefused('PATCH /areas/1', { vnums: null, filename: 'help.are' }, /without vnums/);
  });

  test('each has a name of its own, in a form that files can hold', async () => {
    const { isRefused } = await calling('Ann', own);
    await isRefused('POST /helps', { area: 1 }, /cannot be empty/);
    await isRefused('POST /helps', { area: 1, keywords: 'mill' }, /exists already/);
    await isRefused('POST /helps', { area: 1, keywords: '$' }, /cannot begin with/);
    await isRefused('POST /socials', { area: 1, name: '#0' }, /one word/);
  });
});

describe('ids', () => {
  test('are given in order', async () => {
    const { isRefused } = await calling('Ann', [room(100)]);
    const id = 2 ** 31 - 1;
    await isRefused('POST /helps', { id, area: 1, keywords: 'X' }, /the next is 1/);
    await isRefused('POST /socials', { id, area: 1, name: 'x' }, /the next is 1/);
    await isRefused('POST /areas', { id }, /the next is 2/);
  });

  test('are still given in a stored world that has the highest', async () => {
    const ann = await buildingIn(
      room(100),
      make('help', { id: 2 ** 31 - 1, area: 1, keywords: 'X' }),
    );
    expect(await ann.types('hedit create one')).toMatch(/^Created/);
  });

  test("vnum 0 is the Circle family's alone", async () => {
    const { isRefused } = await calling('Ann', [area(1, { vnums: { low: 0, high: 99 } })]);
    await isRefused('POST /rooms', { vnum: 0 }, /lowest vnum/);
  });
});

test.each(['rom', 'tbamud', 'wander'])(
  'in %s, new things start alike through each door',
  async (dialect) => {
    const { server, api } = await calling('Ann', [room(100)], dialect);
    const typed = await (await TestServer.start([room(100)], { dialect })).builder();
    await typed.types('medit create', 'mpedit create', 'aedit create');
    for (const kinds of ['mobs', 'mobprogs']) await api('POST', `/${kinds}`, { area: 1 });
    await api('POST', '/areas', {});
    expect(server.snapshot()).toEqual(typed.server.snapshot());
  },
);

test('no text takes control characters or our colour marks, wherever it stands', async () => {
  const { isRefused } = await calling('Ann', [room(100), mob(100)]);
  for (const bad of ['\x1b[31m', '\0', '\r', '\x9b', '\ufdd1', '\u202e', '\ud800']) {
    const [name, why] = [`a${bad}b`, /control characters.* U\+[\dA-F]{4}/];
    await isRefused('PATCH /rooms/100', { name }, why);
    await isRefused('PATCH /rooms/100', { extras: [{ keywords: 'x', text: name }] }, why);
    await isRefused('PATCH /rooms/100', { exits: { up: { to: 100, keywords: name } } }, why);
    await isRefused('PATCH /mobs/100', { shop: { messages: { sold: name } } }, why);
    await isRefused('POST /mobprogs', { area: 1, code: name }, why);
  }
  await isRefused('PATCH /rooms/100', { name: 'Two\nlines' }, /one line/);
});

test('no area takes the name of a file that the game uses, or of a device', async () => {
  const { server, api, isRefused } = await calling('Ann', [
    area(1, { filename: 'olc.hlp' }),
    room(100),
  ]);
  for (const filename of ['shutdown.txt', 'startup', 'notes.not', 'help.bak', 'core'])
    await isRefused('PATCH /areas/1', { filename }, /followed by ".are"/);
  await isRefused('POST /areas', { filename: 'NUL.are' }, /device/);
  const ann = await server.builder();
  await ann.types('aedit 1');
  await ann.isRefused('filename con', /device/);
  expect((await api('PATCH', '/areas/1', { name: 'Imported' })).status).toBe(200);
  await ann.types('filename new', 'undo');
  expect(server.area(1).filename).toBe('olc.hlp');
});

test('the API is refused what no command could do', async () => {
  const { isRefused } = await calling('Ann', [room(100), mob(100), object(100, { type: 'wand' })]);
  const trigger = { event: 'greet', program: 5000, argument: 'often' };
  await isRefused('PATCH /areas/1', { builders: ['Ann', 'ann'] }, /named twice/);
  await isRefused('PATCH /mobs/100', { act: ['sentinel'] }, /"npc". It cannot be cleared/);
  await isRefused('PATCH /mobs/100', { triggers: [trigger] }, /from 0 to 101/);
  await isRefused('PATCH /objects/100', { values: { key: 100 } }, /has no "key"/);
  await isRefused('PATCH /objects/100', { values: { charges: 'many' } }, /must be a number/);
  await isRefused('PATCH /rooms/100', { exits: { up: { flags: ['locked'] } } }, /needs "door"/);
  await isRefused('PATCH /rooms/100', { exits: { n: { to: 100 } } }, /as "north"/);
  await isRefused('PATCH /rooms/100', { resets: [{ type: 'other', line: 'S' }] }, /imported files/);
  await isRefused('PATCH /areas/1', { rulesOff: ['missing-target'] }, /always on/);
});

test('what came in odd can be edited, copied, renumbered, deleted and brought back', async () => {
  const odd = {
    level: 999,
    short: 'a \x1b[31mred one',
    race: 'gribbly',
    act: ['bit40'],
    hitDice: { count: 99_999, sides: 1, bonus: 0 },
    kept: { 'rom.tail': 'X 1' },
  };
  const door = exit(5000, { flags: ['locked', 'bit9'], key: 100 });
  const { server, api, isRefused } = await calling('Ann', [
    room(100, { exits: { north: door } }),
    room(101),
    mob(100, odd),
    mob(101),
    object(100),
  ]);
  const [start, ann] = [server.snapshot(), await server.builder()];
  const script =
    'medit 100; act sentinel; level 5; medit 101; copy 100; renumber mob 100 150; delete; redit 100; north name gate; north link 101';
  const revisions: string[] = [];
  server.workshop.listeners.add(({ command }) => void revisions.push(command));
  await ann.types(...script.split('; '));
  expect(revisions).toHaveLength(7);
  const edited = { short: 'a big \x1b[31mred one', hitDice: { sides: 2 } };
  expect((await api('PATCH', '/mobs/150', edited)).status).toBe(200);
  await isRefused('PATCH /mobs/150', { short: '\x1b\x1b' }, /control characters/);
  await isRefused('PATCH /mobs/150', { hitDice: { count: 99_998 } }, /from 0 to 32767/);
  await ann.types('undo 8');
  expect(server.snapshot()).toEqual(start);
});

describe('a large record', () => {
  const extras = (count: number) =>
    Array.from({ length: count }, (_, at) => ({ keywords: `k${at}`, text: 'x'.repeat(60_000) }));

  test('cannot be grown past the limit through either door', async () => {
    const { server, isRefused } = await calling('Ann', [room(100, { extras: extras(4) })]);
    await isRefused(
      'PATCH /rooms/100',
      { extras: extras(5) },
      /at most 256 KB, .* room 100 .* 294 KB/,
    );
    const ann = await server.builder();
    await ann.types('redit', 'desc', ...Array(3).fill('y'.repeat(10_000)));
    await ann.isRefused('@', /at most 256 KB/);
    await ann.types('.ld 3', '@');
    expect(server.room(100).description).toHaveLength(20_002);
  });

  test('that came in larger can be edited and shrunk, and that can be undone', async () => {
    const ann = await buildingIn(room(100, { extras: extras(8) }));
    await ann.types('redit');
    await ann.isRefused('name A longer name', /at most 256 KB/);
    await ann.types('heal 1000', 'ed delete k0', 'undo');
    expect(ann.server.room(100)).toEqual(room(100, { extras: extras(8), healRate: 1000 }));
  });

  test('has its history read in pages', async () => {
    const { server, api } = await calling('Ann', [room(100, { extras: extras(8) })]);
    const [ann, bob] = [await server.builder(), await server.builder('Bob')];
    await ann.types('redit', 'name Mine');
    await bob.types('redit', 'name His');
    await bob.pastes(Array.from({ length: 20 }, (_, at) => `heal ${at}`));
    await ann.notices();

    const sizes: number[] = [];
    const query = Database.prototype.query;
    const spy = vi.spyOn(Database.prototype, 'query').mockImplementation(async function (
      this: Database,
      work,
    ) {
      const result = await query.call(this, work);
      sizes.push(
        JSON.stringify(result ?? null, (_, it) => (typeof it === 'bigint' ? 0 : it)).length,
      );
      return result;
    });
    expect((await ann.types('history room 100 500')).split('\n')).toHaveLength(24);
    expect(await ann.types('history room 100 2 before #4')).toMatch(/\n#3 .*\n#2 [^\n]*$/);
    expect(await ann.types('history area 1 before #2')).toMatch(/:\n#1 [^\n]*$/);
    expect(await ann.types('undo')).toMatch(/Bob has since changed the name/);
    expect(await ann.types('revert #1')).toMatch(/with the work of Bob/);
    const ids: number[] = [];
    for (let before = 1000; before;) {
      const { body, bytes } = await api('GET', `/history/room/100?limit=200&before=${before}`);
      expect(bytes.length).toBeLessThan(HISTORY_PAGE_BYTES + 5 * MAX_RECORD_BYTES);
      ids.push(...body.items.map(({ id }) => id));
      before = body.next;
    }
    spy.mockRestore();
    expect(ids).toEqual(Array.from({ length: 24 }, (_, at) => 24 - at));
    expect(Math.max(...sizes)).toBeGreaterThan(HISTORY_PAGE_BYTES / 2);
    expect(Math.max(...sizes)).toBeLessThan(HISTORY_PAGE_BYTES * 1.1);
    expect((await api('GET', '/history?area=1&limit=2&before=4')).body).toMatchObject({
      items: [{ id: 3 }, { id: 2 }],
      next: 2,
    });
  });
});
