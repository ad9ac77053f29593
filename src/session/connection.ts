import { setImmediate as nextTurn } from 'node:timers/promises';
import { VERSION } from '../package.js';
import type { Account } from '../world/account.js';
import { reasonFor } from '../world/refusal.js';
import type { Hall, Seat } from './hall.js';
import { Login } from './login.js';
import type { Session } from './session.js';
import { cleanInput, forTerminal } from './text.js';

export const MAX_LINE_BYTES = 16_384;
/** Stands for a line that was longer than that. */
export const TOO_LONG = Symbol('too long');
export type Line = string | typeof TOO_LONG;

/** How long one builder's burst of lines may run before others get a turn. */
const TURN_MS = 10;

export interface Output {
  /** Lines end in a line feed alone. */
  readonly text: string;
  /** It ends with a prompt, which asks for a password or for an ordinary line. */
  readonly awaits?: 'line' | 'password';
}

/** A builder's end of a link, whatever carries it. */
export interface Terminal {
  /** Whether the client has said that it shows colour. */
  readonly colour: boolean;
  send(outputs: readonly Output[]): void;
  close(): void;
}

/** One link: login, then a session. Lines are dealt with in order, and each gets one prompt. */
export class Connection implements Seat {
  readonly #login: Login;
  #session: Session | undefined;
  #lines: Line[] = [];
  #outputs: Output[] = [];
  #working: Promise<void> | undefined;
  #ended = false;

  constructor(
    private readonly hall: Hall,
    private readonly terminal: Terminal,
    private readonly onClose: () => void,
    account?: Account,
  ) {
    this.#login = new Login(hall.workshop.accounts);
    if (account) {
      this.#working = this.#work(this.#enter(account));
      return;
    }
    this.#answer(`olc ${VERSION}, a build server for MUDs`);
    terminal.send(this.#outputs.splice(0));
  }

  receive(lines: readonly Line[]): void {
    if (this.#ended || lines.length === 0) return;
    this.#lines = this.#lines.concat(lines);
    this.#working ??= this.#work();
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
    this.terminal.send([{ text: `\n${why}\n` }]);
    this.#close();
  }

  /** The prompt is shown again, but not marked as one, since it answers no line. */
  notify(text: string): void {
    if (!this.#session || this.#ended) return;
    this.terminal.send([{ text: this.#shown(`\n${text}\n${this.#session.prompt()}`) }]);
  }

  async #work(entering?: Promise<void>): Promise<void> {
    if (entering)
      await entering.catch((error: unknown) => this.#fail(error)).then(() => this.#flush());
    let turnEnds = performance.now() + TURN_MS;
    for (let line; (line = this.#lines.shift()) !== undefined;) {
      const committed = await this.#take(line).catch((error: unknown) => {
        this.#fail(error);
        return false;
      });
      if (!committed && this.#lines.length > 0 && performance.now() < turnEnds) continue;
      await this.#flush();
      if (this.#lines.length > 0) await nextTurn();
      turnEnds = performance.now() + TURN_MS;
    }
    this.#working = undefined;
  }

  /** True if the line changed the world. */
  async #take(line: Line): Promise<boolean> {
    if (line === TOO_LONG) {
      this.#answer(`That line was longer than ${MAX_LINE_BYTES} bytes, so none of it was used.`);
    } else if (!this.#session) {
      await this.#logIn(cleanInput(line));
    } else {
      this.#session.clientColour = this.terminal.colour;
      const { reply, quit, committed = false } = await this.#session.type(line);
      if (quit) this.#leave(reply);
      else this.#answer(reply);
      return committed;
    }
    return false;
  }

  async #logIn(line: string): Promise<void> {
    const step = await this.#login.type(line);
    if (step.next === 'session') await this.#enter(step.account);
    else if (step.next === 'close') this.#leave(step.reply);
    else this.#answer(step.reply);
  }

  async #enter(account: Account): Promise<void> {
    this.#session = await this.hall.enter(account, this);
    this.#session.clientColour = this.terminal.colour;
    this.#answer(this.#session.resume());
  }

  #fail(error: unknown): void {
    this.hall.report(error);
    this.#leave(`The server cannot go on with this link: ${reasonFor(error)}`);
  }

  #answer(reply: string): void {
    const prompt = this.#session?.prompt() ?? this.#login.prompt;
    this.#outputs.push({
      text: this.#shown(reply === '' ? prompt : `${reply.replace(/\n$/, '')}\n${prompt}`),
      awaits: !this.#session && this.#login.wantsPassword ? 'password' : 'line',
    });
  }

  #leave(farewell: string): void {
    this.#outputs.push({ text: this.#shown(`${farewell}\n`) });
    this.#stop();
    void this.end();
  }

  /** A prompt acknowledges a line, so it waits until the draft that the line went into is stored. */
  async #flush(): Promise<void> {
    await this.#session?.storeDesk().catch((error: unknown) => {
      const warning = `Your place and draft are in memory only, as they could not be stored: ${reasonFor(error)}\n`;
      this.#outputs.unshift({ text: this.#shown(warning) });
    });
    this.terminal.send(this.#outputs.splice(0));
  }

  #shown(text: string): string {
    return forTerminal(text, this.#session?.colour ?? false);
  }

  #stop(): void {
    this.#ended = true;
    this.#lines = [];
  }

  #close(): void {
    if (this.#session) this.hall.leave(this.#session, this);
    this.terminal.close();
    this.onClose();
  }
}
