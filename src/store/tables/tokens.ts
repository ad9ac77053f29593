import type { Database } from '../database.js';

interface TokenRow {
  readonly digest: string;
  /** The account's name in lower case. */
  readonly account: string;
  /** ISO 8601, in UTC. */
  readonly issued: string;
  readonly expires: string | null;
}

export class TokenTable {
  constructor(private readonly database: Database) {}

  async add(row: TokenRow): Promise<void> {
    await this.database.query(async (db) => {
      await db.token.deleteMany({ where: { expires: { lt: row.issued } } });
      await db.token.create({ data: row });
    });
  }

  find(digest: string): Promise<TokenRow | null> {
    return this.database.query((db) => db.token.findUnique({ where: { digest } }));
  }

  of(account: string): Promise<TokenRow[]> {
    return this.database.query((db) =>
      db.token.findMany({ where: { account }, orderBy: { issued: 'asc' } }),
    );
  }

  async remove(digests: readonly string[]): Promise<void> {
    await this.database.query((db) =>
      db.token.deleteMany({ where: { digest: { in: [...digests] } } }),
    );
  }
}
