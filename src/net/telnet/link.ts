import type { Socket } from 'node:net';
import type { Line, Output, Terminal } from '../../session/connection.js';
import { LineSplitter } from '../lines.js';
import { DO, DONT, EOR, GA, IAC, OPTION, SB, SE, WILL, WONT } from './codes.js';
import { OptionSide } from './options.js';
import { TelnetParser, type TelnetEvent } from './parser.js';

const SEND = 1;

/** A telnet client as a terminal. Nothing waits for negotiation, so a bare socket works too. */
export class TelnetLink implements Terminal {
  colour = false;
  readonly #parser = new TelnetParser();
  readonly #splitter = new LineSplitter();
  readonly #ours = new OptionSide('ours', [OPTION.endOfRecord], (bytes) => this.#write(bytes));
  readonly #theirs = new OptionSide('theirs', [OPTION.terminalType], (bytes) => this.#write(bytes));
  #hidingInput = false;

  constructor(private readonly socket: Socket) {
    this.#ours.offer();
    this.#theirs.offer();
  }

  /** The lines that these bytes complete. */
  read(chunk: Uint8Array): Line[] {
    return this.#parser.push(chunk).flatMap((event) => {
      if (event.type === 'data') return this.#splitter.push(event.bytes);
      this.#negotiate(event);
      return [];
    });
  }

  send(outputs: readonly Output[]): void {
    const parts: Uint8Array[] = [];
    const command = (...bytes: number[]) => parts.push(Uint8Array.of(IAC, ...bytes));
    // UTF-8 never has the byte 255, so text needs no escaping.
    const text = (lines: string) => parts.push(Buffer.from(lines.replaceAll('\n', '\r\n')));
    for (const output of outputs) {
      if (this.#hidingInput) {
        command(WONT, OPTION.echo);
        text('\n'); // The client did not echo the end of the password's line either.
      }
      this.#hidingInput = output.awaits === 'password';
      if (this.#hidingInput) command(WILL, OPTION.echo);
      text(output.text);
      if (output.awaits) command(this.#ours.isOn(OPTION.endOfRecord) ? EOR : GA);
    }
    this.#write(Buffer.concat(parts));
  }

  close(): void {
    this.socket.destroySoon();
  }

  #negotiate(event: Exclude<TelnetEvent, { type: 'data' }>): void {
    const { option } = event;
    if (event.type === 'subnegotiation') {
      if (option !== OPTION.terminalType) return;
      this.colour = !/^(dumb|unknown)?$/i.test(Buffer.from(event.bytes.subarray(1)).toString());
    } else if (event.verb === DO || event.verb === DONT) {
      // Echo is switched by `send` alone. These are the client's answers to that.
      if (option !== OPTION.echo) this.#ours.hear(option, event.verb === DO);
    } else if (this.#theirs.hear(option, event.verb === WILL)) {
      this.#write([IAC, SB, option, SEND, IAC, SE]);
    }
  }

  #write(bytes: Uint8Array | number[]): void {
    if (this.socket.writable)
      this.socket.write(Array.isArray(bytes) ? Uint8Array.from(bytes) : bytes);
  }
}
