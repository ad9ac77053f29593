import { once } from 'node:events';
import { describe, expect, test, vi } from 'vitest';
import { networkOf, plainAddress } from '../../src/net/address.js';
import { apiOf } from '../support/api.js';
import { PASSWORD, SocketClient, TelnetClient } from '../support/client.js';
import { room } from '../support/entities.js';
import { TestServer } from '../support/server.js';

const start = (limits: TestServer['options']['limits'], proxies?: string[]) =>
  TestServer.start([room(100)], { limits, proxies });
const from = (address: string) => ({ 'x-forwarded-for': address });
const pageLogin = async (server: TestServer, name: string, password: string, headers = {}) =>
  (await apiOf(server))('POST', '/login', { name, password }, headers);

describe.each([
  ['connections', 'connections', /all the connections that it can take/],
  [
    'connectionsPerAddress',
    'connections from an address',
    /too many connections open: the most is 2/,
  ],
])('the limit on %s', (name, limit, why) => {
  test('counts both ports, says why it refuses, and frees the place of a link that closes', async () => {
    const server = await start({ [name]: 2 });
    const ann = await server.builder();
    await server.builder('Bob', await server.webSocket());
    expect(await server.telnet().lastWords()).toMatch(why);
    await expect(server.webSocket()).rejects.toThrow('503');
    expect((await pageLogin(server, 'Ann', PASSWORD)).body.detail).toMatch(why);
    expect(server.refusals()).toEqual([limit]);

    ann.drop();
    await vi.waitFor(() => server.builder('Zed'), { timeout: 30_000 });
  });
});

test('a WebSocket through a proxy counts against the address that the proxy names', async () => {
  const { listening } = await start({ connectionsPerAddress: 1 }, ['127.0.0.0/8']);
  const open = (forwarded: string) => SocketClient.sending(listening.httpPort, from(forwarded));
  await open('192.0.2.1');
  await open('192.0.2.2');
  await expect(open('192.0.2.1')).rejects.toThrow('503');
  await expect(open('192.0.2.3, 192.0.2.2')).rejects.toThrow('503');
});

test('an IPv6 network counts as one address, and IPv4 as itself however it is written', () => {
  const counted = (address: string) => networkOf(plainAddress(address));
  expect(counted('2001:db8::1')).toBe(counted('2001:0DB8:0:0:a:b:c:d'));
  expect(counted('2001:db8::1')).not.toBe(counted('2001:db8:0:1::1'));
  expect(['::ffff:192.0.2.1', 'my password'].map(counted)).toEqual(['192.0.2.1', 'unknown']);
});

describe('the time to log in', () => {
  test.each(['telnet', 'webSocket'] as const)('runs out over %s', async (kind) => {
    const server = await start({ loginMs: 50 });
    expect(await (await server[kind]()).lastWords()).toContain('took too long to log in');
    expect(server.refusals()).toEqual(['time to log in']);
  });

  test('runs out for a socket that sends no HTTP request', async () => {
    const { listening } = await start({ loginMs: 50 });
    const silent = new TelnetClient(listening.httpPort);
    expect(await silent.lastWords()).toContain('408');
  });

  test('no longer counts after a login', async () => {
    const server = await start({ loginMs: 1e6 });
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    try {
      const [ann, late] = [await server.builder(), server.telnet()];
      await late.answer();
      vi.advanceTimersByTime(1e6);
      await late.closed;
      expect(await ann.types('look')).toContain('Room 100');
    } finally {
      vi.useRealTimers();
    }
  });
});

describe('failed logins', () => {
  test('add up across telnet, WebSocket and HTTP, and shut all three for a time', async () => {
    const server = await start({ failedLoginsPerAddress: 3 });
    const bob = await server.builder('Bob');
    await server.telnet().logsIn('Ann', 'wrong');
    await (await server.webSocket()).logsIn('Zed', 'wrong');
    expect((await pageLogin(server, 'Nobody', 'wrong')).status).toBe(401);

    const why = 'Too many logins have failed. Try again in 10 minutes.';
    for (const client of [server.telnet(), await server.webSocket()]) {
      client.send(`Ann\n${PASSWORD}\n`);
      expect(await client.lastWords()).toContain(why);
    }
    const { status, body, headers } = await pageLogin(server, 'Ann', PASSWORD, from('192.0.2.1'));
    expect([status, body.detail]).toEqual([429, why]);
    expect(Number(headers.get('retry-after'))).toBeGreaterThan(540);
    expect(await bob.types('look')).toContain('Room 100');
    expect(server.refusals()).toEqual(['failed logins']);

    const later = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 600_000);
    await server.builder('Ann').finally(() => later.mockRestore());
  });

  test('cannot outrun the limit by coming together, while right ones all get in', async () => {
    const server = await start({ failedLoginsPerAddress: 3 });
    const together = async (password: string) => {
      const attempts = Array.from({ length: 8 }, () => pageLogin(server, 'Ann', password));
      return (await Promise.all(attempts)).map(({ status }) => status).sort();
    };
    expect(await together(PASSWORD)).toEqual(Array(8).fill(200));
    expect(await together('wrong')).toEqual([401, 401, 401, 429, 429, 429, 429, 429]);
  });

  test('for one name from many addresses shut it to all but where its owner has been', async () => {
    const server = await start({ failedLoginsPerName: 2 }, ['127.0.0.1']);
    const status = async (name: string, password: string, host: number) =>
      (await pageLogin(server, name, password, from(`192.0.2.${host}`))).status;
    expect([
      await status('Ann', PASSWORD, 1),
      await status('ann', 'wrong', 2),
      await status('ANN', 'wrong', 3),
      await status('Ann', PASSWORD, 4),
      await status('Bob', PASSWORD, 4),
      await status('Ann', PASSWORD, 1),
    ]).toEqual([200, 401, 401, 429, 200, 200]);
  });
});

test('a server that is stopping answers the request in hand first', async () => {
  const server = await start({});
  const api = await apiOf(server, 'Ann');
  const begun = new EventTarget();
  server.workshop.listeners.add(() => begun.dispatchEvent(new Event('edit')));
  const names = Array.from({ length: 50 }, (_, n) => `name Take ${n}`);
  const reply = api('POST', '/commands', { lines: ['redit 100', ...names] });
  await once(begun, 'edit');
  await server.restart();
  expect((await reply).body.replies).toHaveLength(51);
  expect(server.room(100).name).toBe('Take 49');
});
