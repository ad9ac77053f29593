import { accountSchema, type Account, type Standing } from '../world/account.js';
import type { Database, Queries } from './database.js';
import type { Account as AccountRow } from './generated/client.js';

/** How stale the time at which an account was last seen may get. */
const SEEN_MS = 3_600_000;

const standingOf = (row: AccountRow): Standing => ({
  ...accountSchema.parse(row),
  protected: row.protected,
  added: new Date(row.added),
  seen: row.seen ? new Date(row.seen) : undefined,
});

/** All that belongs to a name but its history. Its review notes stay pinned, addressed to nobody. */
async function clear(db: Queries, account: string): Promise<void> {
  await db.token.deleteMany({ where: { account } });
  await db.desk.deleteMany({ where: { account } });
  await db.carried.deleteMany({ where: { account } });
  await db.letter.deleteMany({ where: { recipient: account, kind: null } });
  await db.letter.updateMany({ where: { recipient: account }, data: { recipient: null } });
}

export class AccountTable {
  readonly #seen = new Map<string, number>();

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

  async all(): Promise<Standing[]> {
    const rows = await this.database.query((db) =>
      db.account.findMany({ orderBy: { key: 'asc' } }),
    );
    return rows.map(standingOf);
  }

  add(account: Account, password: string): Promise<void> {
    const key = account.name.toLowerCase();
    return this.database.transaction(async (db) => {
      // SQLite waits for another process's commit only if the first statement is a write.
      await clear(db, key);
      const since = (await db.revision.aggregate({ _max: { id: true } }))._max.id ?? 0;
      const added = new Date().toISOString();
      await db.account.create({ data: { ...account, key, password, since, added } });
    });
  }

  async update({ name, rank, security, protected: spared }: Standing): Promise<void> {
    const data = { rank, security, protected: spared };
    await this.database.transaction((db) =>
      db.account.updateMany({ where: { key: name.toLowerCase() }, data }),
    );
  }

  /** Ends the logins of the page, which are the tokens that expire. */
  setPassword(name: string, password: string): Promise<void> {
    const key = name.toLowerCase();
    return this.database.transaction(async (db) => {
      await db.account.updateMany({ where: { key }, data: { password } });
      await db.token.deleteMany({ where: { account: key, expires: { not: null } } });
    });
  }

  /** Notes that the account is in use. Nothing waits for that, or fails for want of it. */
  touch(name: string): void {
    const [key, now] = [name.toLowerCase(), Date.now()];
    if (now - (this.#seen.get(key) ?? 0) < SEEN_MS) return;
    this.#seen.set(key, now);
    const data = { seen: new Date(now).toISOString() };
    this.database
      .transaction((db) => db.account.updateMany({ where: { key }, data }))
      .catch(() => this.#seen.delete(key));
  }

  remove(name: string): Promise<void> {
    const key = name.toLowerCase();
    this.#seen.delete(key);
    return this.database.transaction(async (db) => {
      await db.account.deleteMany({ where: { key } });
      await clear(db, key);
    });
  }
}
