import type { WorldFile } from '../formats/format.js';
import type { Entity } from '../world/entity.js';
import type { Revision } from '../world/revision.js';
import { AccountTable } from './accounts.js';
import type { Availability } from './availability.js';
import type { Access } from './connect.js';
import { Database } from './database.js';
import { decode, encode, readEntities, writeEntities } from './entities.js';
import { appendRevisions, Journal } from './journal.js';
import { placeOf } from './place.js';
import { deleteRows, putRows } from './rows.js';
import { TokenTable } from './tokens.js';

export interface StoreOptions extends Access {
  /** Stands in for `DATABASE_URL`. */
  readonly databaseUrl?: string;
}

/** An entity as it was last saved: null if it did not exist, undefined once it is no different. */
export type SavedState = readonly [key: string, saved: Entity | null | undefined];

/** One version of a file. The name is in lower case. */
export interface FileVersion {
  readonly filename: string;
  readonly digest: string;
}

/** What to store together. */
export interface Writes {
  readonly revision?: Revision;
  readonly saved?: readonly SavedState[];
  readonly files?: readonly FileVersion[];
  readonly originals?: readonly WorldFile[];
  readonly settings?: readonly { readonly key: string; readonly value: string }[];
  readonly desk?: { readonly account: string; readonly data: unknown };
}

export interface Snapshot {
  readonly entities: Entity[];
  readonly saved: SavedState[];
  readonly lastRevision: number;
}

export class Store {
  readonly accounts: AccountTable;
  readonly tokens: TokenTable;
  readonly journal: Journal;

  private constructor(private readonly database: Database) {
    this.accounts = new AccountTable(database);
    this.tokens = new TokenTable(database);
    this.journal = new Journal(database);
  }

  static async open(dataDir: string, options: StoreOptions): Promise<Store> {
    return new Store(await Database.open(placeOf(dataDir, options.databaseUrl), options));
  }

  get availability(): Availability {
    return this.database.availability;
  }

  load(): Promise<Snapshot> {
    return this.database.transaction(async (db) => ({
      entities: await readEntities(db),
      saved: (await db.unsaved.findMany()).map(({ key, saved }) => [key, decode(saved)] as const),
      lastRevision: (await db.revision.findFirst({ orderBy: { id: 'desc' } }))?.id ?? 0,
    }));
  }

  /** Stores it all, durably, or none of it. Later writes win over earlier ones. */
  write(batch: readonly Writes[]): Promise<void> {
    const revisions = batch.flatMap(({ revision }) => revision ?? []);
    const saved = [...new Map(batch.flatMap((writes) => writes.saved ?? []))];
    const desks = new Map(
      batch.flatMap(({ desk }) => (desk ? [[desk.account.toLowerCase(), desk.data]] : [])),
    );
    return this.database.transaction(async (db) => {
      await writeEntities(
        db,
        revisions.flatMap(({ changes }) => changes),
      );
      await appendRevisions(db, revisions);
      const unsaved = saved.flatMap(([key, it]) =>
        it === undefined ? [] : { key, saved: encode(it) },
      );
      await putRows(db, 'Unsaved', unsaved, ['key']);
      await deleteRows(
        db,
        'Unsaved',
        'key',
        saved.flatMap(([key, it]) => (it === undefined ? key : [])),
      );
      const files = batch.flatMap((writes) => writes.files ?? []).map((file) => ({ ...file }));
      await putRows(db, 'Save', files, ['filename', 'digest']);
      const originals = new Map(
        batch
          .flatMap((writes) => writes.originals ?? [])
          .map(({ name, bytes }) => [name.toLowerCase(), bytes]),
      );
      await putRows(
        db,
        'Original',
        [...originals].map(([filename, bytes]) => ({ filename, bytes })),
        ['filename'],
      );
      for (const setting of batch.flatMap((writes) => writes.settings ?? []))
        await putRows(db, 'Setting', [{ ...setting }], ['key']);
      const rows = [...desks].map(([account, data]) => ({ account, data: JSON.stringify(data) }));
      await putRows(db, 'Desk', rows, ['account']);
    });
  }

  async desk(account: string): Promise<unknown> {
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
