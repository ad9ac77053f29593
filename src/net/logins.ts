import type { Accounts } from '../workshop/accounts/accounts.js';
import type { Account } from '../world/account.js';
import { Refusal } from '../world/refusal.js';
import { plural } from '../world/wording.js';
import { networkOf } from './address.js';
import type { Watch } from './watch.js';

/** Who is at the other end, as the log has it. */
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

/** Longer than any account's name. */
const NAME_LENGTH = 32;

/** The one place where passwords from the network are tried, whatever carried them. */
export class Logins {
  readonly #byAddress: Failures;
  readonly #byName: Failures;
  /** Strangers' guesses at a name do not shut its owner out from where they have logged in before. */
  readonly #familiar = new Set<string>();
  readonly #trying = new Map<string, { count: number; readonly waiting: (() => void)[] }>();

  constructor(
    private readonly accounts: Pick<Accounts, 'authenticate'>,
    private readonly watch: Watch,
  ) {
    const { failedLoginsPerAddress, failedLoginsPerName, failedLoginMs } = watch.limits;
    this.#byAddress = new Failures(failedLoginsPerAddress, failedLoginMs);
    this.#byName = new Failures(failedLoginsPerName, failedLoginMs);
  }

  /** Throws `TooManyFailures` without looking at the password. */
  async attempt(peer: Peer, name: string, password: string): Promise<Account | undefined> {
    const network = networkOf(peer.address);
    const trying = this.#trying.get(network) ?? { count: 0, waiting: [] };
    this.#trying.set(network, trying);
    // No more are tried at once than may yet fail, or many links together would pass the limit.
    if (trying.count >= Math.max(1, this.#byAddress.left(network)))
      await new Promise<void>((resolve) => trying.waiting.push(resolve));
    else trying.count++;
    try {
      return await this.#try(peer, network, name, password);
    } finally {
      const hasRoom = trying.count <= Math.max(1, this.#byAddress.left(network));
      const next = hasRoom ? trying.waiting.shift() : undefined;
      if (next) next();
      else if (--trying.count === 0) this.#trying.delete(network);
    }
  }

  async #try(peer: Peer, network: string, name: string, password: string) {
    const key = name.slice(0, NAME_LENGTH).toLowerCase();
    const pair = `${network} ${key}`;
    const wait = Math.max(
      this.#byAddress.wait(network),
      this.#familiar.has(pair) ? 0 : this.#byName.wait(key),
    );
    if (wait > 0) {
      this.watch.refused('failed logins', peer.address);
      throw new TooManyFailures(Math.ceil(wait / 1000));
    }
    const account = await this.accounts.authenticate(name, password);
    if (account) {
      this.#familiar.add(pair);
      this.watch.log.info({ ...peer, account: account.name }, 'login');
    } else {
      this.#byAddress.add(network);
      this.#byName.add(key);
      // Without the name, which is often a password typed a line too soon.
      this.watch.log.warn(peer, 'login failed');
    }
    return account;
  }
}

/** Counts by key, for a time that runs from each key's first failure. */
class Failures {
  /** The oldest first. */
  readonly #counts = new Map<string, { count: number; readonly ends: number }>();

  constructor(
    private readonly most: number,
    private readonly ms: number,
  ) {}

  add(key: string): void {
    const entry = this.#current(key) ?? { count: 0, ends: Date.now() + this.ms };
    entry.count++;
    this.#counts.set(key, entry);
  }

  left(key: string): number {
    return this.most - (this.#current(key)?.count ?? 0);
  }

  /** In milliseconds. */
  wait(key: string): number {
    const entry = this.#current(key);
    return entry && entry.count >= this.most ? entry.ends - Date.now() : 0;
  }

  #current(key: string) {
    for (const [old, { ends }] of this.#counts) {
      if (ends > Date.now()) break;
      this.#counts.delete(old);
    }
    return this.#counts.get(key);
  }
}
