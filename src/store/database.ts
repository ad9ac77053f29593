import { z } from 'zod';
import { SerialQueue } from '../world/serial-queue.js';
import { Availability, DatabaseLost } from './availability.js';
import { connect, type AccessOptions } from './connect.js';
import type { PrismaHandle, Queries } from './driver.js';
import type { DatabaseLocation } from './location.js';
import { migrate } from './migrate.js';
import { asRevisionClash } from './revision-clash.js';

export type { Queries };

/**
 * The process's single database connection, behind a queue. A query made while a transaction is open would
 * join it and be rolled back with it, so queries and transactions run strictly one at a time.
 */
export class Database {
  readonly #queue = new SerialQueue();

  private constructor(
    private readonly handle: PrismaHandle,
    readonly availability: Availability,
  ) {}

  static async open(location: DatabaseLocation, access: AccessOptions): Promise<Database> {
    const driver = await connect(location, access);
    try {
      await migrate(driver);
      const availability = new Availability();
      return new Database(await driver.toPrisma(availability), availability);
    } catch (error) {
      await driver.close();
      throw error;
    }
  }

  /** Rejects at once during an outage. */
  query<T>(work: (db: Queries) => Promise<T>): Promise<T> {
    return this.#queue.run(async () => {
      try {
        if (this.availability.outage) throw this.availability.outage;
        return await work(this.handle.client);
      } catch (error) {
        const fault = unwrapError(error);
        if (fault instanceof DatabaseLost) this.availability.markLost(fault);
        throw this.availability.outage ?? fault;
      }
    });
  }

  /**
   * Resolves if the transaction was stored, and rejects if it was not. If the connection is cut during the
   * commit, it waits until the database is back and can say which. If that is never learned, it rejects
   * with `CommitOutcomeUnknown`.
   */
  async transaction<T>(work: (db: Queries) => Promise<T>): Promise<T> {
    return (await this.query(() => this.handle.transact(work))).outcome;
  }

  async close(): Promise<void> {
    await this.#queue.idle();
    await this.handle.close();
  }
}

const causeSchema = z.object({ cause: z.object({ originalMessage: z.string() }) });
const wrappedSchema = z.object({ meta: z.object({ driverAdapterError: causeSchema }) });

/**
 * Prisma wraps the database's message in several lines about the call. This restores the bare message, and
 * recognises a revision clash in it.
 */
function unwrapError(error: unknown): unknown {
  const inner = wrappedSchema.safeParse(error).data?.meta.driverAdapterError ?? error;
  const message = causeSchema.safeParse(inner).data?.cause.originalMessage;
  if (!message || !(error instanceof Error)) return error;
  error.message = message;
  return asRevisionClash(message) ?? error;
}
