import { setImmediate as nextTurn } from 'node:timers/promises';
import { MAX_LINE_BYTES } from '../../limits.js';
import { VERSION } from '../../package.js';
import type { Account } from '../../world/account.js';
import { errorMessage, Refusal } from '../../world/refusal.js';
import { linesOf } from '../../world/wording.js';
import { Login, type Authenticator } from '../accounts/login.js';
import { Gmcp } from '../gmcp/gmcp.js';
import type { GmcpMessage } from '../gmcp/message.js';
import type { BuilderConnection } from '../online-builders.js';
import type { SessionRegistry } from '../session-registry.js';
import { PASTE_TURN_MS, type Session } from '../session.js';
import { usableWidth, wrapLine, type Display } from './display.js';
import { Pager } from './pager.js';
import { cleanInput, forTerminal } from './text.js';

/** Stands for a line that was longer than `MAX_LINE_BYTES`. */
export const TOO_LONG = Symbol('too long');
export type InputLine = string | typeof TOO_LONG;
/** A GMCP message is handled in order with the lines, but gets no prompt. */
export type ClientInput = InputLine | GmcpMessage;

const MAX_LINES_PER_BATCH = 100;

export interface ClientOutput {
  /** Lines end in a line feed alone. */
  readonly text: string;
  /** Set if the text ends with a prompt, to what the prompt asks for. */
  readonly awaits?: 'line' | 'password';
  /** GMCP messages, which are sent before the text. The text may be empty. */
  readonly messages?: readonly GmcpMessage[];
}

/** The client's side of a connection, whether that is telnet or a WebSocket. */
export interface Terminal extends Display {
  /** Whether it carries GMCP messages. */
  readonly gmcp?: boolean;
  send(outputs: readonly ClientOutput[]): void;
  close(): void;
}

/** One connection: a login, and then a session. Lines are handled in order, and each gets one prompt. */
export class Connection implements BuilderConnection {
  readonly #login: Login;
  readonly #gmcp: Gmcp;
  readonly #pager = new Pager();
  #session: Session | undefined;
  #inputs: ClientInput[] = [];
  #outputs: ClientOutput[] = [];
  #working: Promise<void> | undefined;
  #ended = false;
  #isUnstored = false;

  constructor(
    private readonly registry: SessionRegistry,
    private readonly terminal: Terminal,
    private readonly onClose: () => void,
    account: Account | undefined,
    authenticator: Authenticator,
  ) {
    this.#login = new Login(authenticator);
    this.#gmcp = new Gmcp(registry.workshop);
    if (account) {
      this.#working = this.#work(this.#enter(account));
      return;
    }
    this.#answer(`olc ${VERSION}, a build server for MUDs`);
    terminal.send(this.#outputs.splice(0));
  }

  receive(inputs: readonly ClientInput[]): void {
    if (this.#ended || inputs.length === 0) return;
    this.#inputs = this.#inputs.concat(inputs);
    this.#working ??= this.#work();
  }

  /** Resolves when all that has been received has been dealt with. */
  async idle(): Promise<void> {
    await this.#working;
  }

  /** Closes the connection, once the lines that have arrived are handled. */
  async end(): Promise<void> {
    this.#ended = true;
    await this.#working;
    this.#close();
  }

  async evict(why: string): Promise<void> {
    this.#stop();
    await this.#working;
    const isLost = await this.#session?.storeBuilderState().then(
      () => false,
      () => true,
    );
    const draft = isLost ? this.#session?.draftText() : undefined;
    const rescue = draft ? `Your draft could not be stored. Copy it from here:\n${draft.text}` : '';
    this.terminal.send([{ text: this.#forClient(`\n${why}\n${rescue}`) }]);
    this.#close();
  }

  /** The prompt is shown again, but not marked as one, since it answers no line. */
  notify(text: string): void {
    if (!this.#session || this.#ended) return;
    const lines = ['', ...this.#wrapToWidth(`${text}\n`), this.#prompt()];
    // A program may have moved the builder. If a line is being handled, its answer will carry the GMCP
    // messages.
    const messages = this.#working ? [] : this.#pendingMessages();
    this.terminal.send([{ text: this.#forClient(lines.join('\n')), messages }]);
  }

  async #work(login?: Promise<void>): Promise<void> {
    if (login) await login.catch((error: unknown) => this.#fail(error)).then(() => this.#flush());
    let turnEnds = performance.now() + PASTE_TURN_MS;
    for (let input; (input = this.#inputs.shift()) !== undefined;) {
      const committed = await this.#handleInput(input).catch((error: unknown) => {
        this.#fail(error);
        return false;
      });
      if (!committed && this.#inputs.length > 0 && performance.now() < turnEnds) continue;
      await this.#flush();
      if (this.#inputs.length > 0) await nextTurn();
      turnEnds = performance.now() + PASTE_TURN_MS;
    }
    this.#working = undefined;
  }

  /** True if the line changed the world. */
  async #handleInput(input: ClientInput): Promise<boolean> {
    if (typeof input === 'object') {
      const messages = [...this.#gmcp.receive(input, this.#session), ...this.#pendingMessages()];
      this.#outputs.push({ text: '', messages });
    } else if (input === TOO_LONG) {
      this.#answer(`That line was longer than ${MAX_LINE_BYTES} bytes, so none of it was used.`);
    } else if (!this.#session) {
      await this.#logIn(cleanInput(input));
    } else {
      const wanted = this.#pager.type(input);
      if (!wanted) return this.#type(this.#session, input);
      this.#show(wanted);
    }
    return false;
  }

  async #type(session: Session, line: string): Promise<boolean> {
    const fromEditor = this.#gmcp.type(session, line);
    const answers = fromEditor ? [fromEditor] : session.typeAhead(line, this.#linesAhead());
    let committed = false;
    for (const [at, coming] of answers.entries()) {
      const answer = await coming;
      if (at > 0) this.#inputs.shift();
      if (answer.quit) this.#leave(answer.reply);
      else this.#answer(answer.reply);
      committed ||= answer.committed ?? false;
    }
    return committed;
  }

  #linesAhead(): string[] {
    const lines = [];
    for (const input of this.#inputs) {
      if (typeof input !== 'string' || lines.length === MAX_LINES_PER_BATCH) break;
      lines.push(input);
    }
    return lines;
  }

  async #logIn(line: string): Promise<void> {
    const step = await this.#login.type(line);
    if (step.next === 'session') await this.#enter(step.account);
    else if (step.next === 'close') this.#leave(step.reply);
    else this.#answer(step.reply);
  }

  async #enter(account: Account): Promise<void> {
    this.#session = await this.registry.logIn(account, this);
    this.#session.display = this.terminal;
    this.#answer(this.#session.welcome());
  }

  #fail(error: unknown): void {
    if (!(error instanceof Refusal)) this.registry.report(error);
    this.#leave(`The server cannot go on with this link: ${errorMessage(error)}`);
  }

  #answer(reply: string): void {
    this.#show(this.#wrapToWidth(reply));
  }

  #show(lines: readonly string[]): void {
    const page = this.#pager.page(lines, this.#pageRows());
    this.#outputs.push({
      messages: this.#pendingMessages(),
      // Only a notice may begin with a line break.
      text: this.#forClient([...page, this.#prompt()].join('\n')).replace(/^\n/, ' \n'),
      awaits: (this.#session?.wantsSecret ?? this.#login.wantsPassword) ? 'password' : 'line',
    });
  }

  #prompt(): string {
    return this.#pager.prompt ?? this.#session?.prompt() ?? this.#login.prompt;
  }

  #wrapToWidth(text: string): string[] {
    if (!this.terminal.columns) return linesOf(text);
    return linesOf(text).flatMap((line) => wrapLine(line, usableWidth(this.terminal)));
  }

  /**
   * The height to page at. There is no paging during a paste or in a draft, because the next line
   * could be mistaken for an answer to the pager.
   */
  #pageRows(): number | undefined {
    const { rows } = this.terminal;
    if (!rows || !this.#session?.builderState.pager) return undefined;
    return this.#ended || this.#busy || this.#session.draftText() ? undefined : rows;
  }

  get #busy(): boolean {
    return this.#inputs.some((input) => typeof input !== 'object');
  }

  #pendingMessages(): GmcpMessage[] {
    return this.terminal.gmcp && this.#session
      ? this.#gmcp.pendingMessages(this.#session, this.#busy)
      : [];
  }

  #leave(farewell: string): void {
    this.#outputs.push({ text: this.#forClient(`${farewell}\n`) });
    this.#stop();
    void this.end();
  }

  /** Sends the waiting output. A prompt acknowledges a line, so the builder's draft is stored first. */
  async #flush(): Promise<void> {
    try {
      await this.#session?.storeBuilderState();
      this.#isUnstored = false;
    } catch (error) {
      // In a draft, every line gets the warning, because a prompt alone would imply that the line was stored.
      const warning = `\nYour place and draft are in memory only, as they could not be stored: ${errorMessage(error)}\n`;
      if (!this.#isUnstored || this.#session?.draftText())
        this.#outputs.unshift({ text: this.#forClient(warning) });
      this.#isUnstored = true;
    }
    this.terminal.send(this.#outputs.splice(0));
  }

  #forClient(text: string): string {
    return forTerminal(text, this.#session?.colour ?? false);
  }

  #stop(): void {
    this.#ended = true;
    this.#inputs = [];
  }

  #close(): void {
    if (this.#session) this.registry.logOut(this.#session, this);
    this.terminal.close();
    this.onClose();
  }
}
