import { Refusal } from '../world/refusal.js';

/** The database cannot be reached, or is no longer this process's to write to. */
export class Away extends Refusal {}

/** What this process holds in memory is no longer the stored world, so it must stop. */
export class Lost extends Away {}

/** The link was cut during a commit, and olc stopped waiting to learn how that ended. */
export class Unsettled extends Refusal {}

/** Whether the database is there. SQLite is never away for a while, but it can be lost. */
export class Availability {
  /** Told when it goes, when it is back, and when it is lost. */
  readonly listeners = new Set<() => void>();
  #away: Away | undefined;
  #isLost = false;
  #isWaiting = true;

  /** Why nothing can be read or stored just now. */
  get away(): Away | undefined {
    return this.#away;
  }

  /** It will not be back: what this process holds in memory may no longer be the stored world. */
  get isLost(): boolean {
    return this.#isLost;
  }

  set(away: Away | undefined): void {
    if (this.#isLost) return;
    if (away && !this.#isWaiting) this.lose(away);
    else this.#tell(away);
  }

  lose(why: Away): void {
    if (this.#isLost) return;
    this.#isLost = true;
    this.#tell(why);
  }

  /** For a process that is stopping: from now on, an outage is not waited out. */
  stopWaiting(): void {
    this.#isWaiting = false;
    if (this.#away) this.set(this.#away);
  }

  #tell(away: Away | undefined): void {
    this.#away = away;
    for (const listener of this.listeners) listener();
  }
}
