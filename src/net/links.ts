import { Connection, type Terminal } from '../session/connection.js';
import type { Hall } from '../session/hall.js';
import type { Account } from '../world/account.js';

/** With an account, the builder has logged in already, and is not asked to. */
export type Connect = (terminal: Terminal, account?: Account) => Connection;

/** The open links of every kind, so that the server can close them when it stops. */
export class Links {
  readonly #open = new Set<Connection>();

  constructor(private readonly hall: Hall) {}

  readonly connect: Connect = (terminal, account) => {
    const connection: Connection = new Connection(
      this.hall,
      terminal,
      () => this.#open.delete(connection),
      account,
    );
    this.#open.add(connection);
    return connection;
  };

  async closeAll(why: string): Promise<void> {
    await Promise.all([...this.#open].map((connection) => connection.evict(why)));
  }
}
