import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openLog } from '../../src/log.js';
import { launch, olc, serving } from '../support/cli.js';
import { PASSWORD, SocketClient, TelnetClient } from '../support/client.js';
import { filesIn, scratch } from '../support/folders.js';
import { MILL } from '../support/rom-area.js';

async function started(data: string, ...args: string[]) {
  const server = await serving(data, ...args);
  const password = /Password: (\S+)/.exec(server.banner)![1];
  const admin = new TelnetClient(server.telnetPort);
  await admin.logsIn('Admin', password);
  return { ...server, password, admin };
}

const linesIn = (log: string) =>
  log
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

test('the log tells of the start, links, logins, refusals, saves and the stop, but of no edit', async () => {
  const { admin, stop, log } = await started(scratch());
  await admin.types('redit', 'name A Lane', 'x'.repeat(20_000), 'asave changed');
  await stop('SIGTERM');
  const peer = { via: 'telnet', address: '127.0.0.1' };
  expect(linesIn(log())).toMatchObject([
    { level: 'info', msg: 'started', time: expect.stringMatching(/^\d{4}-.*Z$/) },
    { msg: 'link opened', ...peer },
    { msg: 'login', ...peer, account: 'Admin' },
    { level: 'warn', msg: 'refused', limit: 'line' },
    { msg: 'save', account: 'Admin', saved: ['yard.are'], held: [] },
    { msg: 'stopping', signal: 'SIGTERM' },
    { msg: 'link closed', ...peer, account: 'Admin' },
    { msg: 'stopped' },
  ]);
});

test('even at its fullest, the log holds no password, token or cookie', async () => {
  const data = scratch();
  const server = await started(data, '--log-level', 'debug', '--trust-proxy', '127.0.0.1');
  const { password, admin, httpPort } = server;
  await admin.types(password, 'redit', `name ${password}`);
  await new TelnetClient(server.telnetPort).logsIn(password, 'mistyped');
  const origin = `http://127.0.0.1:${httpPort}`;
  const logIn = (body: string) =>
    fetch(`${origin}/api/login?password=${password}`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', 'x-forwarded-for': password },
      body,
    });
  await logIn(JSON.stringify({ name: password, password: 'mistyped' }));
  await logIn(`{"password": "${password}`);
  const { headers } = await logIn(JSON.stringify({ name: 'Admin', password }));
  const cookie = headers.get('set-cookie')!.split(';')[0];
  const token = (await olc(['user', 'token', 'Admin', '--data', data])).out.trim();
  await (await SocketClient.sending(httpPort, { cookie, origin })).answer();
  await (await SocketClient.sending(httpPort, { authorization: `Bearer ${token}` })).answer();
  await server.stop('SIGTERM');

  const log = server.log();
  const count = (msg: string) => linesIn(log).filter((line) => line.msg === msg).length;
  expect(['edit', 'login failed', 'login', 'link opened'].map(count)).toEqual([1, 2, 2, 4]);
  for (const secret of [password, 'mistyped', token, cookie.split('=')[1]])
    expect(log).not.toContain(secret);
});

test.each([
  ['postgresql://olc:s3cr@t/pw@db:5432/world', 'postgresql://olc:[hidden]@db:5432/world'],
  ['postgresql://db/world?password=s3cr&ssl=1', 'postgresql://db/world?password=[hidden]&ssl=1'],
  [`olc_s3cr${'x'.repeat(39)}`, '[hidden]'],
  ['scrypt$16$s3cr+/==$s3cr=', '[hidden]'],
])('a fault that quotes %s is logged without the secret', (secret, shown) => {
  let line = '';
  const fault = Object.assign(new Error(`Cannot use ${secret} here`), { input: 's3cr' });
  openLog('info', { write: (text) => void (line = text) }).error({ fault }, 'fault');
  expect(line).toContain(`Cannot use ${shown} here\\n    at `);
  expect(line).not.toContain('s3cr');
});

test('SIGTERM amid edits stores just those that it acknowledges, and waits for no idle client', async () => {
  const data = scratch();
  await olc(['user', 'add', 'Bob', '--rank', 'implementor', '--password-stdin', '--data', data], {
    input: `${PASSWORD}\n`,
  });
  const server = await serving(data);
  const bob = new TelnetClient(server.telnetPort);
  const deaf = [new TelnetClient(server.telnetPort), await SocketClient.open(server.httpPort)];
  for (const { socket } of [...deaf, new TelnetClient(server.httpPort)]) socket.pause();
  await bob.logsIn('Bob');
  await bob.types('aedit', 'uvnum 32000', 'redit');
  bob.send('north dig\r\nnorth\r\n'.repeat(12_000));

  let [dug, status]: [number, Promise<number>?] = [0];
  await expect(async () => {
    for (;;) if (/^Dug/.test(await bob.answer()) && ++dug === 50) status = server.stop('SIGTERM');
  }).rejects.toThrow('The server is stopping');
  expect([await status, dug < 12_000]).toEqual([0, true]);

  const out = scratch();
  await olc(['export', '--format', 'json', '--out', out, '--data', data]);
  const STARTER_ROOMS = 2;
  expect(JSON.parse(filesIn(out)['yard.json']).rooms).toHaveLength(STARTER_ROOMS + dug);
});

test('a database that will not talk is named without its password, at start and standing by', async () => {
  const rude = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
  onTestFinished(() => void rude.close());
  await once(rude, 'listening');
  const place = `127.0.0.1:${(rude.address() as AddressInfo).port}/world`;
  const storage = { dataDir: scratch(), databaseUrl: `postgresql://olc:s3cr3t@${place}` };
  const [failing, standby] = [launch(storage), launch(storage, ['--standby'])];
  await failing.exited;
  await vi.waitFor(
    () => expect(linesIn(standby.log())).toMatchObject([{ msg: 'standby' }]),
    50_000,
  );
  expect(failing.log()).toMatch(new RegExp(`^olc: .*${place}.*\\n$`));
  expect(failing.log() + standby.log()).not.toContain('s3cr3t');
});

test('changes to accounts and imports are logged, without the password', async () => {
  const data = scratch();
  const { admin, stop, log } = await started(data);
  await admin.types('account add Gus implementor', 'account list');
  await olc(['user', 'passwd', 'Gus', '--password-stdin', '--data', data], { input: 'hush hush' });
  await olc(['import', scratch({ 'mill.are': MILL }), '--data', data]);
  await stop('SIGHUP');
  expect(linesIn(log()).slice(3, -2)).toMatchObject([
    { msg: 'account', order: 'add', name: 'Gus', rank: 'implementor', by: 'Admin' },
    { msg: 'account', order: 'passwd', name: 'Gus' },
    { msg: 'import', account: '(olc)' },
    { msg: 'stopping', signal: 'SIGHUP' },
  ]);
  expect(log()).not.toContain('hush');
});

test('a start or an import that fails leaves the world its dialect', async () => {
  const data = scratch();
  await olc(['import', scratch({ 'mill.are': MILL }), '--data', data]);
  const { telnetPort } = await serving(scratch());
  const circle = ['--data', data, '--dialect', 'circle'];
  expect((await olc(['serve', '--telnet-port', `${telnetPort}`, ...circle])).status).toBe(1);
  expect((await olc(['import', 'nowhere', ...circle])).status).toBe(1);
  expect((await serving(data)).banner).toContain('the rom world');
});
