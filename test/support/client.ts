import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { connect as connectSecurely } from 'node:tls';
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

  /** What came after the last prompt, once the link has closed. */
  async lastWords() {
    await this.closed;
    return this.unprompted;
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

export const TELNET = { IAC: 255, DONT: 254, DO: 253, WONT: 252, WILL: 251, SB: 250, SE: 240 };
const { IAC, SB, SE } = TELNET;
const TOKEN =
  /^(?:([^\xff]+|\xff\xff)|\xff[\xf9\xef]|\xff[\xfb-\xfe][^]|\xff\xfa([^])([^]*?)\xff\xf0)/;

export class TelnetClient extends Client {
  readonly socket: Socket;
  /** Every byte received. */
  raw = Buffer.alloc(0);
  #unread = '';
  #decoder = new TextDecoder();
  #subnegotiations: { option: number; body: string }[] = [];

  /** With a certificate to trust, it speaks TLS. */
  constructor(port: number, ca?: Buffer) {
    super();
    const address = { port, host: '127.0.0.1', noDelay: true };
    this.socket = ca ? connectSecurely({ ...address, ca }) : connect(address);
    this.watch(this.socket);
    this.socket.on('data', (chunk) => {
      this.raw = Buffer.concat([this.raw, chunk]);
      this.read(chunk);
    });
  }

  send(text: string | Buffer) {
    this.socket.write(text);
  }

  /** Sends WILL, WONT, DO or DONT. */
  negotiates(verb: number, option: number) {
    this.send(Buffer.of(IAC, verb, option));
  }

  subnegotiates(option: number, body: string | number[]) {
    const bytes = [...Buffer.from(body)].flatMap((byte) => (byte === IAC ? [IAC, IAC] : byte));
    this.send(Buffer.from([IAC, SB, option, ...bytes, IAC, SE]));
  }

  /** The bodies of the subnegotiations that have come since this was last asked. */
  heardOf(option: number) {
    return this.#subnegotiations.splice(0).flatMap((it) => (it.option === option ? it.body : []));
  }

  drop() {
    this.socket.destroy();
  }

  protected read(chunk: Buffer) {
    this.#unread += chunk.toString('latin1');
    for (let match; (match = TOKEN.exec(this.#unread));) {
      const [token, text = '', option, body = ''] = match;
      this.#unread = this.#unread.slice(token.length);
      if (option) this.#subnegotiations.push({ option: option.charCodeAt(0), body });
      this.hear(
        this.#decoder.decode(Buffer.from(text, 'latin1'), { stream: true }),
        /^\xff[\xf9\xef]/.test(token),
      );
    }
  }
}

export class SocketClient extends Client {
  readonly socket;

  /** The text frames of a subprotocol, in which they are not the game's text. */
  readonly frames: string[] = [];

  private constructor(port: number, protocols: string[], headers = {}) {
    super();
    this.socket = new WebSocket(`ws://127.0.0.1:${port}/ws`, protocols, { headers });
    this.watch(this.socket);
    this.socket.on('message', (data, isBinary) => {
      if (isBinary !== protocols.length > 0) this.frames.push(String(data));
      else this.hear(String(data), !/^\r\n|\n$/.test(String(data)));
    });
  }

  static open(port: number, ...protocols: string[]) {
    return SocketClient.sending(port, {}, protocols);
  }

  static async sending(port: number, headers: Record<string, string>, protocols: string[] = []) {
    const client = new SocketClient(port, protocols, headers);
    await once(client.socket, 'open');
    return client;
  }

  send(text: string | Buffer) {
    this.socket.send(this.socket.protocol ? Buffer.from(text) : text);
  }

  drop() {
    this.socket.terminate();
  }
}
