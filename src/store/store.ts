import { existsSync } from 'node:fs';
import type { WorldFile } from '../formats/format.js';
import { create } from '../world/change.js';
import { ignoreProgress, progressCounter, type OnProgress } from '../world/progress.js';
import { World } from '../world/world.js';
import type { Availability } from './availability.js';
import { connect, type AccessOptions } from './connect.js';
import { Database } from './database.js';
import type { Unsaved as UnsavedRow } from './generated/client.js';
import { locateDatabase } from './location.js';
import { hasMigrationsTable } from './migrate.js';
import { PartQueue, readCommittedParts, type CommitPart } from './part-queue.js';
import { putRows } from './rows.js';
import { AccountTable } from './tables/accounts.js';
import { CarriedTable } from './tables/carried.js';
import { decodeEntity, readEntities } from './tables/entities.js';
import { Journal } from './tables/journal.js';
import { LetterTable } from './tables/letters.js';
import { Lookups } from './tables/lookups.js';
import { putSavePoints, SavedVersions } from './tables/save-points.js';
import { TokenTable } from './tables/tokens.js';
import {
  changeSlicesIn,
  putWrites,
  type FileVersion,
  type SavedState,
  type Writes,
} from './writes.js';

interface StoreOptions extends AccessOptions {
  /** Overrides `DATABASE_URL`. */
  readonly databaseUrl?: string;
}

export interface Snapshot {
  readonly world: World;
  readonly saved: SavedState[];
  readonly lastRevision: number;
}

/** The stored world. The layers above read and write the database through this. */
export class Store {
  readonly accounts: AccountTable;
  readonly tokens: TokenTable;
  readonly letters: LetterTable;
  readonly carried: CarriedTable;
  readonly lookups: Lookups;
  readonly journal: Journal;
  readonly savedVersions: SavedVersions;
  readonly #partQueue: PartQueue;

  private constructor(private readonly database: Database) {
    this.accounts = new AccountTable(database);
    this.tokens = new TokenTable(database);
    this.letters = new LetterTable(database);
    this.carried = new CarriedTable(database);
    this.lookups = new Lookups(database);
    this.journal = new Journal(database);
    this.savedVersions = new SavedVersions(database);
    this.#partQueue = new PartQueue(database);
  }

  static async open(dataDir: string, options: StoreOptions): Promise<Store> {
    const store = new Store(
      await Database.open(locateDatabase(dataDir, options.databaseUrl), options),
    );
    try {
      if (options.owner) await store.#partQueue.recover();
      return store;
    } catch (error) {
      await store.close();
      throw error;
    }
  }

  /** Whether there is a world to open. It never creates one. */
  static async exists(dataDir: string): Promise<boolean> {
    const location = locateDatabase(dataDir);
    if (location.engine === 'sqlite') return existsSync(location.file);
    const driver = await connect(location, { owner: false });
    return hasMigrationsTable(driver).finally(() => driver.close());
  }

  get availability(): Availability {
    return this.database.availability;
  }

  load(): Promise<Snapshot> {
    return this.database.transaction(async (db) => {
      const world = new World();
      await readEntities(db, (entity) => world.apply([create(entity)]));
      // The owner may be part-way through applying a large commit. Only other processes can see that.
      for (const part of (await readCommittedParts(db)).values())
        for (const { changes } of changeSlicesIn(part)) world.apply(changes);
      const unsaved = await db.$queryRaw<UnsavedRow[]>`SELECT * FROM "Unsaved"`;
      const [last] = await db.$queryRaw<
        { id: number }[]
      >`SELECT "id" FROM "Revision" ORDER BY "id" DESC LIMIT 1`;
      return {
        world,
        saved: unsaved.map(({ key, saved }) => [key, decodeEntity(saved)] as const),
        lastRevision: last?.id ?? 0,
      };
    });
  }

  /**
   * Stores the whole batch durably, or none of it. Later writes win over earlier ones. A write that changes
   * the saved states and has no revision is a save, so its save points are recorded too.
   */
  async write(batch: readonly Writes[]): Promise<void> {
    if (this.#partQueue.isStalled) await this.#partQueue.drain();
    await this.database.transaction(async (db) => {
      await putWrites(db, batch);
      for (const [at, { saved = [], revision }] of batch.entries()) {
        if (revision || saved.length === 0) continue;
        await putSavePoints(db, saved, batch.slice(at).find((it) => it.revision)?.revision?.id);
      }
    });
  }

  /** Like `write`, for a large commit. Unless `atOnce` is set, other writes can run between its parts. */
  async writeInParts(
    parts: readonly CommitPart[],
    { atOnce, onProgress = ignoreProgress }: { atOnce: boolean; onProgress?: OnProgress },
  ): Promise<void> {
    if (!atOnce) return this.#partQueue.add(parts, onProgress);
    const partDone = progressCounter(onProgress, parts.length);
    await this.database.transaction(async (db) => {
      for (const part of parts) {
        await putWrites(db, [part]);
        partDone();
      }
    });
  }

  /** Reads a builder's `BuilderState` from the `Desk` table. The caller validates it. */
  async builderState(account: string): Promise<unknown> {
    const where = { account: account.toLowerCase() };
    const row = await this.database.query((db) => db.desk.findUnique({ where }));
    return row ? JSON.parse(row.data) : undefined;
  }

  /** Whether this version of a file was written or imported here. */
  async knowsFile(version: FileVersion): Promise<boolean> {
    return (await this.database.query((db) => db.save.count({ where: version }))) > 0;
  }

  /** Returns the named files, or all files, as they were last imported. */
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
