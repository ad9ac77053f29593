import { accountSchema, type Account } from '../world/account.js';
import type { Database } from './database.js';

export class AccountTable {
  constructor(private readonly database: Database) {}

  /** `password` is the stored hash. */
  async find(name: string): Promise<{ account: Account; password: string } | undefined> {
    const row = await this.database.query((db) =>
      db.account.findUnique({ where: { key: name.toLowerCase() } }),
    );
    return row ? { account: accountSchema.parse(row), password: row.password } : undefined;
  }

  async all(): Promise<Account[]> {
    const rows = await this.database.query((db) =>
      db.account.findMany({ orderBy: { key: 'asc' } }),
    );
    return rows.map((row) => accountSchema.parse(row));
  }

  async add(account: Account, password: string): Promise<void> {
    const data = { ...account, key: account.name.toLowerCase(), password };
    await this.database.query((db) => db.account.create({ data }));
  }
}
