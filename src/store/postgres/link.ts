import { reasonFor } from '../../world/refusal.js';
import { Away, Unsettled, type Availability } from '../availability.js';
import { UNHURRIED, type Link, type Queries } from '../driver.js';
import type { PrismaClient } from '../generated/client.js';
import type { PostgresPlace } from '../place.js';
import { clientOn } from './client.js';
import { Connection } from './connection.js';
import type { Standing, OwnerLock } from './owner-lock.js';

const RETRY_MS = 500;

// The words are for builders, who need not know where the database is.
const AWAY = 'The database is away. Try again when it is back.';
const UNSETTLED =
  'The database went away during the commit, so it is not known whether that was stored. It is there whole or not at all.';

/** Prisma on PostgreSQL. An owner's link mends itself after an outage, for as long as it is the owner. */
export class PostgresLink implements Link {
  readonly client: PrismaClient;
  #connection: Connection;
  #commits = 0;
  /** Of the commit that is on its way: tells whether it took, or undefined if that is never learned. */
  #settle: ((took: boolean | undefined) => void) | undefined;
  #timer: NodeJS.Timeout | undefined;
  #isClosed = false;

  constructor(
    connection: Connection,
    private readonly place: PostgresPlace,
    private readonly availability: Availability,
    private readonly ownerLock?: OwnerLock,
  ) {
    this.#connection = connection;
    this.client = clientOn(() => this.#connection, place.schema);
    availability.listeners.add(() => {
      if (availability.isLost) this.#tell(undefined);
    });
    this.#adopt(connection);
  }

  async transact<T>(work: (db: Queries) => Promise<T>): Promise<{ outcome: T | Promise<T> }> {
    const connection = this.#connection;
    let sent: { result: T; took: Promise<boolean | undefined> } | undefined;
    const sealed = async (db: Queries) => {
      const result = await work(db);
      await this.ownerLock?.seal(connection, this.#commits + 1);
      if (connection.lost) throw connection.lost;
      sent = { result, took: new Promise((resolve) => (this.#settle = resolve)) };
      return result;
    };
    try {
      const outcome = await this.client.$transaction(async (db) => {
        // The world does not change under its owner. Anyone else must see one moment of it.
        if (!this.ownerLock)
          await connection.run('SET TRANSACTION ISOLATION LEVEL REPEATABLE READ');
        return sealed(db);
      }, UNHURRIED);
      this.#tell(true);
      return { outcome };
    } catch (error) {
      if (!sent) throw error;
      connection.drop(reasonFor(error));
      const { result, took } = sent;
      const outcome = took.then((it) => {
        if (it) return result;
        throw it === false
          ? new Away('The link to the database was cut.')
          : new Unsettled(UNSETTLED);
      });
      return { outcome };
    }
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    clearTimeout(this.#timer);
    this.#tell(undefined);
    await this.client.$disconnect();
    await this.#connection.close();
  }

  #tell(took: boolean | undefined): void {
    if (took && this.#settle) this.#commits++;
    this.#settle?.(took);
    this.#settle = undefined;
  }

  #adopt(connection: Connection): void {
    this.#connection = connection;
    connection.onLost = () => {
      const { ownerLock } = this;
      if (!ownerLock) {
        this.availability.lose(connection.lost ?? new Away(AWAY));
        return;
      }
      this.availability.set(new Away(AWAY, { cause: connection.lost }));
      this.#after(0, () => this.#reconnect(ownerLock));
    };
    if (connection.lost) connection.onLost();
    else if (this.ownerLock) this.#probeLater(connection);
  }

  /** Finds a database that has gone silent, even if no one is editing. */
  #probeLater(connection: Connection): void {
    this.#after(this.place.patienceMs / 2, async () => {
      await connection.run('SELECT 1').catch(() => undefined);
      if (!connection.lost) this.#probeLater(connection);
    });
  }

  #after(ms: number, work: () => Promise<void>): void {
    clearTimeout(this.#timer);
    if (!this.#isDone()) this.#timer = setTimeout(() => void work(), ms);
  }

  #isDone(): boolean {
    return this.#isClosed || this.availability.isLost;
  }

  async #reconnect(ownerLock: OwnerLock): Promise<void> {
    const connection = await Connection.open(this.place).catch(() => undefined);
    const standing = connection && (await ownerLock.resume(connection).catch(() => undefined));
    if (connection && standing && !this.#isDone() && this.#carriesOn(standing)) {
      this.availability.set(undefined);
      this.#adopt(connection);
      return;
    }
    await connection?.close();
    this.#after(RETRY_MS, () => this.#reconnect(ownerLock));
  }

  #carriesOn({ commits, isOwner }: Standing): boolean {
    if (commits !== undefined) this.#tell(commits === this.#commits + 1);
    if (isOwner && commits === this.#commits) return true;
    this.availability.lose(
      new Away(
        commits === this.#commits
          ? 'Another olc has taken over the world, so this one can store nothing more.'
          : 'The database has come back without some of what was stored in it. Start olc again to go on from what it has.',
      ),
    );
    return false;
  }
}
