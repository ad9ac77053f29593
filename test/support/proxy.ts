import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { onTestFinished } from 'vitest';

/** What becomes of the next COMMIT. */
type Mishap =
  /** It never reaches the database, which hears that the link has closed. */
  | 'lost'
  /** It never reaches the database, which keeps the session and its transaction open. */
  | 'stranded'
  /** It takes effect, and the answer is lost. */
  | 'unanswered';

/** The network between olc and the tests' PostgreSQL, on loopback, with faults to order. */
export class Proxy {
  url = '';
  #state: 'up' | 'down' | 'silent' = 'up';
  #trap: { mishap: Mishap; spared: number; sprung: () => void } | undefined;
  readonly #sockets = new Set<Socket>();

  static async before(databaseUrl: string) {
    const proxy = new Proxy();
    const url = new URL(databaseUrl);
    const target = { host: url.hostname, port: Number(url.port || 5432) };
    const server = createServer((near) => proxy.#join(near, target));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => {
      proxy.cut();
      server.close();
    });
    url.host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
    // The proxy looks for statements, which TLS would hide.
    url.searchParams.set('sslmode', 'disable');
    proxy.url = url.href;
    return proxy;
  }

  /** Closes every link, and takes no more. */
  cut() {
    this.#state = 'down';
    for (const socket of this.#sockets) socket.destroy();
  }

  /** Passes nothing on, and closes nothing. */
  silence() {
    this.#state = 'silent';
  }

  mend() {
    this.#state = 'up';
  }

  /** Resolves once it has happened, after `spared` commits have passed. The proxy is then down. */
  atNextCommit(mishap: Mishap, spared = 0) {
    return new Promise<void>((sprung) => (this.#trap = { mishap, spared, sprung }));
  }

  #join(near: Socket, target: { host: string; port: number }) {
    if (this.#state === 'down') return void near.destroy();
    const far = connect(target);
    let [isStranded, onAnswer]: [boolean, (() => void)?] = [false];
    for (const socket of [near, far]) {
      this.#sockets.add(socket.setNoDelay().on('error', () => {}));
      socket.on('close', () => this.#sockets.delete(socket));
    }
    near.on('close', () => isStranded || this.#state === 'silent' || far.destroy());
    far.on('close', () => near.end());
    far.on('data', (bytes) => (onAnswer ? onAnswer() : this.#state === 'up' && near.write(bytes)));
    near.on('data', (bytes) => {
      if (this.#state !== 'up') return;
      const trap = bytes.includes('COMMIT\0') && this.#trap;
      if (!trap || trap.spared-- > 0) return void far.write(bytes);
      this.#trap = undefined;
      isStranded = trap.mishap === 'stranded';
      const spring = () => {
        this.#state = 'down';
        near.destroy();
        trap.sprung();
      };
      if (trap.mishap !== 'unanswered') return spring();
      onAnswer = spring;
      far.write(bytes);
    });
  }
}
