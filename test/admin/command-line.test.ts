import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { olc, serving, start } from '../support/cli.js';
import { PASSWORD, TelnetClient } from '../support/client.js';
import { scratch } from '../support/folders.js';

async function withAnnAndZed() {
  const data = scratch();
  const run = (line: string, input = '') => olc([...line.split(' '), '--data', data], { input });
  await run('user add Ann --rank implementor --password-stdin', PASSWORD);
  await run('user add Zed --security 9 --password-stdin', PASSWORD);
  return { data, run };
}

test('a change to an account holds at once on a running server', async () => {
  const { data, run } = await withAnnAndZed();
  const { telnetPort, httpPort } = await serving(data);
  const api = (path: string, init: RequestInit) =>
    fetch(`http://127.0.0.1:${httpPort}/api/${path}`, init);
  const login = await api('login', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ name: 'Zed', password: PASSWORD }),
  });
  const headers = { cookie: login.headers.get('set-cookie')! };
  let zed = new TelnetClient(telnetPort);
  await zed.logsIn('Zed');
  await zed.types('aedit', 'security 5', 'redit');

  expect((await run('user set zed --security 2')).out).toBe('Zed: builder, security 2.\n');
  expect(await zed.types('name Mine')).toContain('You may not edit');
  expect((await api('me', { headers })).status).toBe(200);
  expect((await run('user passwd Zed --password-stdin', 'swordfish\n')).out).toBe(
    'Zed has a new password, and is logged out everywhere.\n',
  );
  await zed.closed;
  expect((await api('me', { headers })).status).toBe(401);

  zed = new TelnetClient(telnetPort);
  expect(await zed.logsIn('Zed', 'swordfish')).toContain('Welcome back');
  expect((await run('user prune --days 0')).out).toMatch(/^Spared Ann.*\n0 accounts removed.\n$/);
  expect((await run('user remove Zed')).out).toBe('Removed Zed. Its history is kept.\n');
  await zed.closed;
  expect(await run('user remove Ann')).toMatchObject({
    status: 1,
    err: expect.stringMatching(/^olc: Ann is the last implementor.*\n$/),
  });
}, 120_000);

test('accounts and mail can be managed with no server', async () => {
  const { run } = await withAnnAndZed();
  expect(await run('mail has Zed')).toEqual({ status: 1, out: '', err: '' });
  expect(await run('mail has Zod')).toMatchObject({
    status: 2,
    err: 'olc: There is no account named Zod.\n',
  });
  await run('run - --as Ann', 'mail Zed\nFirst.\nSecond.\n@\n');
  expect((await run('mail read zed')).out).toMatch(
    /^Letter 1 from Ann.*\n {2}First.\n {2}Second.\n$/,
  );
  expect(await run('mail has zed')).toEqual({ status: 0, out: '', err: '' });
  expect((await run('mail index')).out).toMatch(
    /^Zed\n {2}Letter 1 from Ann.*unread\n1 letter.\n$/,
  );

  expect((await run('user set Zed')).status).toBe(2);
  await run('user set Zed --protect');
  expect((await run('user prune --days 0')).out).toMatch(/Spared Zed .*: protected/);
  await run('user set Zed --unprotect');
  expect((await run('user prune --days 0 --dry-run')).out).toContain('Would remove Zed');
  expect((await run('user list')).out).toMatch(/^Zed +builder +9 .*never\n2 accounts.$/m);
  await run('user prune --days 0');
  expect((await run('mail read Zed')).err).toBe('olc: There is no account named Zed.\n');
}, 120_000);

test('a folder with no world is not given one', async () => {
  const data = join(scratch(), 'typo');
  expect((await olc(['user', 'remove', 'Zed', '--data', data])).err).toMatch(/no world in/);
  expect(existsSync(data)).toBe(false);
});

test('a sign shows its text, as text, to a terminal and to a browser', async () => {
  const sign = start(['sign', '-', '--port', '0']);
  sign.stdin.end('Down \x1b[2Jfor <b>repairs</b>.\nÿ {RSoon\x07\n');
  const port = /127\.0\.0\.1:(\d+)/.exec(String(await once(sign.stdout, 'data')))![1];
  const shown = 'Down for <b>repairs</b>.\r\nÿ {RSoon\r\n';
  expect(await text(connect(Number(port), '127.0.0.1'))).toBe(shown);
  const page = await fetch(`http://127.0.0.1:${port}/`);
  expect([page.status, page.headers.get('content-type'), await page.text()]).toEqual([
    503,
    'text/plain; charset=utf-8',
    shown,
  ]);
  expect(await olc(['sign', '-', '--port', port], { input: 'Me too.' })).toMatchObject({
    status: 1,
    err: expect.stringMatching(/^olc: Cannot listen on 127.0.0.1:\d+: .*in use.*\n$/),
  });
  expect((await olc(['sign', '-', '--port', '0'])).err).toBe('olc: The sign has no text.\n');
  sign.kill('SIGTERM');
  expect((await once(sign, 'exit'))[0]).toBe(0);
});
