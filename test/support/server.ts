import { copyFileSync, mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, onTestFinished } from 'vitest';
import { editors } from '../../editors/index.js';
import { readPaths } from '../../src/formats/io/read-paths.js';
import { openLog } from '../../src/log.js';
import { listen, type ListeningServer, type ListenOptions } from '../../src/net/listen.js';
import { SessionRegistry } from '../../src/session/session-registry.js';
import { Store } from '../../src/store/store.js';
import { hashPassword } from '../../src/workshop/accounts/passwords.js';
import { SYSTEM, Workshop, type WorkshopOptions } from '../../src/workshop/workshop.js';
import type { Account } from '../../src/world/account.js';
import { create } from '../../src/world/change.js';
import type { Entity } from '../../src/world/entity.js';
import { PASSWORD, SocketClient, TelnetClient, type Client } from './client.js';
import { emptyStorage, type Storage } from './databases.js';
import { withAreas } from './entities.js';
import { filesIn } from './folders.js';

export const ACCOUNTS: Account[] = [
  { name: 'Ann', rank: 'implementor', security: 9 },
  { name: 'Bob', rank: 'implementor', security: 9 },
  { name: 'Zed', rank: 'builder', security: 1 },
  { name: 'Tam', rank: 'trainee', security: 0 },
];

type Options = WorkshopOptions & Omit<ListenOptions, 'log'>;

export async function addAccounts(storage: Storage) {
  const store = await Store.open(storage.dataDir, { ...storage, owner: false });
  const cheapHash = await hashPassword(PASSWORD, 16);
  for (const account of ACCOUNTS) await store.accounts.add(account, cheapHash);
  await store.close();
}

let template: Promise<string> | undefined;

/** The file of an SQLite database that has only the accounts. Copying is faster than making one. */
async function makeTemplate() {
  const dataDir = mkdtempSync(join(inject('runFolders').fast, 'template-'));
  await addAccounts({ dataDir, databaseUrl: '' });
  return join(dataDir, 'olc.db');
}

/** A real server on loopback, with a real database, for the length of one test. */
export class TestServer {
  workshop!: Workshop;
  registry!: SessionRegistry;
  listening!: ListeningServer;
  readonly faults: unknown[] = [];
  /** The lines of its log. */
  readonly logged: Record<string, unknown>[] = [];
  readonly options: Options;

  private constructor(options: Storage & Partial<Options>) {
    this.options = { areaDir: join(options.dataDir, 'area'), ...options };
  }

  static async start(entities: Entity[] = [], options: Partial<Options> = {}) {
    const { dataDir } = options;
    const all = { ...(dataDir ? { dataDir } : await emptyStorage()), ...options };
    if (dataDir || all.databaseUrl) await addAccounts(all);
    else copyFileSync(await (template ??= makeTemplate()), join(all.dataDir, 'olc.db'));
    const server = await TestServer.on(all);
    await server.workshop.commit({
      author: SYSTEM,
      command: 'set up',
      changes: withAreas(entities).map(create),
    });
    return server;
  }

  /** On a world that is stored already. */
  static async on(options: Storage & Partial<WorkshopOptions>) {
    const server = new TestServer(options);
    await server.#open();
    onTestFinished(async () => {
      await server.#close();
      expect(server.faults).toEqual([]);
    });
    return server;
  }

  get world() {
    return this.workshop.world;
  }

  room = (vnum: number) => this.world.get('room', vnum)!;
  mob = (vnum: number) => this.world.get('mob', vnum)!;
  object = (vnum: number) => this.world.get('object', vnum)!;
  area = (id: number) => this.world.get('area', id)!;

  /** The whole world, in a fixed order. */
  snapshot() {
    return this.world.areas().map((area) => this.world.contents(area));
  }

  /** The limits that it has logged as met. */
  refusals() {
    return this.logged.flatMap(({ limit }) => limit ?? []);
  }

  files() {
    return filesIn(this.options.areaDir);
  }

  async import(...paths: string[]) {
    const reading = readPaths(paths, this.workshop.dialect);
    expect(reading.findings.filter(({ severity }) => severity === 'error')).toEqual([]);
    return this.workshop.import(SYSTEM, 'import', reading);
  }

  telnet() {
    return new TelnetClient(this.listening.telnetPort);
  }

  webSocket() {
    return SocketClient.open(this.listening.httpPort);
  }

  async builder(name = 'Ann', client: Client = this.telnet()) {
    const welcome = await client.logsIn(name);
    return Object.assign(client, {
      server: this as TestServer,
      welcome,
      /** Types the line, and expects a refusal that says why and changes nothing. */
      isRefused: async (line: string, why: string | RegExp) => {
        const before = this.snapshot();
        expect(await client.types(line), line).toMatch(why);
        expect(this.snapshot(), line).toEqual(before);
      },
    });
  }

  async restart() {
    await this.#close();
    await this.#open();
  }

  async #open() {
    this.workshop = await Workshop.open(this.options);
    this.registry = new SessionRegistry(this.workshop, editors, (fault) => this.faults.push(fault));
    const log = openLog('info', { write: (line) => void this.logged.push(JSON.parse(line)) });
    const addresses = { host: '127.0.0.1', telnetPort: 0, httpPort: 0 };
    this.listening = await listen(this.registry, addresses, { ...this.options, log });
  }

  async #close() {
    await this.listening.close();
    await this.workshop.close();
  }
}

/** Ann, an implementor, logged in over telnet to a world of these entities. */
export async function buildingIn(...entities: (Entity | Entity[])[]) {
  return (await TestServer.start(entities.flat())).builder();
}
