import type { EventEmitter } from 'node:events';
import type { Server, Socket } from 'node:net';
import { MAX_REFUSALS_IN_PROGRESS, REFUSAL_LINGER_MS } from '../../limits.js';
import { networkOf, plainAddress } from '../address.js';
import type { LimitMonitor } from './limit-monitor.js';

export const STOPPING_MESSAGE =
  'The server is stopping. Every edit that it has answered is stored.';

/** This key is the same for a socket and for the TLS socket that wraps it. */
const keyOf = (socket: Socket) =>
  `${socket.remoteAddress} ${socket.remotePort} ${socket.localPort}`;

/**
 * Limits the open sockets of both ports, in total and by address. A socket counts from before any
 * handshake until it closes.
 */
export class SocketLimiter {
  readonly #admitted = new Set<Socket>();
  /** The message for each socket that is being refused, by `keyOf`. */
  readonly #refusals = new Map<string, string>();
  readonly #countsByNetwork = new Map<string, number>();
  #stopping = false;

  constructor(private readonly monitor: LimitMonitor) {}

  /**
   * Starts counting a server's sockets. Those of a proxy carry many users, so they count only towards
   * the total.
   */
  attachTo(server: Server, isProxy: (address: string) => boolean = () => false): void {
    server.prependListener('connection', (socket: Socket) => {
      const address = plainAddress(socket.remoteAddress);
      const why =
        this.#whyFull(address) ??
        (isProxy(address) ? undefined : this.countAgainstAddress(address, socket));
      if (why) {
        this.#refuse(socket, why);
        return;
      }
      this.#admitted.add(socket);
      socket.once('close', () => this.#admitted.delete(socket));
    });
  }

  /** The message for a socket that must be refused, or undefined if it may be served. */
  refusalOf(socket: Socket): string | undefined {
    if (this.#stopping) return STOPPING_MESSAGE;
    return this.#refusals.size > 0 ? this.#refusals.get(keyOf(socket)) : undefined;
  }

  /** Counts a connection until it closes. If its address is at the limit, returns the refusal instead. */
  countAgainstAddress(address: string, connection: EventEmitter): string | undefined {
    const network = networkOf(address);
    const open = this.#countsByNetwork.get(network) ?? 0;
    if (open >= this.monitor.limits.connectionsPerAddress) {
      this.monitor.logRefusal('connections from an address', address);
      return `Your address has too many connections open: the most is ${open}. Close one and try again.`;
    }
    this.#countsByNetwork.set(network, open + 1);
    connection.once('close', () => {
      const remaining = (this.#countsByNetwork.get(network) ?? 0) - 1;
      if (remaining > 0) this.#countsByNetwork.set(network, remaining);
      else this.#countsByNetwork.delete(network);
    });
    return undefined;
  }

  /** Refuses every new socket and request from now on. */
  stopAccepting(): void {
    this.#stopping = true;
  }

  /** Destroys every socket after a short wait, so that no idle or stalled client keeps the process alive. */
  destroyAllSoon(): void {
    for (const socket of this.#admitted) destroyAfter(socket, REFUSAL_LINGER_MS);
  }

  #whyFull(address: string): string | undefined {
    if (this.#stopping) return STOPPING_MESSAGE;
    if (this.#admitted.size < this.monitor.limits.connections) return undefined;
    this.monitor.logRefusal('connections', address);
    return 'The server has all the connections that it can take. Try again later.';
  }

  #refuse(socket: Socket, why: string): void {
    const key = keyOf(socket);
    destroyAfter(socket, this.#refusals.size < MAX_REFUSALS_IN_PROGRESS ? REFUSAL_LINGER_MS : 0);
    this.#refusals.set(key, why);
    socket.once('close', () => this.#refusals.delete(key));
  }
}

export function destroyAfter(socket: Socket, ms: number): void {
  if (socket.destroyed) return;
  const timer = setTimeout(() => socket.destroy(), ms);
  socket.once('close', () => clearTimeout(timer));
}
