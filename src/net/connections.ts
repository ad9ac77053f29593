import type { SessionRegistry } from '../session/session-registry.js';
import {
  Connection,
  TOO_LONG,
  type ClientInput,
  type Terminal,
} from '../session/terminal/connection.js';
import type { Account } from '../world/account.js';
import type { LimitMonitor } from './limiters/limit-monitor.js';
import type { LoginLimiter, Peer } from './limiters/login-limiter.js';

/** The telnet socket or WebSocket that carries a connection. */
interface Transport {
  readonly peer: Peer;
  /** How many bytes are queued that the client has not read yet. */
  unsentBytes(): number;
  pause(): void;
  resume(): void;
  destroy(): void;
}

/** What a telnet socket or WebSocket uses to pass input to its connection and to ask before writing. */
export interface ConnectionHandle {
  /** `bytes` is the size of the inputs as they were received, for flow control. */
  receive(inputs: readonly ClientInput[], bytes: number): void;
  /** Call before writing. False if the client has stopped reading, and has been dropped for it. */
  mayWrite(): boolean;
  /** Logs that the client has exceeded a limit of the protocol. */
  refused(limit: string): void;
  /** Call when the client has stopped sending. */
  end(): void;
}

/**
 * The open telnet and WebSocket connections. It applies the login timeout and the limits on input and
 * output to each, and closes them all when the server stops.
 */
export class OpenConnections {
  readonly #open = new Set<Connection>();

  constructor(
    private readonly registry: SessionRegistry,
    private readonly logins: LoginLimiter,
    private readonly monitor: LimitMonitor,
  ) {}

  /** With an account, the builder has logged in already, and is not asked to. */
  connect(terminal: Terminal, transport: Transport, account?: Account): ConnectionHandle {
    const { limits, log } = this.monitor;
    const { peer } = transport;
    const refused = (limit: string) => this.monitor.logRefusal(limit, peer.address);
    let name = account?.name;
    let unprocessedBytes = 0;
    let isDropped = false;

    const onLoginTimeout = () => {
      refused('time to log in');
      void connection.evict('You took too long to log in. Goodbye.');
    };
    const deadline = account ? undefined : setTimeout(onLoginTimeout, limits.loginMs);
    const authenticate = async (typedName: string, password: string) => {
      const found = await this.logins.attempt(peer, typedName, password);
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
        const wasFull = unprocessedBytes >= limits.inputBytes;
        unprocessedBytes += bytes;
        if (wasFull || unprocessedBytes < limits.inputBytes) return;
        transport.pause();
        void connection.idle().then(() => {
          unprocessedBytes = 0;
          setImmediate(() => transport.resume());
        });
      },
      mayWrite() {
        if (!isDropped && transport.unsentBytes() > limits.outputBytes) {
          isDropped = true;
          refused('unread output');
          transport.destroy();
          // This is deferred, because the connection is in the middle of sending.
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
