import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { GA, IAC } from '../src/net/telnet/codes.js';

/** A telnet client that counts prompts, and does nothing else that could cost time. */
export class LineClient {
  /** What the server has sent since the last lines. */
  heard = '';
  #owed = 0;
  #afterIac = false;
  #settle: { resolve: () => void; reject: (error: Error) => void } | undefined;

  private constructor(private readonly socket: Socket) {
    socket.on('data', (chunk) => {
      this.heard += chunk.toString('latin1');
      for (const byte of chunk) {
        if (this.#afterIac && byte === GA) this.#owed--;
        this.#afterIac = byte === IAC;
      }
      if (this.#owed <= 0) this.#settle?.resolve();
    });
    socket.on('error', () => undefined);
    socket.on('close', () =>
      this.#settle?.reject(new Error(`The link closed after: ${this.heard}`)),
    );
  }

  /** Resolves at the server's first prompt. */
  static async open(port: number): Promise<LineClient> {
    const client = new LineClient(connect({ port, host: '127.0.0.1', noDelay: true }));
    await Promise.all([client.#await(1), once(client.socket, 'connect')]);
    return client;
  }

  /** Sends the lines in one write, and resolves when each has had its prompt. */
  send(...lines: string[]): Promise<void> {
    this.heard = '';
    const answered = this.#await(lines.length);
    this.socket.write(lines.map((line) => `${line}\r\n`).join(''));
    return answered;
  }

  expect(text: string): void {
    if (!this.heard.includes(text)) throw new Error(`Expected "${text}", but heard: ${this.heard}`);
  }

  close(): void {
    this.socket.destroy();
  }

  #await(prompts: number): Promise<void> {
    this.#owed += prompts;
    return new Promise((resolve, reject) => (this.#settle = { resolve, reject }));
  }
}
