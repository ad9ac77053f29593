import iconv from 'iconv-lite';
import { MAX_NEGOTIATIONS, MAX_SUBNEGOTIATION_BYTES } from '../../limits.js';
import type { Input, Output, Terminal } from '../../session/terminal/connection.js';
import { formatMessage, parseMessage } from '../../session/gmcp/message.js';
import { decode, LineSplitter } from '../lines.js';
import { Charset } from './charset.js';
import { AYT, DO, DONT, EC, EL, EOR, GA, IAC, OPTION, SB, SE, WILL } from './codes.js';
import { Compression } from './compression.js';
import { OptionSide } from './options.js';
import { TelnetParser } from './parser.js';
import { statusReport, type Status } from './status.js';
import { TerminalType } from './terminal-type.js';

const SEND_TYPE = Buffer.of(1);
const OURS = [OPTION.endOfRecord, OPTION.charset, OPTION.mssp, OPTION.mccp2, OPTION.gmcp];
const THEIRS = [OPTION.terminalType, OPTION.windowSize];

/** Where a link's bytes go. */
export interface Outlet {
  write(bytes: Uint8Array): void;
  close(): void;
  /** Told when the client meets a limit. */
  refused(limit: string): void;
}

/** A telnet client as a terminal. Nothing waits for negotiation, so a bare socket works too. */
export class TelnetLink implements Terminal {
  columns: number | undefined;
  rows: number | undefined;
  readonly #parser = new TelnetParser();
  readonly #splitter = new LineSplitter();
  readonly #ours = new OptionSide('ours', OURS, (bytes) => this.#write(bytes));
  readonly #theirs = new OptionSide('theirs', [...THEIRS, OPTION.charset], (bytes) =>
    this.#write(bytes),
  );
  readonly #type = new TerminalType();
  readonly #charset = new Charset();
  #compression: Compression | undefined;
  #negotiations = 0;
  /** Gathered, as a write for each answer would make a flood of negotiation costly. */
  #unsent: Uint8Array[] = [];

  constructor(
    private readonly outlet: Outlet,
    private readonly status: () => Status,
  ) {
    for (const option of OURS) this.#ours.request(option, true);
    for (const option of THEIRS) this.#theirs.request(option, true);
  }

  get colour(): boolean {
    return this.#type.colour;
  }

  get screenReader(): boolean {
    return this.#type.screenReader;
  }

  get gmcp(): boolean {
    return this.#ours.isOn(OPTION.gmcp);
  }

  /** The lines and GMCP messages that these bytes complete. */
  read(chunk: Uint8Array): Input[] {
    const inputs = this.#parser.push(chunk).flatMap((event): Input[] => {
      if (event.type === 'data') return this.#splitter.push(event.bytes);
      if (event.type === 'command') {
        this.#obey(event.code);
        return [];
      }
      const { option } = event;
      if (event.type === 'subnegotiation') {
        const bytes = Buffer.from(event.bytes);
        if (bytes.length >= MAX_SUBNEGOTIATION_BYTES) this.outlet.refused('subnegotiation');
        if (option === OPTION.gmcp) return this.gmcp ? [parseMessage(decode(bytes))] : [];
        this.#hearDetails(option, bytes);
      } else if (this.#mayAnswer()) {
        const { verb } = event;
        if (verb === DO || verb === DONT) this.#switchOurs(option, verb === DO);
        else this.#switchTheirs(option, verb === WILL);
      }
      return [];
    });
    this.#flush();
    return inputs;
  }

  send(outputs: readonly Output[]): void {
    for (const output of outputs) {
      for (const message of output.messages ?? [])
        this.#write(subnegotiation(OPTION.gmcp, Buffer.from(formatMessage(message))));
      if (output.text === '' && !output.awaits) continue;
      // The client did not echo the end of the password's line either.
      if (this.#ours.request(OPTION.echo, false)) this.#writeText('\n');
      // To offer to echo, and then not to, is how a password is hidden.
      if (output.awaits === 'password') this.#ours.request(OPTION.echo, true);
      this.#writeText(output.text);
      if (output.awaits)
        this.#write(Uint8Array.of(IAC, this.#ours.isOn(OPTION.endOfRecord) ? EOR : GA));
    }
    this.#flush();
  }

  close(): void {
    this.#stopCompressing();
    this.outlet.close();
  }

  /** RFC 854's other commands ask for nothing that a line-based server has, and count as NOP. */
  #obey(code: number): void {
    if (code === EC) this.#splitter.eraseCharacter();
    else if (code === EL) this.#splitter.eraseLine();
    else if (code === AYT && this.#mayAnswer()) this.#writeText('\n[olc is here]\n');
  }

  #mayAnswer(): boolean {
    if (++this.#negotiations <= MAX_NEGOTIATIONS) return true;
    this.outlet.refused('negotiations');
    return false;
  }

  #switchOurs(option: number, wanted: boolean): void {
    if (option === OPTION.mccp2 && !wanted) this.#stopCompressing();
    if (!this.#ours.hear(option, wanted)) return;
    if (option === OPTION.charset) this.#write(subnegotiation(option, this.#charset.request()));
    if (option === OPTION.mssp) this.#write(subnegotiation(option, statusReport(this.status())));
    if (option === OPTION.mccp2) {
      this.#write(subnegotiation(option, Buffer.alloc(0)));
      this.#flush();
      this.#compression = new Compression();
    }
  }

  #switchTheirs(option: number, wanted: boolean): void {
    if (option === OPTION.windowSize && !wanted) this.columns = this.rows = undefined;
    if (this.#theirs.hear(option, wanted) && option === OPTION.terminalType)
      this.#write(subnegotiation(option, SEND_TYPE));
  }

  #hearDetails(option: number, bytes: Buffer): void {
    if (option === OPTION.windowSize && bytes.length === 4) {
      // 0 means that the client does not know.
      this.columns = bytes.readUInt16BE(0) || undefined;
      this.rows = bytes.readUInt16BE(2) || undefined;
    } else if (option === OPTION.terminalType) {
      if (this.#type.hear(bytes.toString('latin1', 1)))
        this.#write(subnegotiation(option, SEND_TYPE));
    } else if (option === OPTION.charset) {
      const answer = this.#charset.hear(bytes);
      if (answer) this.#write(subnegotiation(option, answer));
    }
  }

  #writeText(lines: string): void {
    const text = lines.replaceAll('\n', '\r\n');
    const charset = this.#charset.agreed ?? (this.#type.utf8 === false ? 'WINDOWS-1252' : 'UTF-8');
    // UTF-8 never has the byte 255, so it needs no escaping.
    this.#write(charset === 'UTF-8' ? Buffer.from(text) : escaped(iconv.encode(text, charset)));
  }

  #stopCompressing(): void {
    if (!this.#compression) return;
    this.#flush();
    this.outlet.write(this.#compression.end());
    this.#compression = undefined;
  }

  #write(bytes: Uint8Array): void {
    this.#unsent.push(bytes);
  }

  #flush(): void {
    if (this.#unsent.length === 0) return;
    const bytes = Buffer.concat(this.#unsent.splice(0));
    if (bytes.length > 0) this.outlet.write(this.#compression?.write(bytes) ?? bytes);
  }
}

function escaped(bytes: Buffer): Buffer {
  return Buffer.from(bytes.toString('latin1').replaceAll('\xff', '\xff\xff'), 'latin1');
}

function subnegotiation(option: number, body: Buffer): Buffer {
  return Buffer.concat([Buffer.of(IAC, SB, option), escaped(body), Buffer.of(IAC, SE)]);
}
