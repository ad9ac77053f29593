// PostgreSQL goes away, in each way that a network can take it from a server that is running.
import { join } from 'node:path';
import { expect, vi } from 'vitest';
import { Store } from '../../src/store/store.js';
import { olc, servingIn } from '../support/cli.js';
import { TelnetClient, type Client } from '../support/client.js';
import { directly, emptyStorage, envOf, postgresTest, type Storage } from '../support/databases.js';
import { room } from '../support/entities.js';
import { filesIn, scratch } from '../support/folders.js';
import { MILL } from '../support/rom-area.js';
import { Proxy } from '../support/proxy.js';
import { addAccounts, TestServer } from '../support/server.js';

const hears = (client: Client, text: string) =>
  vi.waitFor(() => expect(client.unprompted).toContain(text), { timeout: 30_000 });

async function servedThroughProxy(parameters = '') {
  const storage = await emptyStorage('postgresql');
  await addAccounts(storage);
  const proxy = await Proxy.before(storage.databaseUrl!);
  const server = await servingIn({ ...storage, databaseUrl: proxy.url + parameters });
  const [ann, bob] = [new TelnetClient(server.telnetPort), new TelnetClient(server.telnetPort)];
  await ann.logsIn('Ann');
  await bob.logsIn('Bob');
  await ann.types('redit', 'name Before');
  return { storage, proxy, server, ann, bob };
}

async function storedName(storage: Storage) {
  const rows = await directly(storage, (it) => it.run('SELECT * FROM "Room" ORDER BY "vnum"'));
  return rows[0].name;
}

postgresTest('in an outage builders read, edits are refused, and drafts are kept', async () => {
  const { storage, proxy, server, ann, bob } = await servedThroughProxy();
  await bob.types('east', 'redit', 'desc');
  proxy.cut();
  await hears(ann, 'edits are refused until it is back');
  expect(await ann.types('name During')).toMatch(/nothing was changed: The database is away/);
  expect(await ann.types('look')).toContain('Before');
  expect(await ann.types('history')).toMatch(/^The database is away/);
  expect(await ann.types('asave changed')).toContain('The database is away');
  expect(await bob.types('Precious words.', '@')).toContain('The database is away');
  await expect(new TelnetClient(server.telnetPort).logsIn('Zed')).rejects.toThrow(/is away/);
  const site = `http://127.0.0.1:${server.httpPort}`;
  expect(await (await fetch(`${site}/healthz`)).json()).toEqual({ status: 'read-only' });
  const headers = { authorization: 'Bearer any' };
  expect((await fetch(`${site}/api/me`, { headers })).status).toBe(503);
  const { err } = await olc(['check'], { env: { DATABASE_URL: proxy.url } });
  expect(err).toMatch(/^olc: Cannot connect to postgresql:[^@\n]*\n$/);

  proxy.mend();
  await hears(ann, 'The database is back');
  await ann.types('name After');
  expect(await storedName(storage)).toBe('After');
  await server.stop('SIGKILL');
  expect(server.log()).toMatch(/was lost[^]*is back/);
  expect(server.log()).not.toMatch(/@|\n +at /);

  const again = new TelnetClient((await servingIn(storage, '--standby')).telnetPort);
  await again.logsIn('Bob');
  expect(await again.types('@', 'look')).toContain('Precious words.');
});

postgresTest.each([
  ['lost', 'Before', /nothing was changed/],
  ['stranded', 'Before', /nothing was changed/],
  ['unanswered', 'During', /name: During/],
] as const)('after a COMMIT is %s, the answer, memory and database agree', async (...given) => {
  const [mishap, name, reply] = given;
  const { storage, proxy, ann, bob } = await servedThroughProxy();
  const happened = proxy.atNextCommit(mishap);
  const answer = ann.types('name During');
  await happened;
  await hears(bob, 'The database is away');
  expect(await bob.types('east')).toContain('The Tool Shed');
  expect(await bob.types('redit', 'name Other')).toMatch(/nothing was changed/);
  proxy.mend();
  expect(await answer).toMatch(reply);
  expect(await ann.types('look')).toContain(name);
  expect(await storedName(storage)).toBe(name);
  await ann.types('name After', 'undo');
  expect(await storedName(storage)).toBe(name);
});

postgresTest(
  'a database that goes silent counts as away, whether or not it is in use',
  async () => {
    const { storage, proxy, ann, bob } = await servedThroughProxy('&socket_timeout=2');
    proxy.silence();
    expect(await ann.types('name During')).toMatch(/nothing was changed: The database is away/);
    proxy.mend();
    await hears(ann, 'The database is back');
    await ann.types('name After');
    expect(await storedName(storage)).toBe('After');
    await bob.types('look');
    proxy.silence();
    await hears(bob, 'The database is away');
  },
);

postgresTest.each(['lost', 'unanswered'] as const)(
  'an import is whole or absent, as it was answered, whichever of its commits is %s',
  async (mishap) => {
    for (let spared = 0; ; spared++) {
      const storage = await emptyStorage('postgresql');
      const proxy = await Proxy.before(storage.databaseUrl!);
      const server = await TestServer.start([room(100)], { ...storage, databaseUrl: proxy.url });
      const ann = await server.builder();
      let wasCut = false;
      void proxy.atNextCommit(mishap, spared).then(() => ((wasCut = true), proxy.mend()));
      const [{ status }] = await Promise.allSettled([server.import(scratch({ 'mill.are': MILL }))]);
      const isImported = status === 'fulfilled';
      expect(server.world.has('mob', 500)).toBe(isImported);
      if (!wasCut) return expect(spared).toBeGreaterThan(0);
      await vi.waitFor(() => expect(server.workshop.availability.outage).toBeUndefined(), 30_000);
      expect(await ann.types('redit', 'name After')).toContain('name: After');
      const inMemory = server.snapshot();
      await server.restart();
      expect(server.snapshot()).toEqual(inMemory);
    }
  },
);

postgresTest('a server told to stop with a commit in doubt says so, and stops', async () => {
  const { proxy, server, ann } = await servedThroughProxy();
  const happened = proxy.atNextCommit('unanswered');
  const answer = ann.types('name During');
  await happened;
  await hears(ann, 'The database is away');
  const stopped = server.stop('SIGTERM');
  expect(await answer).toContain('it is not known whether that was stored');
  expect(await stopped).toBe(0);
});

postgresTest('a server that was cut off while a standby took over commits nothing', async () => {
  const { storage, proxy, server, ann } = await servedThroughProxy();
  const standby = servingIn({ ...storage, dataDir: join(scratch(), 'new') }, '--standby');
  const happened = proxy.atNextCommit('unanswered');
  const answer = ann.types('name Last');
  await happened;
  const second = await standby;
  const bob = new TelnetClient(second.telnetPort);
  expect(await bob.logsIn('Bob')).toContain('Last');
  await bob.types('redit', 'name Second');
  // The lock is free again by the time that the first is back.
  await second.stop('SIGTERM');
  ann.send('name Stale\r\nasave changed\r\n');
  proxy.mend();
  expect(await answer).not.toMatch(/nothing was changed|not known/);
  expect(await server.exited).toBe(1);
  expect(server.log()).toContain('Another olc has taken over the world');
  expect(await storedName(storage)).toBe('Second');
  expect(Object.keys(filesIn(storage.dataDir))).toEqual([]);
});

postgresTest('a server stops if the database comes back without commits that it had', async () => {
  const { storage, proxy, server } = await servedThroughProxy();
  proxy.cut();
  await directly(storage, (it) => it.run('UPDATE "_olc_owners" SET "commits" = "commits" - 1'));
  proxy.mend();
  expect(await server.exited).toBe(1);
  expect(server.log()).toContain('come back without some of what was stored');
});

postgresTest('even with the lock, an owner that is not the newest commits nothing', async () => {
  const storage = await emptyStorage('postgresql');
  const store = await Store.open(storage.dataDir, { ...storage, owner: true });
  await directly(storage, (it) => it.run(`INSERT INTO "_olc_owners" ("token") VALUES ('other')`));
  await expect(store.setSetting('dialect', 'eot')).rejects.toThrow();
  await store.close();
  expect(await directly(storage, (it) => it.run('SELECT * FROM "Setting"'))).toEqual([]);
});

postgresTest('a script goes to the server, or says how to reach it', async () => {
  const storage = await emptyStorage('postgresql');
  await addAccounts(storage);
  await servingIn(storage);
  const run = (dataDir: string) =>
    olc(['run', '-', '--as', 'Ann'], {
      input: 'redit\nname Relayed\n',
      env: envOf({ ...storage, dataDir }),
    });
  expect((await run(scratch())).err).toMatch(/Another olc is using .* the same --data/);
  expect((await run(storage.dataDir)).status).toBe(0);
  expect(await storedName(storage)).toBe('Relayed');
});

postgresTest(
  'a server that is stopped in an outage shows the draft that it cannot store',
  async () => {
    const { proxy, server, bob } = await servedThroughProxy();
    await bob.types('redit', 'desc', '.c');
    proxy.cut();
    await hears(bob, 'edits are refused until it is back');
    await bob.types('Precious words.');
    await server.stop('SIGTERM');
    await hears(bob, 'Copy it from here:\r\nPrecious words.');
    expect(server.log()).toMatch(/"warn".*drafts since it went is lost/);
  },
);
