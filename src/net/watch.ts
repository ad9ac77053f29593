import { MAX_REFUSALS_LOGGED_PER_MINUTE, type Limits } from '../limits.js';
import type { Log } from '../log.js';

const QUIET_MS = 60_000;

/** A server's limits, and the log of who has met them. */
export class Watch {
  readonly #told = new Set<string>();
  #since = 0;

  constructor(
    readonly limits: Limits,
    readonly log: Log,
  ) {}

  /** Logs once a minute for each limit and address, so that a flood does not become one in the log. */
  refused(limit: string, address: string): void {
    if (Date.now() - this.#since > QUIET_MS) {
      this.#told.clear();
      this.#since = Date.now();
    }
    const key = `${limit} ${address}`;
    if (this.#told.has(key) || this.#told.size >= MAX_REFUSALS_LOGGED_PER_MINUTE) return;
    this.#told.add(key);
    this.log.warn({ limit, address }, 'refused');
  }
}
