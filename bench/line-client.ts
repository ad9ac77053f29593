import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { GA, IAC } from '../src/net/telnet/codes.js';

/** A telnet client that counts prompts, and does nothing else that could cost time. */
export class LineClient {
  /** What the server has sent since the last call of `send`. */
  received = '';
  #promptsDue = 0;
  #afterIac = false;
  #waiter: { resolve: () => void; reject: (error: Error) => void } | undefined;

  private constructor(private readonly socket: Socket) {
    socket.on('data', (chunk) => {
      this.received += chunk.toString('latin1');
      for (const byte of chunk) {
        if (this.#afterIac && byte === GA) this.#promptsDue--;
        this.#afterIac = byte === IAC;
      }
      if (this.#promptsDue <= 0) this.#waiter?.resolve();
    });
    socket.on('error', () => undefined);
    socket.on('close', () =>
      this.#waiter?.reject(new Error(`The connection closed after: ${this.received}`)),
    );
  }

  /** Resolves at the server's first prompt. */
  static async open(port: number): Promise<LineClient> {
    const client = new LineClient(connect({ port, host: '127.0.0.1', noDelay: true }));
    await Promise.all([client.#waitForPrompts(1), once(client.socket, 'connect')]);
    return client;
  }

  /** Sends the lines in one write, and resolves when each has had its prompt. */
  send(...lines: string[]): Promise<void> {
    this.received = '';
    const answered = this.#waitForPrompts(lines.length);
    this.socket.write(lines.map((line) => `${line}\r\n`).join(''));
    return answered;
  }

  expect(text: string): void {
    if (!this.received.includes(text))
      throw new Error(`Expected "${text}", but received: ${this.received}`);
  }

  close(): void {
    this.socket.destroy();
  }

  #waitForPrompts(prompts: number): Promise<void> {
    this.#promptsDue += prompts;
    return new Promise((resolve, reject) => (this.#waiter = { resolve, reject }));
  }
}
