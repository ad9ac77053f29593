// Origins, conditional requests, errors and the OpenAPI description.
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { apiOf } from '../support/api.js';
import { olc, serving } from '../support/cli.js';
import { PASSWORD, SocketClient } from '../support/client.js';
import { room } from '../support/entities.js';
import { scratch } from '../support/folders.js';
import { TestServer } from '../support/server.js';

const [HOSTED, OTHER] = ['https://client.example', 'https://other.example'];

async function withCookie(origins?: string[]) {
  const server = await TestServer.start([room(100)], { origins });
  const { httpPort } = server.listening;
  const [api, own] = [await apiOf(server), `http://127.0.0.1:${httpPort}`];
  const login = await api('POST', '/login', { name: 'Ann', password: PASSWORD }, { origin: own });
  const cookie = login.headers.get('set-cookie')!.split(';')[0]!;
  const socketFrom = (origin: string) => SocketClient.sending(httpPort, { origin, cookie });
  return { api, own, cookie, socketFrom };
}

test.for([HOSTED, '*'])(
  'with %s allowed, a hosted client logs in, but not by cookie',
  async (it) => {
    const { api, own, cookie, socketFrom } = await withCookie([it]);
    const hosted = await socketFrom(HOSTED);
    await hosted.answer();
    expect(hosted.prompt).toBe('Name: ');
    expect(await hosted.types('Bob', PASSWORD)).toContain('Welcome, Bob');
    expect(await (await socketFrom(own)).answer()).toContain('Welcome, Ann');
    expect((await api('GET', '/me', undefined, { cookie, origin: HOSTED })).status).toBe(403);
    const login = await api(
      'POST',
      '/login',
      { name: 'Ann', password: PASSWORD },
      { origin: HOSTED },
    );
    expect(login.status).toBe(403);
  },
);

test('an origin that is not listed is refused', async () => {
  const { socketFrom } = await withCookie([HOSTED]);
  for (const origin of [OTHER, 'http://client.example', `${HOSTED}:444`, `${HOSTED}.test`, 'null'])
    await expect(socketFrom(origin), origin).rejects.toThrow('403');
  await expect((await withCookie()).socketFrom(HOSTED)).rejects.toThrow('403');
});

test('--allow-origin takes origins as an admin would write them, and nothing else', async () => {
  const { httpPort } = await serving(
    scratch(),
    '--allow-origin',
    'HTTPS://Client.Example:443/, app://mud',
  );
  for (const origin of [HOSTED, 'app://mud']) await SocketClient.sending(httpPort, { origin });
  for (const wrong of ['client.example', 'localhost:8080', `${HOSTED}/play`, 'https://*.example']) {
    const { status, err } = await olc(['serve'], { env: { OLC_ALLOW_ORIGIN: wrong } });
    expect({ status, err }).toEqual({
      status: 2,
      err: expect.stringContaining('such as https://'),
    });
  }
});

async function annsApi() {
  const server = await TestServer.start([room(100, { name: 'Hall' })]);
  return { server, api: await apiOf(server, 'Ann') };
}

test('a read with If-None-Match gets 304 until what it reads has changed', async () => {
  const { api } = await annsApi();
  for (const path of ['/rooms/100', '/rooms', '/history/room/100']) {
    const etag = (await api('GET', path)).headers.get('etag')!;
    for (const method of ['GET', 'HEAD']) {
      for (const tags of [etag, `W/${etag}`, `"a,b" , ${etag}`, '*']) {
        const { status, headers, bytes } = await api(method, path, undefined, {
          'if-none-match': tags,
        });
        expect([status, headers.get('etag'), bytes.length], `${method} ${path} ${tags}`).toEqual([
          304,
          etag,
          0,
        ]);
      }
    }
    await api('PATCH', '/rooms/100', { name: path });
    expect((await api('GET', path, undefined, { 'if-none-match': etag })).status).toBe(200);
    expect((await api('GET', path, undefined, { 'if-match': etag })).status).toBe(412);
  }
  expect((await api('GET', '/rooms/101', undefined, { 'if-none-match': '*' })).status).toBe(404);
});

test.for(['PUT', 'PATCH', 'DELETE'])('a %s whose condition fails gets 412', async (method) => {
  const { server, api } = await annsApi();
  const etag = (await api('GET', '/rooms/100')).headers.get('etag')!;
  const change = async (headers: object) =>
    (await api(method, '/rooms/100', method === 'DELETE' ? undefined : { name: 'Shed' }, headers))
      .status;
  for (const headers of [
    { 'if-none-match': '*' },
    { 'if-none-match': `W/${etag}` },
    { 'if-match': `W/${etag}` },
    { 'if-match': '"a,*,b"' },
    { 'if-match': etag, 'if-none-match': etag },
  ])
    expect(await change(headers), JSON.stringify(headers)).toBe(412);
  expect(server.room(100).name).toBe('Hall');
  expect(await change({ 'if-match': `"a", ${etag}`, 'if-none-match': '"a"' })).toBeLessThan(300);
});

test.for<[string, string, number]>([
  ['a bad escape', 'GET /api/rooms/%zz HTTP/1.1', 400],
  ['half a character', 'GET /%c3 HTTP/1.1', 400],
  ['a long parameter', `GET /api/rooms/${'1'.repeat(200)} HTTP/1.1`, 414],
  ['a space', 'GET /api/rooms/1 2 HTTP/1.1', 400],
  ['a bad header', 'GET /api/rooms HTTP/1.1\r\nno colon', 400],
  ['long headers', `GET /api/rooms HTTP/1.1\r\nx: ${'x'.repeat(17_000)}`, 431],
])('a request with %s is answered with problem+json', async ([, start, status]) => {
  const socket = connect((await TestServer.start()).listening.httpPort, '127.0.0.1');
  socket.write(`${start}\r\nhost: olc\r\nconnection: close\r\n\r\n`);
  const [head, body] = (await text(socket)).split('\r\n\r\n');
  expect(head).toContain(`HTTP/1.1 ${status} `);
  expect(head).toContain('content-type: application/problem+json');
  expect(JSON.parse(body!)).toMatchObject({ status, detail: expect.any(String) });
});

interface Operation {
  parameters?: { in: string; name: string }[];
  responses: Record<string, { content?: object; headers?: object }>;
}

async function operationsOf(api: Awaited<ReturnType<typeof apiOf>>) {
  const { paths } = (await api('GET', '/openapi.json')).body;
  return Object.entries<Record<string, Operation>>(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({
      ...operation,
      name: `${method.toUpperCase()} ${path}`,
      method: method.toUpperCase(),
      path: path.replace('{kind}', 'room').replace(/{\w+}/g, /area|map/.test(path) ? '1' : '100'),
    })),
  );
}

const DEPTH = 50_000;
const NESTED = [
  `${'{"a":'.repeat(DEPTH)}1${'}'.repeat(DEPTH)}`,
  '['.repeat(DEPTH) + ']'.repeat(DEPTH),
];

async function requester(server: TestServer) {
  const { accounts, tokens } = server.workshop;
  const { token } = await tokens.issue((await accounts.find('Ann'))!);
  return (method: string, path: string, body?: string, type = 'application/json') =>
    fetch(`http://127.0.0.1:${server.listening.httpPort}${path}`, {
      method,
      body,
      headers: { authorization: `Bearer ${token}`, ...(body && { 'content-type': type }) },
    });
}

test('a deeply nested body gets 400 from every route that takes a body', async () => {
  const { server, api } = await annsApi();
  const [send, before] = [await requester(server), server.snapshot()];
  const operations = (await operationsOf(api)).filter(({ method }) => method !== 'GET');
  expect(operations.length).toBeGreaterThan(40);
  for (const { method, path } of operations) {
    for (const nested of NESTED) {
      const type = method === 'PATCH' ? 'application/merge-patch+json' : undefined;
      const response = await send(method, path, `{"exits":${nested}}`, type);
      expect(await response.json(), `${method} ${path}`).toMatchObject({
        status: 400,
        detail: expect.stringContaining('nested'),
      });
    }
  }
  expect(server.snapshot()).toEqual(before);
});

test('and deeply nested JSON in an uploaded file gets 422', async () => {
  const { api } = await annsApi();
  const files = NESTED.map((nested, at) => ({
    name: `${at}.json`,
    base64: btoa(`{"olc":1,"area":{"name":${nested}},"rooms":[{"vnum":5,"kept":${nested}}]}`),
  }));
  expect((await api('POST', '/import', { files })).status).toBe(422);
});

test('OpenAPI gives every route a success, and the one that it really answers with', async () => {
  const { server, api } = await annsApi();
  const [send, operations] = [await requester(server), await operationsOf(api)];
  const successesOf = ({ responses }: Operation) =>
    Object.entries(responses).flatMap(([status, { content }]) =>
      status.startsWith('2') ? [[Number(status), Object.keys(content ?? {})[0]]] : [],
    );
  expect(operations.filter((it) => successesOf(it).length !== 1).map(({ name }) => name)).toEqual(
    [],
  );

  await (await server.builder()).types('redit 100', 'desc');
  const { title } = (await api('GET', '/desk')).body.draft;
  const calls: [string, string?, object?][] = [
    ...['export', 'events', 'desk', 'formats', 'openapi.json', 'map/{id}', 'form/{kind}/{id}'].map(
      (path): [string] => [`GET /api/${path}`],
    ),
    ['PUT /api/desk/draft', '', { title, text: 'Dust.' }],
    ['POST /api/rooms', '', { area: 1 }],
    ['DELETE /api/rooms/{id}', '?force=true'],
    ['POST /api/logout'],
  ];
  for (const [name, query = '', body] of calls) {
    const operation = operations.find((it) => it.name === name)!;
    const response = await send(operation.method, operation.path + query, JSON.stringify(body));
    await response.body?.cancel();
    const type = response.headers.get('content-type')?.split(';')[0];
    expect(successesOf(operation), name).toEqual([[response.status, type]]);
    expect(Object.keys(operation.responses[response.status]!.headers ?? {}), name).toEqual(
      expect.arrayContaining(['ETag', 'Location'].filter((it) => response.headers.has(it))),
    );
  }
});

test('OpenAPI names the conditional headers, and their statuses', async () => {
  const operations = await operationsOf((await annsApi()).api);
  const ofRoom = operations.filter(({ name }) => name.endsWith('/api/rooms/{id}'));
  expect(ofRoom).toHaveLength(4);
  for (const { method, parameters = [], responses } of ofRoom) {
    expect(parameters.flatMap((it) => (it.in === 'header' ? it.name : []))).toEqual([
      'If-Match',
      'If-None-Match',
    ]);
    expect(['304' in responses, '412' in responses]).toEqual([method === 'GET', true]);
  }
});
