import { errorMessage } from '../../world/refusal.js';
import { CommitOutcomeUnknown, DatabaseUnavailable, type Availability } from '../availability.js';
import { NO_TRANSACTION_TIMEOUT, type PrismaHandle, type Queries } from '../driver.js';
import type { PrismaClient } from '../generated/client.js';
import type { PostgresLocation } from '../location.js';
import { PostgresConnection } from './connection.js';
import type { OwnerLock, Ownership } from './owner-lock.js';
import { createPrismaClient } from './prisma-client.js';

const RETRY_MS = 500;

// Builders read these messages, so they do not say where the database is.
const UNAVAILABLE_MESSAGE = 'The database is away. Try again when it is back.';
const OUTCOME_UNKNOWN_MESSAGE =
  'The database went away during the commit, so it is not known whether that was stored. It is there whole or not at all.';

/**
 * Prisma on PostgreSQL. The owner's handle reconnects after an outage, unless another process has taken
 * over the world.
 */
export class PostgresHandle implements PrismaHandle {
  readonly client: PrismaClient;
  #connection: PostgresConnection;
  #commits = 0;
  /** Set while a commit is in flight. It is called with undefined if the outcome will never be known. */
  #resolvePendingCommit: ((wasStored: boolean | undefined) => void) | undefined;
  #timer: NodeJS.Timeout | undefined;
  #isClosed = false;

  constructor(
    connection: PostgresConnection,
    private readonly location: PostgresLocation,
    private readonly availability: Availability,
    private readonly ownerLock?: OwnerLock,
  ) {
    this.#connection = connection;
    this.client = createPrismaClient(() => this.#connection, location.schema);
    availability.listeners.add(() => {
      if (availability.isLost) this.#settleCommit(undefined);
    });
    this.#useConnection(connection);
  }

  async transact<T>(work: (db: Queries) => Promise<T>): Promise<{ outcome: T | Promise<T> }> {
    const connection = this.#connection;
    let sent: { result: T; wasStored: Promise<boolean | undefined> } | undefined;
    const workAndCount = async (db: Queries) => {
      const result = await work(db);
      await this.ownerLock?.countCommit(connection, this.#commits + 1);
      if (connection.lost) throw connection.lost;
      sent = {
        result,
        wasStored: new Promise((resolve) => (this.#resolvePendingCommit = resolve)),
      };
      return result;
    };
    try {
      const outcome = await this.client.$transaction(async (db) => {
        // Only the owner changes the world, so only other processes need a consistent snapshot.
        if (!this.ownerLock)
          await connection.run('SET TRANSACTION ISOLATION LEVEL REPEATABLE READ');
        return workAndCount(db);
      }, NO_TRANSACTION_TIMEOUT);
      this.#settleCommit(true);
      return { outcome };
    } catch (error) {
      if (!sent) throw error;
      connection.drop(errorMessage(error));
      const { result, wasStored } = sent;
      const outcome = wasStored.then((it) => {
        if (it) return result;
        throw it === false
          ? new DatabaseUnavailable('The link to the database was cut.')
          : new CommitOutcomeUnknown(OUTCOME_UNKNOWN_MESSAGE);
      });
      return { outcome };
    }
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    clearTimeout(this.#timer);
    this.#settleCommit(undefined);
    await this.client.$disconnect();
    await this.#connection.close();
  }

  #settleCommit(wasStored: boolean | undefined): void {
    if (wasStored && this.#resolvePendingCommit) this.#commits++;
    this.#resolvePendingCommit?.(wasStored);
    this.#resolvePendingCommit = undefined;
  }

  #useConnection(connection: PostgresConnection): void {
    this.#connection = connection;
    connection.onLost = () => {
      const { ownerLock } = this;
      if (!ownerLock) {
        this.availability.markLost(connection.lost ?? new DatabaseUnavailable(UNAVAILABLE_MESSAGE));
        return;
      }
      this.availability.setOutage(
        new DatabaseUnavailable(UNAVAILABLE_MESSAGE, { cause: connection.lost }),
      );
      this.#schedule(0, () => this.#reconnect(ownerLock));
    };
    if (connection.lost) connection.onLost();
    else if (this.ownerLock) this.#probeLater(connection);
  }

  /** Pings the database, so that an outage is noticed even while no one is editing. */
  #probeLater(connection: PostgresConnection): void {
    this.#schedule(this.location.timeoutMs / 2, async () => {
      await connection.run('SELECT 1').catch(() => undefined);
      if (!connection.lost) this.#probeLater(connection);
    });
  }

  #schedule(ms: number, work: () => Promise<void>): void {
    clearTimeout(this.#timer);
    if (!this.#isDone()) this.#timer = setTimeout(() => void work(), ms);
  }

  #isDone(): boolean {
    return this.#isClosed || this.availability.isLost;
  }

  async #reconnect(ownerLock: OwnerLock): Promise<void> {
    const connection = await PostgresConnection.open(this.location).catch(() => undefined);
    const ownership = connection && (await ownerLock.resume(connection).catch(() => undefined));
    if (connection && ownership && !this.#isDone() && this.#checkOwnership(ownership)) {
      this.availability.setOutage(undefined);
      this.#useConnection(connection);
      return;
    }
    await connection?.close();
    this.#schedule(RETRY_MS, () => this.#reconnect(ownerLock));
  }

  /**
   * Settles any commit that was in flight. Returns true if this process can go on as the owner, and
   * otherwise marks the database as lost.
   */
  #checkOwnership({ commits, isOwner }: Ownership): boolean {
    if (commits !== undefined) this.#settleCommit(commits === this.#commits + 1);
    if (isOwner && commits === this.#commits) return true;
    this.availability.markLost(
      new DatabaseUnavailable(
        commits === this.#commits
          ? 'Another olc has taken over the world, so this one can store nothing more.'
          : 'The database has come back without some of what was stored in it. Start olc again to go on from what it has.',
      ),
    );
    return false;
  }
}
