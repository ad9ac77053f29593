import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { olc, serving } from '../support/cli.js';
import { PASSWORD, TelnetClient } from '../support/client.js';
import { filesIn, scratch } from '../support/folders.js';

const passwordIn = (banner: string) => /Password: (\S+)/.exec(banner)?.[1];

test('a first start makes a starter area and an implementor, whose password is shown once', async () => {
  const data = scratch();
  const first = await serving(data);
  const admin = new TelnetClient(first.telnetPort);
  expect(await admin.logsIn('Admin', passwordIn(first.banner))).toContain("The Builders' Yard");
  expect(await admin.types('redit', 'north dig', 'asave changed')).toMatch(
    /^Saved area 1 .* to yard.are.\nThe files are in/,
  );
  expect(filesIn(join(data, 'area'))['yard.are']).toContain('#19002');
  expect(await first.stop('SIGTERM')).toBe(0);
  expect(readFileSync(join(data, 'olc.db'), 'latin1')).not.toContain(passwordIn(first.banner));
  expect(passwordIn((await serving(data)).banner)).toBeUndefined();
});

test('while a server has the world, a second is refused, but accounts and exports work', async () => {
  const data = scratch();
  const server = await serving(data);
  await expect(serving(data)).rejects.toThrow(/Another olc is using the world/);
  await expect(serving(scratch(), '--telnet-port', String(server.telnetPort))).rejects.toThrow(
    /^olc: Cannot listen on 127.0.0.1:\d+: .*\n$/,
  );
  await olc(['user', 'add', 'Zed', '--password-stdin', '--data', data], { input: `${PASSWORD}\n` });
  expect(await new TelnetClient(server.telnetPort).logsIn('zed')).toContain('Welcome, Zed');
  expect(
    (await olc(['export', '--format', 'rom', '--out', scratch(), '--data', data])).out,
  ).toMatch(/^Wrote 1 area/);
});

test('a start that fails after the ports are open closes them, and exits', async () => {
  await expect(serving(scratch({ 'olc.relay/in-the-way': '' }))).rejects.toThrow(/olc.relay/);
});

test('after SIGKILL in a burst of edits, every acknowledged edit is there, whole', async () => {
  const data = scratch();
  const server = await serving(data);
  const admin = new TelnetClient(server.telnetPort);
  await admin.logsIn('Admin', passwordIn(server.banner));
  await admin.types('aedit', 'uvnum 29999', 'redit');
  admin.send('north dig\r\nnorth\r\n'.repeat(5000));

  const dug: number[] = [];
  await expect(async () => {
    for (;;) {
      const vnum = /^Dug north to new room (\d+)/.exec(await admin.answer())?.[1];
      if (vnum && dug.push(Number(vnum)) === 100) void server.stop('SIGKILL');
    }
  }).rejects.toThrow(/link closed/);
  expect(dug.length).toBeLessThan(5000);

  await (await serving(data)).stop('SIGTERM');
  const out = scratch();
  await olc(['export', '--format', 'json', '--out', out, '--data', data]);
  const rooms: { vnum: number; exits: Record<string, { to: number }> }[] = JSON.parse(
    filesIn(out)['yard.json'],
  ).rooms;
  expect(rooms.map(({ vnum }) => vnum)).toEqual(expect.arrayContaining(dug));
  const withExit = (name: string) => rooms.filter(({ exits }) => exits[name]).length;
  expect([withExit('north'), withExit('south')]).toEqual([rooms.length - 2, rooms.length - 2]);
});
