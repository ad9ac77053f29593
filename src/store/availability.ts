import { Refusal } from '../world/refusal.js';

/** The database cannot be reached, or this process may no longer write to it. */
export class DatabaseUnavailable extends Refusal {}

/** The world in this process's memory no longer matches the stored one, so the process must stop. */
export class DatabaseLost extends DatabaseUnavailable {}

/** The connection was cut during a commit, and olc stopped waiting to learn whether it was stored. */
export class CommitOutcomeUnknown extends Refusal {}

/**
 * Tracks whether the database can be used. Only PostgreSQL has temporary outages, but either database can
 * be lost for good.
 */
export class Availability {
  /** Called when an outage begins or ends, and when the database is lost. */
  readonly listeners = new Set<() => void>();
  #outage: DatabaseUnavailable | undefined;
  #isLost = false;
  #waitsOutOutages = true;

  /** The error that explains why nothing can be read or stored now. Undefined while all is well. */
  get outage(): DatabaseUnavailable | undefined {
    return this.#outage;
  }

  /** Whether the outage is permanent, because the world in memory may no longer match the stored one. */
  get isLost(): boolean {
    return this.#isLost;
  }

  /** Begins an outage, or with undefined, ends it. */
  setOutage(outage: DatabaseUnavailable | undefined): void {
    if (this.#isLost) return;
    if (outage && !this.#waitsOutOutages) this.markLost(outage);
    else this.#update(outage);
  }

  markLost(reason: DatabaseUnavailable): void {
    if (this.#isLost) return;
    this.#isLost = true;
    this.#update(reason);
  }

  /** Called when the process is stopping. From then on, any outage counts as permanent. */
  stopWaiting(): void {
    this.#waitsOutOutages = false;
    if (this.#outage) this.setOutage(this.#outage);
  }

  #update(outage: DatabaseUnavailable | undefined): void {
    this.#outage = outage;
    for (const listener of this.listeners) listener();
  }
}
