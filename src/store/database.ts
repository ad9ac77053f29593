import { z } from 'zod';
import { Availability, Lost } from './availability.js';
import { connect, type Access } from './connect.js';
import type { Link, Queries } from './driver.js';
import { migrate } from './migrate.js';
import type { Place } from './place.js';
import { clashIn } from './revision-clash.js';
import { Turns } from '../world/turns.js';

export type { Queries };

/**
 * The one connection, behind a queue. A query outside a transaction joins whichever one is open
 * and is rolled back with it, so nothing may run beside a transaction.
 */
export class Database {
  readonly #turns = new Turns();

  private constructor(
    private readonly link: Link,
    readonly availability: Availability,
  ) {}

  static async open(place: Place, access: Access): Promise<Database> {
    const driver = await connect(place, access);
    try {
      await migrate(driver);
      const availability = new Availability();
      return new Database(await driver.toPrisma(availability), availability);
    } catch (error) {
      await driver.close();
      throw error;
    }
  }

  /** Refuses at once while the database is away. */
  query<T>(work: (db: Queries) => Promise<T>): Promise<T> {
    return this.#turns.run(async () => {
      try {
        if (this.availability.away) throw this.availability.away;
        return await work(this.link.client);
      } catch (error) {
        const fault = translated(error);
        if (fault instanceof Lost) this.availability.lose(fault);
        throw this.availability.away ?? fault;
      }
    });
  }

  /**
   * Resolves if it was stored, and rejects if it was not. When the link is cut during the commit,
   * it does neither until the database is back and has said which, or it rejects as `Unsettled`.
   */
  async transaction<T>(work: (db: Queries) => Promise<T>): Promise<T> {
    return (await this.query(() => this.link.transact(work))).outcome;
  }

  async close(): Promise<void> {
    await this.#turns.idle();
    await this.link.close();
  }
}

const causeSchema = z.object({ cause: z.object({ originalMessage: z.string() }) });
const wrappedSchema = z.object({ meta: z.object({ driverAdapterError: causeSchema }) });

/** Prisma wraps what the database said in several lines about the call. */
function translated(error: unknown): unknown {
  const inner = wrappedSchema.safeParse(error).data?.meta.driverAdapterError ?? error;
  const said = causeSchema.safeParse(inner).data?.cause.originalMessage;
  if (!said || !(error instanceof Error)) return error;
  error.message = said;
  return clashIn(said) ?? error;
}
