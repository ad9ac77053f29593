import { accountSchema, type Account, type AccountDetails } from '../../world/account.js';
import type { Database, Queries } from '../database.js';
import type { Account as AccountRow } from '../generated/client.js';

/** An account's "last seen" time is written at most this often. */
const MAX_LAST_SEEN_LAG_MS = 3_600_000;

const fromRow = (row: AccountRow): AccountDetails => ({
  ...accountSchema.parse(row),
  protected: row.protected,
  added: new Date(row.added),
  seen: row.seen ? new Date(row.seen) : undefined,
});

/**
 * Deletes everything stored for an account name except its history. Review notes that were addressed to it
 * stay pinned, with no recipient.
 */
async function clearAccountData(db: Queries, account: string): Promise<void> {
  await db.token.deleteMany({ where: { account } });
  await db.desk.deleteMany({ where: { account } });
  await db.carried.deleteMany({ where: { account } });
  await db.letter.deleteMany({ where: { recipient: account, kind: null } });
  await db.letter.updateMany({ where: { recipient: account }, data: { recipient: null } });
}

export class AccountTable {
  readonly #lastSeenWrites = new Map<string, number>();

  constructor(private readonly database: Database) {}

  /** `password` is the stored hash. `since` is the last revision before the account was added. */
  async find(
    name: string,
  ): Promise<{ account: Account; password: string; since: number } | undefined> {
    const row = await this.database.query((db) =>
      db.account.findUnique({ where: { key: name.toLowerCase() } }),
    );
    if (!row) return undefined;
    return { account: accountSchema.parse(row), password: row.password, since: row.since };
  }

  async all(): Promise<AccountDetails[]> {
    const rows = await this.database.query((db) =>
      db.account.findMany({ orderBy: { key: 'asc' } }),
    );
    return rows.map(fromRow);
  }

  add(account: Account, password: string): Promise<void> {
    const key = account.name.toLowerCase();
    return this.database.transaction(async (db) => {
      // SQLite waits for another process's commit only if the first statement is a write.
      await clearAccountData(db, key);
      const since = (await db.revision.aggregate({ _max: { id: true } }))._max.id ?? 0;
      const added = new Date().toISOString();
      await db.account.create({ data: { ...account, key, password, since, added } });
    });
  }

  async update({ name, rank, security, protected: isProtected }: AccountDetails): Promise<void> {
    const data = { rank, security, protected: isProtected };
    await this.database.transaction((db) =>
      db.account.updateMany({ where: { key: name.toLowerCase() }, data }),
    );
  }

  /** Also logs the account out of the browser page, whose logins are the only tokens that expire. */
  setPassword(name: string, password: string): Promise<void> {
    const key = name.toLowerCase();
    return this.database.transaction(async (db) => {
      await db.account.updateMany({ where: { key }, data: { password } });
      await db.token.deleteMany({ where: { account: key, expires: { not: null } } });
    });
  }

  /** Updates the account's "last seen" time in the background. A failure is ignored. */
  touch(name: string): void {
    const [key, now] = [name.toLowerCase(), Date.now()];
    if (now - (this.#lastSeenWrites.get(key) ?? 0) < MAX_LAST_SEEN_LAG_MS) return;
    this.#lastSeenWrites.set(key, now);
    const data = { seen: new Date(now).toISOString() };
    this.database
      .transaction((db) => db.account.updateMany({ where: { key }, data }))
      .catch(() => this.#lastSeenWrites.delete(key));
  }

  remove(name: string): Promise<void> {
    const key = name.toLowerCase();
    this.#lastSeenWrites.delete(key);
    return this.database.transaction(async (db) => {
      await db.account.deleteMany({ where: { key } });
      await clearAccountData(db, key);
    });
  }
}
