import { once } from 'node:events';
import { connect } from 'node:net';
import { onTestFinished } from 'vitest';
import WebSocket from 'ws';

export const PASSWORD = 'open sesame';

/** A builder's client. It cuts what the server sends into answers, each ending in a prompt. */
export abstract class Client {
  /** The prompt that ended the last answer. */
  prompt = '';
  closed!: Promise<unknown>;
  /** What has come since the last prompt. */
  unprompted = '';
  #answers: string[] = [];
  #wake = () => {};
  #over = false;

  abstract send(text: string | Buffer): void;
  abstract drop(): void;

  /** The next answer, without its prompt. */
  async answer() {
    while (this.#answers.length === 0) {
      if (this.#over) throw new Error(`The link closed, after: ${this.unprompted}`);
      await new Promise<void>((resolve) => (this.#wake = resolve));
    }
    const lines = this.#answers.shift()!.split('\r\n');
    this.prompt = lines.pop()!;
    return lines.join('\n');
  }

  /** Types each line when the one before is answered, and gives the last answer. */
  async types(...lines: string[]) {
    let answer = '';
    for (const line of lines) {
      this.send(`${line}\r\n`);
      answer = await this.answer();
    }
    return answer;
  }

  /** Sends all the lines in one write, and gives every answer. */
  async pastes(lines: string[]) {
    this.send(lines.map((line) => `${line}\r\n`).join(''));
    const answers = [];
    while (answers.length < lines.length) answers.push(await this.answer());
    return answers;
  }

  /** What the builder has been told, unasked, since their last line. */
  async notices() {
    const lines = (await this.types('version')).split('\n').slice(0, -1);
    return lines.filter((line) => line !== '' && !line.endsWith('> '));
  }

  async logsIn(name: string, password = PASSWORD) {
    await this.answer();
    return this.types(name, password);
  }

  protected hear(text: string, endsInPrompt: boolean) {
    this.unprompted += text;
    if (!endsInPrompt) return;
    this.#answers.push(this.unprompted);
    this.unprompted = '';
    this.#wake();
  }

  protected watch(link: NodeJS.EventEmitter) {
    link.on('error', () => {});
    this.closed = new Promise((resolve) => link.on('close', resolve)).then(() => {
      this.#over = true;
      this.#wake();
    });
    onTestFinished(() => this.drop());
  }
}

export class TelnetClient extends Client {
  readonly socket;
  /** Every byte received. */
  raw = Buffer.alloc(0);
  #unread = '';

  constructor(port: number) {
    super();
    this.socket = connect({ port, host: '127.0.0.1', noDelay: true });
    this.watch(this.socket);
    this.socket.on('data', (chunk) => {
      this.raw = Buffer.concat([this.raw, chunk]);
      this.#unread += chunk.toString('latin1');
      const token = /^(?:([^\xff]+)|\xff[\xf9\xef]|\xff[\xfb-\xfe][^]|\xff\xfa[^]*?\xff\xf0)/;
      for (let match; (match = token.exec(this.#unread));) {
        this.#unread = this.#unread.slice(match[0].length);
        this.hear(
          this.#decoder.decode(Buffer.from(match[1] ?? '', 'latin1'), { stream: true }),
          /^\xff[\xf9\xef]/.test(match[0]),
        );
      }
    });
  }

  #decoder = new TextDecoder();

  send(text: string | Buffer) {
    this.socket.write(text);
  }

  drop() {
    this.socket.destroy();
  }
}

export class SocketClient extends Client {
  readonly socket;

  private constructor(port: number) {
    super();
    this.socket = new WebSocket(`ws://127.0.0.1:${port}/ws`);
    this.watch(this.socket);
    this.socket.on('message', (data) => this.hear(String(data), !/^\r\n|\n$/.test(String(data))));
  }

  static async open(port: number) {
    const client = new SocketClient(port);
    await once(client.socket, 'open');
    return client;
  }

  send(text: string | Buffer) {
    this.socket.send(text);
  }

  drop() {
    this.socket.terminate();
  }
}
