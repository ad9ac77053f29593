import { MAX_REFUSALS_LOGGED_PER_MINUTE, type Limits } from '../../limits.js';
import type { Log } from '../../log.js';

const LOG_PERIOD_MS = 60_000;

/** Holds a server's limits and its log, and logs the clients that exceed a limit. */
export class LimitMonitor {
  readonly #logged = new Set<string>();
  #periodStart = 0;

  constructor(
    readonly limits: Limits,
    readonly log: Log,
  ) {}

  /** Logs at most once a minute for each limit and address, so that a client cannot flood the log. */
  logRefusal(limit: string, address: string): void {
    if (Date.now() - this.#periodStart > LOG_PERIOD_MS) {
      this.#logged.clear();
      this.#periodStart = Date.now();
    }
    const key = `${limit} ${address}`;
    if (this.#logged.has(key) || this.#logged.size >= MAX_REFUSALS_LOGGED_PER_MINUTE) return;
    this.#logged.add(key);
    this.log.warn({ limit, address }, 'refused');
  }
}
