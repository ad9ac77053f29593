// The owner of a world in PostgreSQL holds an advisory lock on the same session that it writes through, so
// it cannot write without the lock. After an outage it might regain the lock although another process has
// owned the world meanwhile. To detect that, each owner also adds a row to `_olc_owners`, and counts its
// commits there.
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { DatabaseUnavailable } from '../availability.js';
import type { PostgresLocation } from '../location.js';
import { WorldLocked } from '../world-locked.js';
import type { PostgresConnection } from './connection.js';

const CREATE_OWNERS_TABLE = `CREATE TABLE IF NOT EXISTS "_olc_owners" (
  "term" BIGSERIAL PRIMARY KEY, "token" TEXT NOT NULL, "commits" BIGINT NOT NULL DEFAULT 0)`;
const NEWEST_TERM = '(SELECT max("term") FROM "_olc_owners")';
/** Earlier owners are kept for a while, as one may come back to ask about its last commit. */
const OWNERS_KEPT = 1000;

/** SQL for the arguments of an advisory lock. Each schema holds a separate world, and has its own locks. */
export const lockKey = (purpose: 'world' | 'schema') =>
  `hashtext('olc ${purpose}'), hashtext(current_schema())`;

export interface Ownership {
  /** How many commits this owner has stored. Undefined if its row in `_olc_owners` is gone. */
  readonly commits: number | undefined;
  readonly isOwner: boolean;
}

export class OwnerLock {
  readonly #token = `olc ${randomUUID()}`;

  static async claim(
    connection: PostgresConnection,
    location: PostgresLocation,
  ): Promise<OwnerLock> {
    const ownerLock = new OwnerLock();
    if (!(await ownerLock.#lock(connection)))
      throw new WorldLocked(`Another olc is using the world in ${location.name}. Stop it first.`);
    await connection.run(CREATE_OWNERS_TABLE);
    await connection.run('INSERT INTO "_olc_owners" ("token") VALUES (?)', [ownerLock.#token]);
    await connection.run(
      `DELETE FROM "_olc_owners" WHERE "term" < ${NEWEST_TERM} - ${OWNERS_KEPT}`,
    );
    return ownerLock;
  }

  /** Records a transaction's number, as its last statement. Throws if there is a newer owner. */
  async countCommit(connection: PostgresConnection, commits: number): Promise<void> {
    const updated = await connection.run(
      `UPDATE "_olc_owners" SET "commits" = ? WHERE "token" = ? AND "term" = ${NEWEST_TERM} RETURNING 1`,
      [commits, this.#token],
    );
    if (updated.length > 0) return;
    connection.drop('another olc has signed for the world');
    throw new DatabaseUnavailable('Another olc has taken over the world.');
  }

  /**
   * Tries to take the lock again on a new connection, and reports whether this is still the newest owner.
   * Rejects if that cannot be known yet.
   */
  async resume(connection: PostgresConnection): Promise<Ownership> {
    await this.#endEarlierSessions(connection);
    const hasLock = await this.#lock(connection);
    const [mine] = await connection.run(
      `SELECT "commits", "term" = ${NEWEST_TERM} AS "newest" FROM "_olc_owners" WHERE "token" = ?`,
      [this.#token],
    );
    const isOwner = mine?.newest === true;
    if (isOwner && !hasLock) throw new DatabaseUnavailable('The lock is not free.');
    return { commits: mine && Number(mine.commits), isOwner };
  }

  /**
   * The database may not have noticed that this owner's earlier session was cut. That session would keep
   * the lock, and could still commit.
   */
  async #endEarlierSessions(connection: PostgresConnection): Promise<void> {
    const sql = 'SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name = ?';
    for (let tries = 0; (await connection.run(sql, [this.#token])).length > 0; tries++) {
      if (tries === 20) throw new DatabaseUnavailable('The earlier session has not ended.');
      await sleep(50);
    }
  }

  async #lock(connection: PostgresConnection): Promise<boolean> {
    const [row] = await connection.run(
      `SELECT set_config('application_name', ?, false), pg_try_advisory_lock(${lockKey('world')}) AS "held"`,
      [this.#token],
    );
    return row?.held === true;
  }
}
