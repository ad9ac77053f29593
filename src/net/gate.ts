import type { EventEmitter } from 'node:events';
import type { Server, Socket } from 'node:net';
import { networkOf, plainAddress } from './address.js';
import type { Watch } from './watch.js';
import { REFUSAL_LINGER_MS, MAX_REFUSALS_IN_PROGRESS } from '../limits.js';

export const STOPPING = 'The server is stopping. Every edit that it has answered is stored.';

/** The same for a socket and for the TLS socket that wraps it. */
const keyOf = (socket: Socket) =>
  `${socket.remoteAddress} ${socket.remotePort} ${socket.localPort}`;

/** Counts the sockets of both ports, from before any handshake until they close. */
export class Gate {
  readonly #admitted = new Set<Socket>();
  readonly #refused = new Map<string, string>();
  readonly #counts = new Map<string, number>();
  #stopping = false;

  constructor(private readonly watch: Watch) {}

  /** A proxy's sockets carry many people, so they count only towards the total. */
  guard(server: Server, isProxy: (address: string) => boolean = () => false): void {
    server.prependListener('connection', (socket: Socket) => {
      const address = plainAddress(socket.remoteAddress);
      const why =
        this.#whyFull(address) ?? (isProxy(address) ? undefined : this.count(address, socket));
      if (why) {
        this.#turnAway(socket, why);
        return;
      }
      this.#admitted.add(socket);
      socket.once('close', () => this.#admitted.delete(socket));
    });
  }

  /** What to tell a socket that is not to be served. */
  refusalOf(socket: Socket): string | undefined {
    if (this.#stopping) return STOPPING;
    return this.#refused.size > 0 ? this.#refused.get(keyOf(socket)) : undefined;
  }

  /** Counts a link against its address until it closes, or gives the reason why it cannot. */
  count(address: string, link: EventEmitter): string | undefined {
    const network = networkOf(address);
    const open = this.#counts.get(network) ?? 0;
    if (open >= this.watch.limits.connectionsPerAddress) {
      this.watch.refused('connections from an address', address);
      return `Your address has too many connections open: the most is ${open}. Close one and try again.`;
    }
    this.#counts.set(network, open + 1);
    link.once('close', () => {
      const left = (this.#counts.get(network) ?? 0) - 1;
      if (left > 0) this.#counts.set(network, left);
      else this.#counts.delete(network);
    });
    return undefined;
  }

  /** From now on, nothing new is served. */
  shut(): void {
    this.#stopping = true;
  }

  /** Sees to it that no client keeps the process alive, by silence or by not reading. */
  clear(): void {
    for (const socket of this.#admitted) destroyAfter(socket, REFUSAL_LINGER_MS);
  }

  #whyFull(address: string): string | undefined {
    if (this.#stopping) return STOPPING;
    if (this.#admitted.size < this.watch.limits.connections) return undefined;
    this.watch.refused('connections', address);
    return 'The server has all the connections that it can take. Try again later.';
  }

  #turnAway(socket: Socket, why: string): void {
    const key = keyOf(socket);
    destroyAfter(socket, this.#refused.size < MAX_REFUSALS_IN_PROGRESS ? REFUSAL_LINGER_MS : 0);
    this.#refused.set(key, why);
    socket.once('close', () => this.#refused.delete(key));
  }
}

export function destroyAfter(socket: Socket, ms: number): void {
  if (socket.destroyed) return;
  const timer = setTimeout(() => socket.destroy(), ms);
  socket.once('close', () => clearTimeout(timer));
}
