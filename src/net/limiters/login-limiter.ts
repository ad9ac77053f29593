import type { Accounts } from '../../workshop/accounts/accounts.js';
import type { Account } from '../../world/account.js';
import { Refusal } from '../../world/refusal.js';
import { plural } from '../../world/wording.js';
import { networkOf } from '../address.js';
import type { LimitMonitor } from './limit-monitor.js';

/** The client, as it is described in the log. */
export interface Peer {
  readonly via: 'telnet' | 'websocket' | 'http';
  readonly address: string;
}

export class TooManyFailures extends Refusal {
  constructor(readonly seconds: number) {
    super(
      `Too many logins have failed. Try again in ${plural(Math.ceil(seconds / 60), 'minute')}.`,
    );
  }
}

/** Typed names are cut to this length before they become keys. It is longer than any account's name. */
const NAME_KEY_LENGTH = 32;

/**
 * Checks every password that comes over telnet, a WebSocket or HTTP, and limits failures by address and
 * by name.
 */
export class LoginLimiter {
  readonly #byAddress: FailureCounter;
  readonly #byName: FailureCounter;
  /**
   * The pairs of network and name that have logged in before. They are exempt from the limit by name, so
   * that a stranger's guesses cannot lock the account's owner out.
   */
  readonly #pastLogins = new Set<string>();
  readonly #inProgress = new Map<string, { count: number; readonly waiting: (() => void)[] }>();

  constructor(
    private readonly accounts: Pick<Accounts, 'authenticate'>,
    private readonly monitor: LimitMonitor,
  ) {
    const { failedLoginsPerAddress, failedLoginsPerName, failedLoginMs } = monitor.limits;
    this.#byAddress = new FailureCounter(failedLoginsPerAddress, failedLoginMs);
    this.#byName = new FailureCounter(failedLoginsPerName, failedLoginMs);
  }

  /** Returns the account if the password is right. At a limit, throws `TooManyFailures` without checking it. */
  async attempt(peer: Peer, name: string, password: string): Promise<Account | undefined> {
    const network = networkOf(peer.address);
    const attempts = this.#inProgress.get(network) ?? { count: 0, waiting: [] };
    this.#inProgress.set(network, attempts);
    // A network may have only as many attempts in progress as it has failures left. Otherwise many
    // connections at once could exceed the limit.
    if (attempts.count >= Math.max(1, this.#byAddress.remaining(network)))
      await new Promise<void>((resolve) => attempts.waiting.push(resolve));
    else attempts.count++;
    try {
      return await this.#authenticate(peer, network, name, password);
    } finally {
      const hasRoom = attempts.count <= Math.max(1, this.#byAddress.remaining(network));
      const next = hasRoom ? attempts.waiting.shift() : undefined;
      if (next) next();
      else if (--attempts.count === 0) this.#inProgress.delete(network);
    }
  }

  async #authenticate(peer: Peer, network: string, name: string, password: string) {
    const key = name.slice(0, NAME_KEY_LENGTH).toLowerCase();
    const pair = `${network} ${key}`;
    const waitMs = Math.max(
      this.#byAddress.waitMs(network),
      this.#pastLogins.has(pair) ? 0 : this.#byName.waitMs(key),
    );
    if (waitMs > 0) {
      this.monitor.logRefusal('failed logins', peer.address);
      throw new TooManyFailures(Math.ceil(waitMs / 1000));
    }
    const account = await this.accounts.authenticate(name, password);
    if (account) {
      this.#pastLogins.add(pair);
      this.monitor.log.info({ ...peer, account: account.name }, 'login');
    } else {
      this.#byAddress.add(network);
      this.#byName.add(key);
      // The name is not logged, because it is often a password that was typed a line too soon.
      this.monitor.log.warn(peer, 'login failed');
    }
    return account;
  }
}

/** Counts failures by key. A count expires a fixed time after the key's first failure. */
class FailureCounter {
  /** In order of insertion, which is also the order of expiry. */
  readonly #counts = new Map<string, { count: number; readonly expiresAt: number }>();

  constructor(
    private readonly maxFailures: number,
    private readonly periodMs: number,
  ) {}

  add(key: string): void {
    const entry = this.#current(key) ?? { count: 0, expiresAt: Date.now() + this.periodMs };
    entry.count++;
    this.#counts.set(key, entry);
  }

  remaining(key: string): number {
    return this.maxFailures - (this.#current(key)?.count ?? 0);
  }

  /** How long the key must wait before its next attempt, or 0. */
  waitMs(key: string): number {
    const entry = this.#current(key);
    return entry && entry.count >= this.maxFailures ? entry.expiresAt - Date.now() : 0;
  }

  #current(key: string) {
    for (const [old, { expiresAt }] of this.#counts) {
      if (expiresAt > Date.now()) break;
      this.#counts.delete(old);
    }
    return this.#counts.get(key);
  }
}
