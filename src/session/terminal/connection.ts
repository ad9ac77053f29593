import { setImmediate as nextTurn } from 'node:timers/promises';
import { MAX_LINE_BYTES } from '../../limits.js';
import { VERSION } from '../../package.js';
import type { Account } from '../../world/account.js';
import { reasonFor, Refusal } from '../../world/refusal.js';
import { linesOf } from '../../world/wording.js';
import { fold, usableWidth, type Display } from './display.js';
import { Gmcp } from '../gmcp/gmcp.js';
import type { SessionRegistry, Seat } from '../registry.js';
import { Login, type Doorkeeper } from '../accounts/login.js';
import type { Message } from '../gmcp/message.js';
import { Pager } from './pager.js';
import { TURN_MS, type Session } from '../session.js';
import { cleanInput, forTerminal } from './text.js';

/** Stands for a line that was longer than `MAX_LINE_BYTES`. */
export const TOO_LONG = Symbol('too long');
export type Line = string | typeof TOO_LONG;
/** A message keeps its place among the lines, but gets no prompt. */
export type Input = Line | Message;

const MOST_TYPED_AHEAD = 100;

export interface Output {
  /** Lines end in a line feed alone. */
  readonly text: string;
  /** It ends with a prompt, which asks for a password or for an ordinary line. */
  readonly awaits?: 'line' | 'password';
  /** These go first, and may come with no text. */
  readonly messages?: readonly Message[];
}

/** A builder's end of a link, whatever carries it. */
export interface Terminal extends Display {
  /** Whether it carries GMCP messages. */
  readonly gmcp?: boolean;
  send(outputs: readonly Output[]): void;
  close(): void;
}

/** One link: login, then a session. Lines are dealt with in order, and each gets one prompt. */
export class Connection implements Seat {
  readonly #login: Login;
  readonly #gmcp: Gmcp;
  readonly #pager = new Pager();
  #session: Session | undefined;
  #inputs: Input[] = [];
  #outputs: Output[] = [];
  #working: Promise<void> | undefined;
  #ended = false;
  #isUnstored = false;

  constructor(
    private readonly registry: SessionRegistry,
    private readonly terminal: Terminal,
    private readonly onClose: () => void,
    account: Account | undefined,
    doorkeeper: Doorkeeper,
  ) {
    this.#login = new Login(doorkeeper);
    this.#gmcp = new Gmcp(registry.workshop);
    if (account) {
      this.#working = this.#work(this.#enter(account));
      return;
    }
    this.#answer(`olc ${VERSION}, a build server for MUDs`);
    terminal.send(this.#outputs.splice(0));
  }

  receive(inputs: readonly Input[]): void {
    if (this.#ended || inputs.length === 0) return;
    this.#inputs = this.#inputs.concat(inputs);
    this.#working ??= this.#work();
  }

  /** Resolves when all that has been received has been dealt with. */
  async caughtUp(): Promise<void> {
    await this.#working;
  }

  /** No more lines will come. Those that have are still dealt with. */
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
    this.terminal.send([{ text: this.#shown(`\n${why}\n${rescue}`) }]);
    this.#close();
  }

  /** The prompt is shown again, but not marked as one, since it answers no line. */
  notify(text: string): void {
    if (!this.#session || this.#ended) return;
    const lines = ['', ...this.#fitted(`${text}\n`), this.#prompt()];
    // A program may have moved the builder. While a line is in hand, its answer will tell of that.
    const messages = this.#working ? [] : this.#news();
    this.terminal.send([{ text: this.#shown(lines.join('\n')), messages }]);
  }

  async #work(entering?: Promise<void>): Promise<void> {
    if (entering)
      await entering.catch((error: unknown) => this.#fail(error)).then(() => this.#flush());
    let turnEnds = performance.now() + TURN_MS;
    for (let input; (input = this.#inputs.shift()) !== undefined;) {
      const committed = await this.#take(input).catch((error: unknown) => {
        this.#fail(error);
        return false;
      });
      if (!committed && this.#inputs.length > 0 && performance.now() < turnEnds) continue;
      await this.#flush();
      if (this.#inputs.length > 0) await nextTurn();
      turnEnds = performance.now() + TURN_MS;
    }
    this.#working = undefined;
  }

  /** True if the line changed the world. */
  async #take(input: Input): Promise<boolean> {
    if (typeof input === 'object') {
      const messages = [...this.#gmcp.hear(input, this.#session), ...this.#news()];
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
      if (typeof input !== 'string' || lines.length === MOST_TYPED_AHEAD) break;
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
    this.#session = await this.registry.enter(account, this);
    this.#session.display = this.terminal;
    this.#answer(this.#session.resume());
  }

  #fail(error: unknown): void {
    if (!(error instanceof Refusal)) this.registry.report(error);
    this.#leave(`The server cannot go on with this link: ${reasonFor(error)}`);
  }

  #answer(reply: string): void {
    this.#show(this.#fitted(reply));
  }

  #show(lines: readonly string[]): void {
    const page = this.#pager.page(lines, this.#pageRows());
    this.#outputs.push({
      messages: this.#news(),
      // Only a notice may begin with a line break.
      text: this.#shown([...page, this.#prompt()].join('\n')).replace(/^\n/, ' \n'),
      awaits: (this.#session?.wantsSecret ?? this.#login.wantsPassword) ? 'password' : 'line',
    });
  }

  #prompt(): string {
    return this.#pager.prompt ?? this.#session?.prompt() ?? this.#login.prompt;
  }

  #fitted(text: string): string[] {
    if (!this.terminal.columns) return linesOf(text);
    return linesOf(text).flatMap((line) => fold(line, usableWidth(this.terminal)));
  }

  /** Nothing is held back where the next line could be taken for an answer to the pager: in a
   * paste, or in a draft, where an empty line is text. */
  #pageRows(): number | undefined {
    const { rows } = this.terminal;
    if (!rows || !this.#session?.builderState.pager) return undefined;
    return this.#ended || this.#busy || this.#session.draftText() ? undefined : rows;
  }

  get #busy(): boolean {
    return this.#inputs.some((input) => typeof input !== 'object');
  }

  #news(): Message[] {
    return this.terminal.gmcp && this.#session ? this.#gmcp.news(this.#session, this.#busy) : [];
  }

  #leave(farewell: string): void {
    this.#outputs.push({ text: this.#shown(`${farewell}\n`) });
    this.#stop();
    void this.end();
  }

  /** A prompt acknowledges a line, so it waits until the draft that the line went into is stored. */
  async #flush(): Promise<void> {
    try {
      await this.#session?.storeBuilderState();
      this.#isUnstored = false;
    } catch (error) {
      // Every line of a draft is told, since its prompt would otherwise vouch for it.
      const warning = `Your place and draft are in memory only, as they could not be stored: ${reasonFor(error)}\n`;
      if (!this.#isUnstored || this.#session?.draftText())
        this.#outputs.unshift({ text: this.#shown(warning) });
      this.#isUnstored = true;
    }
    this.terminal.send(this.#outputs.splice(0));
  }

  #shown(text: string): string {
    return forTerminal(text, this.#session?.colour ?? false);
  }

  #stop(): void {
    this.#ended = true;
    this.#inputs = [];
  }

  #close(): void {
    if (this.#session) this.registry.leave(this.#session, this);
    this.terminal.close();
    this.onClose();
  }
}
