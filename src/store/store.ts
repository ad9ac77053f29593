import { existsSync } from 'node:fs';
import type { WorldFile } from '../formats/format.js';
import { create } from '../world/change.js';
import { World } from '../world/world.js';
import { AccountTable } from './accounts.js';
import type { Availability } from './availability.js';
import { CarriedTable } from './carried.js';
import { connect, type Access } from './connect.js';
import { Database } from './database.js';
import { decode, readEntities } from './entities.js';
import { Journal } from './journal.js';
import { LetterTable } from './letters.js';
import { Lookups } from './lookups.js';
import { hasLedger } from './migrate.js';
import { placeOf } from './place.js';
import { putRows } from './rows.js';
import { putSavePoints, SavedVersions } from './save-points.js';
import { TokenTable } from './tokens.js';
import { Backlog, sealedParts, type Part } from './backlog.js';
import type { Unsaved as UnsavedRow } from './generated/client.js';
import { passagesIn, putWrites, type FileVersion, type SavedState, type Writes } from './writes.js';

export interface StoreOptions extends Access {
  /** Stands in for `DATABASE_URL`. */
  readonly databaseUrl?: string;
}

export interface Snapshot {
  readonly world: World;
  readonly saved: SavedState[];
  readonly lastRevision: number;
}

export class Store {
  readonly accounts: AccountTable;
  readonly tokens: TokenTable;
  readonly letters: LetterTable;
  readonly carried: CarriedTable;
  readonly lookups: Lookups;
  readonly journal: Journal;
  readonly savedVersions: SavedVersions;
  readonly #backlog: Backlog;

  private constructor(private readonly database: Database) {
    this.accounts = new AccountTable(database);
    this.tokens = new TokenTable(database);
    this.letters = new LetterTable(database);
    this.carried = new CarriedTable(database);
    this.lookups = new Lookups(database);
    this.journal = new Journal(database);
    this.savedVersions = new SavedVersions(database);
    this.#backlog = new Backlog(database);
  }

  static async open(dataDir: string, options: StoreOptions): Promise<Store> {
    const store = new Store(await Database.open(placeOf(dataDir, options.databaseUrl), options));
    try {
      if (options.owner) await store.#backlog.recover();
      return store;
    } catch (error) {
      await store.close();
      throw error;
    }
  }

  /** Whether there is a world to open. It makes none. */
  static async exists(dataDir: string): Promise<boolean> {
    const place = placeOf(dataDir);
    if (place.flavour === 'sqlite') return existsSync(place.file);
    const driver = await connect(place, { owner: false });
    return hasLedger(driver).finally(() => driver.close());
  }

  get availability(): Availability {
    return this.database.availability;
  }

  load(): Promise<Snapshot> {
    return this.database.transaction(async (db) => {
      const world = new World();
      await readEntities(db, (entity) => world.apply([create(entity)]));
      // Only a process that does not own the world can meet a commit that is half moved.
      for (const part of (await sealedParts(db)).values())
        for (const { changes } of passagesIn(part)) world.apply(changes);
      const unsaved = await db.$queryRaw<UnsavedRow[]>`SELECT * FROM "Unsaved"`;
      const [last] = await db.$queryRaw<
        { id: number }[]
      >`SELECT "id" FROM "Revision" ORDER BY "id" DESC LIMIT 1`;
      return {
        world,
        saved: unsaved.map(({ key, saved }) => [key, decode(saved)] as const),
        lastRevision: last?.id ?? 0,
      };
    });
  }

  /**
   * Stores it all, durably, or none of it. Later writes win over earlier ones. A write that moves
   * the saved state with no revision is a save, and gets its save points.
   */
  async write(batch: readonly Writes[]): Promise<void> {
    if (this.#backlog.isStalled) await this.#backlog.finish();
    await this.database.transaction(async (db) => {
      await putWrites(db, batch);
      for (const [at, { saved = [], revision }] of batch.entries()) {
        if (revision || saved.length === 0) continue;
        await putSavePoints(db, saved, batch.slice(at).find((it) => it.revision)?.revision?.id);
      }
    });
  }

  /** The same for a large commit. Unless it goes `atOnce`, other writes can pass between its parts. */
  async writeInParts(parts: readonly Part[], { atOnce }: { atOnce: boolean }): Promise<void> {
    if (!atOnce) return this.#backlog.add(parts);
    await this.database.transaction(async (db) => {
      for (const part of parts) await putWrites(db, [part]);
    });
  }

  async builderState(account: string): Promise<unknown> {
    const where = { account: account.toLowerCase() };
    const row = await this.database.query((db) => db.desk.findUnique({ where }));
    return row ? JSON.parse(row.data) : undefined;
  }

  /** Whether this version of a file was written or imported here. */
  async knowsFile(version: FileVersion): Promise<boolean> {
    return (await this.database.query((db) => db.save.count({ where: version }))) > 0;
  }

  /** Files as they were last imported: those with these names, or all. */
  async originals(names?: readonly string[]): Promise<WorldFile[]> {
    const where = names && { filename: { in: names.map((name) => name.toLowerCase()) } };
    const rows = await this.database.query((db) => db.original.findMany({ where }));
    return rows.map(({ filename, bytes }) => ({ name: filename, bytes: Buffer.from(bytes) }));
  }

  async setting(key: string): Promise<string | undefined> {
    return (await this.database.query((db) => db.setting.findUnique({ where: { key } })))?.value;
  }

  setSetting(key: string, value: string): Promise<void> {
    return this.database.transaction((db) => putRows(db, 'Setting', [{ key, value }], ['key']));
  }

  close(): Promise<void> {
    return this.database.close();
  }
}
