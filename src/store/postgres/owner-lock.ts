// Owning a world in PostgreSQL. The owner holds an advisory lock on the very session that it writes
// through, so it cannot write without the lock. As it might get the lock back after another has had
// the world, each owner also signs a register, where it counts its commits.
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Away } from '../availability.js';
import { Locked } from '../lock.js';
import type { PostgresPlace } from '../place.js';
import type { Connection } from './connection.js';

const REGISTER = `CREATE TABLE IF NOT EXISTS "_olc_owners" (
  "term" BIGSERIAL PRIMARY KEY, "token" TEXT NOT NULL, "commits" BIGINT NOT NULL DEFAULT 0)`;
const NEWEST = '(SELECT max("term") FROM "_olc_owners")';
/** Earlier owners are kept for a while, as one may come back to ask about its last commit. */
const OWNERS_KEPT = 1000;

/** The arguments of an advisory lock. Each schema is a world of its own. */
export const lockKey = (purpose: 'world' | 'schema') =>
  `hashtext('olc ${purpose}'), hashtext(current_schema())`;

export interface Standing {
  /** Undefined if the register no longer has this owner. */
  readonly commits: number | undefined;
  readonly isOwner: boolean;
}

export class OwnerLock {
  readonly #token = `olc ${randomUUID()}`;

  static async claim(connection: Connection, place: PostgresPlace): Promise<OwnerLock> {
    const ownerLock = new OwnerLock();
    if (!(await ownerLock.#lock(connection)))
      throw new Locked(`Another olc is using the world in ${place.name}. Stop it first.`);
    await connection.run(REGISTER);
    await connection.run('INSERT INTO "_olc_owners" ("token") VALUES (?)', [ownerLock.#token]);
    await connection.run(`DELETE FROM "_olc_owners" WHERE "term" < ${NEWEST} - ${OWNERS_KEPT}`);
    return ownerLock;
  }

  /** The last statement of a transaction: numbers it, if this is still the newest owner. */
  async seal(connection: Connection, commits: number): Promise<void> {
    const sealed = await connection.run(
      `UPDATE "_olc_owners" SET "commits" = ? WHERE "token" = ? AND "term" = ${NEWEST} RETURNING 1`,
      [commits, this.#token],
    );
    if (sealed.length > 0) return;
    connection.drop('another olc has signed for the world');
    throw new Away('Another olc has taken over the world.');
  }

  /** On a new connection, takes the lock again if no one else has had it. Rejects if it cannot tell yet. */
  async resume(connection: Connection): Promise<Standing> {
    await this.#endEarlierSessions(connection);
    const hasLock = await this.#lock(connection);
    const [mine] = await connection.run(
      `SELECT "commits", "term" = ${NEWEST} AS "newest" FROM "_olc_owners" WHERE "token" = ?`,
      [this.#token],
    );
    const isOwner = mine?.newest === true;
    if (isOwner && !hasLock) throw new Away('The lock is not free.');
    return { commits: mine && Number(mine.commits), isOwner };
  }

  /** The database may not know that one was cut. It would keep the lock, and could yet commit. */
  async #endEarlierSessions(connection: Connection): Promise<void> {
    const sql = 'SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name = ?';
    for (let tries = 0; (await connection.run(sql, [this.#token])).length > 0; tries++) {
      if (tries === 20) throw new Away('The earlier session has not ended.');
      await sleep(50);
    }
  }

  async #lock(connection: Connection): Promise<boolean> {
    const [row] = await connection.run(
      `SELECT set_config('application_name', ?, false), pg_try_advisory_lock(${lockKey('world')}) AS "held"`,
      [this.#token],
    );
    return row?.held === true;
  }
}
