import { Connection, TOO_LONG, type Input, type Terminal } from '../session/terminal/connection.js';
import type { SessionRegistry } from '../session/registry.js';
import type { Account } from '../world/account.js';
import type { Logins, Peer } from './logins.js';
import type { Watch } from './watch.js';

/** The socket under a terminal. */
export interface Wire {
  readonly peer: Peer;
  /** The bytes that the client has yet to take. */
  unsent(): number;
  pause(): void;
  resume(): void;
  destroy(): void;
}

export interface Link {
  /** `bytes` is how many carried these. */
  receive(inputs: readonly Input[], bytes: number): void;
  /** Call before writing. False if the client has stopped reading, and has been dropped for it. */
  mayWrite(): boolean;
  /** Logs that the client has met a limit of the protocol. */
  refused(limit: string): void;
  /** No more will be received. */
  end(): void;
}

/** The open links of every kind. It holds each to the limits, and closes them when the server stops. */
export class Links {
  readonly #open = new Set<Connection>();

  constructor(
    private readonly registry: SessionRegistry,
    private readonly logins: Logins,
    private readonly watch: Watch,
  ) {}

  /** With an account, the builder has logged in already, and is not asked to. */
  connect(terminal: Terminal, wire: Wire, account?: Account): Link {
    const { limits, log } = this.watch;
    const { peer } = wire;
    const refused = (limit: string) => this.watch.refused(limit, peer.address);
    let name = account?.name;
    let unread = 0;
    let isDropped = false;

    const giveUp = () => {
      refused('time to log in');
      void connection.evict('You took too long to log in. Goodbye.');
    };
    const deadline = account ? undefined : setTimeout(giveUp, limits.loginMs);
    const authenticate = async (typed: string, password: string) => {
      const found = await this.logins.attempt(peer, typed, password);
      if (found) clearTimeout(deadline);
      name = found?.name;
      return found;
    };
    const onClose = () => {
      clearTimeout(deadline);
      if (this.#open.delete(connection)) log.info({ ...peer, account: name }, 'link closed');
    };
    log.info({ ...peer, account: name }, 'link opened');
    const connection = new Connection(this.registry, terminal, onClose, account, { authenticate });
    this.#open.add(connection);

    return {
      refused,
      end: () => void connection.end(),
      receive(inputs, bytes) {
        if (inputs.includes(TOO_LONG)) refused('line');
        connection.receive(inputs);
        const wasFull = unread >= limits.inputBytes;
        unread += bytes;
        if (wasFull || unread < limits.inputBytes) return;
        wire.pause();
        void connection.caughtUp().then(() => {
          unread = 0;
          setImmediate(() => wire.resume());
        });
      },
      mayWrite() {
        if (!isDropped && wire.unsent() > limits.outputBytes) {
          isDropped = true;
          refused('unread output');
          wire.destroy();
          // Not at once, as the connection is in the middle of sending.
          queueMicrotask(() => void connection.evict('Your client has stopped reading.'));
        }
        return !isDropped;
      },
    };
  }

  async closeAll(why: string): Promise<void> {
    await Promise.all([...this.#open].map((connection) => connection.evict(why)));
  }
}
