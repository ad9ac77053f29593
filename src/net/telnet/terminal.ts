import iconv from 'iconv-lite';
import { MAX_NEGOTIATIONS, MAX_SUBNEGOTIATION_BYTES } from '../../limits.js';
import { formatGmcpMessage, parseGmcpMessage } from '../../session/gmcp/message.js';
import type { ClientInput, ClientOutput, Terminal } from '../../session/terminal/connection.js';
import { decodeInput, LineSplitter } from '../lines.js';
import { CharsetNegotiation } from './charset-negotiation.js';
import { AYT, DO, DONT, EC, EL, EOR, GA, IAC, OPTION, SB, SE, WILL } from './codes.js';
import { Compression } from './compression.js';
import { msspReport, type ServerStatus } from './mssp.js';
import { OptionNegotiation } from './options.js';
import { TelnetParser } from './parser.js';
import { TerminalType } from './terminal-type.js';

const SEND_TYPE = Buffer.of(1);
const SERVER_OPTIONS = [OPTION.endOfRecord, OPTION.charset, OPTION.mssp, OPTION.mccp2, OPTION.gmcp];
const CLIENT_OPTIONS = [OPTION.terminalType, OPTION.windowSize];

/** The socket that a telnet terminal writes to. */
interface TelnetOutput {
  write(bytes: Uint8Array): void;
  close(): void;
  /** Called when the client exceeds a limit. */
  refused(limit: string): void;
}

/** A telnet client as a terminal. Nothing waits for negotiation, so a bare socket works too. */
export class TelnetTerminal implements Terminal {
  columns: number | undefined;
  rows: number | undefined;
  readonly #parser = new TelnetParser();
  readonly #splitter = new LineSplitter();
  readonly #serverOptions = new OptionNegotiation('ours', SERVER_OPTIONS, (bytes) =>
    this.#write(bytes),
  );
  readonly #clientOptions = new OptionNegotiation(
    'theirs',
    [...CLIENT_OPTIONS, OPTION.charset],
    (bytes) => this.#write(bytes),
  );
  readonly #terminalType = new TerminalType();
  readonly #charset = new CharsetNegotiation();
  #compression: Compression | undefined;
  #negotiations = 0;
  /** Output is buffered, because one write for each answer would make a flood of negotiations costly. */
  #unsent: Uint8Array[] = [];

  constructor(
    private readonly socket: TelnetOutput,
    private readonly status: () => ServerStatus,
  ) {
    for (const option of SERVER_OPTIONS) this.#serverOptions.request(option, true);
    for (const option of CLIENT_OPTIONS) this.#clientOptions.request(option, true);
  }

  get colour(): boolean {
    return this.#terminalType.colour;
  }

  get screenReader(): boolean {
    return this.#terminalType.screenReader;
  }

  get gmcp(): boolean {
    return this.#serverOptions.isOn(OPTION.gmcp);
  }

  /** The lines and GMCP messages that these bytes complete. */
  read(chunk: Uint8Array): ClientInput[] {
    const inputs = this.#parser.push(chunk).flatMap((event): ClientInput[] => {
      if (event.type === 'data') return this.#splitter.push(event.bytes);
      if (event.type === 'command') {
        this.#runCommand(event.code);
        return [];
      }
      const { option } = event;
      if (event.type === 'subnegotiation') {
        const bytes = Buffer.from(event.bytes);
        if (bytes.length >= MAX_SUBNEGOTIATION_BYTES) this.socket.refused('subnegotiation');
        if (option === OPTION.gmcp) return this.gmcp ? [parseGmcpMessage(decodeInput(bytes))] : [];
        this.#receiveSubnegotiation(option, bytes);
      } else if (this.#mayAnswer()) {
        const { verb } = event;
        if (verb === DO || verb === DONT) this.#negotiateServerOption(option, verb === DO);
        else this.#negotiateClientOption(option, verb === WILL);
      }
      return [];
    });
    this.#flush();
    return inputs;
  }

  send(outputs: readonly ClientOutput[]): void {
    for (const output of outputs) {
      for (const message of output.messages ?? [])
        this.#write(subnegotiation(OPTION.gmcp, Buffer.from(formatGmcpMessage(message))));
      if (output.text === '' && !output.awaits) continue;
      // After a password, turn the client's echo back on, and send the line break that it did not echo.
      if (this.#serverOptions.request(OPTION.echo, false)) this.#writeText('\n');
      // A password is hidden by offering to echo, which stops the client's own echo, and then not echoing.
      if (output.awaits === 'password') this.#serverOptions.request(OPTION.echo, true);
      this.#writeText(output.text);
      if (output.awaits)
        this.#write(Uint8Array.of(IAC, this.#serverOptions.isOn(OPTION.endOfRecord) ? EOR : GA));
    }
    this.#flush();
  }

  close(): void {
    this.#stopCompressing();
    this.socket.close();
  }

  /** RFC 854's other commands ask for nothing that a line-based server has, and count as NOP. */
  #runCommand(code: number): void {
    if (code === EC) this.#splitter.eraseCharacter();
    else if (code === EL) this.#splitter.eraseLine();
    else if (code === AYT && this.#mayAnswer()) this.#writeText('\n[olc is here]\n');
  }

  #mayAnswer(): boolean {
    if (++this.#negotiations <= MAX_NEGOTIATIONS) return true;
    this.socket.refused('negotiations');
    return false;
  }

  #negotiateServerOption(option: number, wanted: boolean): void {
    if (option === OPTION.mccp2 && !wanted) this.#stopCompressing();
    if (!this.#serverOptions.receive(option, wanted)) return;
    if (option === OPTION.charset) this.#write(subnegotiation(option, this.#charset.request()));
    if (option === OPTION.mssp) this.#write(subnegotiation(option, msspReport(this.status())));
    if (option === OPTION.mccp2) {
      this.#write(subnegotiation(option, Buffer.alloc(0)));
      this.#flush();
      this.#compression = new Compression();
    }
  }

  #negotiateClientOption(option: number, wanted: boolean): void {
    if (option === OPTION.windowSize && !wanted) this.columns = this.rows = undefined;
    if (this.#clientOptions.receive(option, wanted) && option === OPTION.terminalType)
      this.#write(subnegotiation(option, SEND_TYPE));
  }

  #receiveSubnegotiation(option: number, bytes: Buffer): void {
    if (option === OPTION.windowSize && bytes.length === 4) {
      // 0 means that the client does not know.
      this.columns = bytes.readUInt16BE(0) || undefined;
      this.rows = bytes.readUInt16BE(2) || undefined;
    } else if (option === OPTION.terminalType) {
      if (this.#terminalType.receive(bytes.toString('latin1', 1)))
        this.#write(subnegotiation(option, SEND_TYPE));
    } else if (option === OPTION.charset) {
      const answer = this.#charset.receive(bytes);
      if (answer) this.#write(subnegotiation(option, answer));
    }
  }

  #writeText(lines: string): void {
    const text = lines.replaceAll('\n', '\r\n');
    const charset =
      this.#charset.agreed ?? (this.#terminalType.utf8 === false ? 'WINDOWS-1252' : 'UTF-8');
    // UTF-8 never has the byte 255, so it needs no escaping.
    this.#write(charset === 'UTF-8' ? Buffer.from(text) : escapeIac(iconv.encode(text, charset)));
  }

  #stopCompressing(): void {
    if (!this.#compression) return;
    this.#flush();
    this.socket.write(this.#compression.end());
    this.#compression = undefined;
  }

  #write(bytes: Uint8Array): void {
    this.#unsent.push(bytes);
  }

  #flush(): void {
    if (this.#unsent.length === 0) return;
    const bytes = Buffer.concat(this.#unsent.splice(0));
    if (bytes.length > 0) this.socket.write(this.#compression?.write(bytes) ?? bytes);
  }
}

function escapeIac(bytes: Buffer): Buffer {
  return Buffer.from(bytes.toString('latin1').replaceAll('\xff', '\xff\xff'), 'latin1');
}

function subnegotiation(option: number, body: Buffer): Buffer {
  return Buffer.concat([Buffer.of(IAC, SB, option), escapeIac(body), Buffer.of(IAC, SE)]);
}
