import { Connection, type Terminal } from '../session/connection.js';
import type { Hall } from '../session/hall.js';

export type Connect = (terminal: Terminal) => Connection;

/** The open links of every kind, so that the server can close them when it stops. */
export class Links {
  readonly #open = new Set<Connection>();

  constructor(private readonly hall: Hall) {}

  readonly connect: Connect = (terminal) => {
    const connection: Connection = new Connection(this.hall, terminal, () =>
      this.#open.delete(connection),
    );
    this.#open.add(connection);
    return connection;
  };

  async closeAll(why: string): Promise<void> {
    await Promise.all([...this.#open].map((connection) => connection.evict(why)));
  }
}
