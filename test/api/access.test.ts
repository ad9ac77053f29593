import { once } from 'node:events';
import { expect, test } from 'vitest';
import WebSocket from 'ws';
import { make } from '../../src/world/entity.js';
import { apiOf } from '../support/api.js';
import { olc, serving } from '../support/cli.js';
import { PASSWORD } from '../support/client.js';
import { area } from '../support/entities.js';
import { filesIn, scratch } from '../support/folders.js';
import { MILL } from '../support/rom-area.js';
import { TestServer } from '../support/server.js';

const oneOfEach = () => [
  area(100, { vnums: { low: 100, high: 199 } }),
  ...(['room', 'mob', 'object', 'mobprog', 'objprog', 'roomprog'] as const).map((kind) =>
    make(kind, { vnum: 100, area: 100 }),
  ),
  ...(['help', 'social'] as const).map((kind) => make(kind, { id: 100, area: 100 })),
];

async function routesOf(server: TestServer) {
  const { paths } = (await (await apiOf(server, 'Ann'))('GET', '/openapi.json')).body;
  return Object.entries(paths).flatMap(([path, methods]) =>
    Object.keys(methods as object).map((method) => [
      method.toUpperCase(),
      path.replace('/api', '').replace('{kind}', 'room').replace(/{\w+}/g, '100'),
    ]),
  );
}

test('no route but login answers without credentials', async () => {
  const server = await TestServer.start(oneOfEach());
  const [routes, nobody] = [await routesOf(server), await apiOf(server)];
  expect(routes.length).toBeGreaterThan(60);
  for (const [method, path] of routes.filter(([, path]) => path !== '/login')) {
    expect((await nobody(method, path)).status, `${method} ${path}`).toBe(401);
    expect((await nobody(method, path, undefined, { authorization: 'Bearer olc_x' })).status).toBe(
      401,
    );
  }
});

test('no route lets a builder change an area that they lack', async () => {
  const server = await TestServer.start(oneOfEach());
  const [before, zed] = [server.snapshot(), await apiOf(server, 'Zed')];
  const bodies = {
    '/areas': {},
    '/desk/draft': { title: 'The description of room 100', text: 'Mine' },
    '/asave': { areas: [100] },
    '/commands': { lines: ['redit 100', 'name Mine'] },
  };
  const answers = {};
  for (const [method, path] of (await routesOf(server)).filter(([method]) => method !== 'GET')) {
    const body =
      method === 'DELETE' ? undefined : (bodies[path] ?? (method === 'POST' ? { area: 100 } : {}));
    const { status } = await zed(method, path, body);
    if (status !== 403) answers[`${method} ${path}`] = status;
  }
  expect(answers).toEqual({
    'POST /login': 400,
    'POST /logout': 204,
    'POST /commands': 200,
    'PUT /desk/draft': 409,
  });
  expect((await zed('GET', '/export')).status).toBe(403);
  expect(server.snapshot()).toEqual(before);
});

test("the page's login works only from the page, and ends with logout", async () => {
  const server = await TestServer.start(oneOfEach());
  const [api, own] = [await apiOf(server), `http://127.0.0.1:${server.listening.httpPort}`];
  const logIn = (password, origin) => api('POST', '/login', { name: 'ann', password }, { origin });
  expect((await logIn('wrong', own)).status).toBe(401);
  expect((await logIn(PASSWORD, 'http://other.example')).status).toBe(403);
  const cookie = (await logIn(PASSWORD, own)).headers.get('set-cookie')!.split(';')[0];
  const rename = async (headers) =>
    (await api('PATCH', '/rooms/100', { name: 'x' }, { cookie, ...headers })).status;
  expect([
    await rename({}),
    await rename({ origin: 'http://other.example' }),
    await rename({ origin: own }),
  ]).toEqual([403, 403, 200]);

  const socket = (origin) =>
    new WebSocket(`${own.replace('http', 'ws')}/ws`, { origin, headers: { cookie } });
  await expect(once(socket('http://other.example'), 'open')).rejects.toThrow('403');
  expect(String((await once(socket(own), 'message'))[0])).toContain('Welcome, Ann');

  await api('POST', '/logout', undefined, { cookie, origin: own });
  expect((await api('GET', '/me', undefined, { cookie })).status).toBe(401);
});

test('while a server has the world, tokens come and go, and import and run go through it', async () => {
  const data = scratch();
  const { httpPort, stop } = await serving(data);
  const run = (line: string, more = {}) => olc([...line.split(' '), '--data', data], more);
  const { out, err } = await run('user token Admin');
  const token = out.trim();
  const read = (path) =>
    fetch(`http://127.0.0.1:${httpPort}/api${path}`, {
      headers: { authorization: `Bearer ${token}` },
    });
  expect(Object.values(filesIn(data, 'latin1')).join()).not.toContain(token);

  expect((await run('import mill.are', { cwd: scratch({ 'mill.are': MILL }) })).out).toContain(
    'Imported 1 area',
  );
  const typed = await run('run - --as Admin', { input: 'redit 500\nname Weir\nxyzzy\n' });
  expect(typed).toMatchObject({ status: 1, err: expect.stringContaining('-:3: stopped') });
  expect(await (await read('/rooms/500')).json()).toMatchObject({ name: 'Weir' });

  await run(/user revoke .*/.exec(err)![0]);
  expect((await read('/me')).status).toBe(401);
  expect(await stop('SIGTERM')).toBe(0);
});
