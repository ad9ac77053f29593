import { PrismaBetterSqlite3 } from '@prisma/adapter-better-sqlite3';
import { PrismaClient, type Prisma } from './generated/client.js';

export type Queries = Prisma.TransactionClient;

const HOUR = 3_600_000;

/**
 * The one connection, behind a queue. With better-sqlite3, a query outside a transaction joins
 * whichever one is open and is rolled back with it, so nothing may run beside a transaction.
 */
export class Database {
  #last: Promise<unknown> = Promise.resolve();

  private constructor(private readonly client: PrismaClient) {}

  static async open(file: string): Promise<Database> {
    const client = new PrismaClient({ adapter: new PrismaBetterSqlite3({ url: `file:${file}` }) });
    await client.$queryRaw`PRAGMA journal_mode = WAL`;
    // A WAL database opens with NORMAL, which can lose the last commits in a power cut.
    await client.$queryRaw`PRAGMA synchronous = FULL`;
    return new Database(client);
  }

  query<T>(work: (db: Queries) => Promise<T>): Promise<T> {
    const result = this.#last.then(() => work(this.client));
    this.#last = result.catch(() => undefined);
    return result;
  }

  transaction<T>(work: (db: Queries) => Promise<T>): Promise<T> {
    return this.query(() => this.client.$transaction(work, { timeout: HOUR, maxWait: HOUR }));
  }

  close(): Promise<void> {
    return this.query(() => this.client.$disconnect());
  }
}
