import { asksForSecret } from '../../src/session/terminal/secret.js';
import type { BuilderView } from '../../src/session/views.js';
import type { Ref } from '../../src/world/entity.js';
import { get, messageOf, Problem, send } from './api.js';
import { Socket } from './socket.js';

export interface State {
  /** `closed` is the server's doing: the builder quit, or has logged in elsewhere. */
  readonly link: 'connecting' | 'open' | 'closed' | 'logged out';
  readonly desk?: BuilderView;
  /** The next line is a password. */
  readonly secret?: boolean;
  /** Goes up whenever the world may have changed. */
  readonly edition: number;
  /** What came of the last click. */
  readonly remark?: { readonly text: string };
}

const LONGEST_WAIT_MS = 10_000;

const isLoggedOut = (error: unknown) => error instanceof Problem && error.status === 401;
const isOpen = ({ open }: BuilderView, ref: Ref) => open?.kind === ref.kind && open.id === ref.id;

/**
 * The builder's session, as the page drives it. Typing, clicks and draft text take turns in one
 * queue, and a click looks at the desk when its turn comes, so it cannot land in the wrong editor.
 */
export class Builder {
  state: State = { link: 'connecting', edition: 0 };
  onState: (state: State) => void = () => undefined;
  onText: (text: string) => void = () => undefined;
  /** Puts the start of a command on the command line. */
  suggest: (start: string) => void = () => undefined;
  #socket: Socket | undefined;
  #events: EventSource | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  /** The answer to the last line may be a prompt for a password. */
  #wary = false;
  #retry: number | undefined;
  #failures = 0;
  #asked = 0;
  #shown = 0;

  connect(): void {
    this.disconnect();
    this.#set({ link: 'connecting' });
    this.#socket = new Socket(
      (text) => {
        if (this.state.link !== 'open') this.#onOpen();
        const secret = asksForSecret(text);
        // A new password ends the login of this page.
        if (this.state.secret && !secret) this.#glance();
        if (secret !== (this.state.secret ?? false)) this.#set({ secret });
        this.onText(text);
      },
      (clean) => this.#onClose(clean),
    );
  }

  disconnect(): void {
    clearTimeout(this.#retry);
    this.#socket?.close();
    this.#events?.close();
  }

  remark(text: string): void {
    this.#set({ remark: { text } });
  }

  /** A line from the keyboard, which goes to whatever is open. A password is not given to `remember`. */
  type(line: string, remember?: (line: string) => void): Promise<boolean> {
    return this.#inTurn(async () => {
      if (this.#wary) await this.#socket?.answered();
      const { secret = false } = this.state;
      const asks = /^\s*password(\s|$)/i.test(line);
      this.#wary = secret || asks;
      // In other games, the passwords follow the command on its line.
      const shown = secret ? '' : asks && this.state.desk?.takesCommands ? 'password' : line;
      remember?.(shown);
      this.#send(line, shown);
    });
  }

  /** A command from a click. Unless it is `quiet`, its answer is shown beside the terminal too. */
  command(line: string, quiet = false): Promise<boolean> {
    return this.#inTurn(async () => {
      await this.#readyForCommands();
      const answer = await this.#ask(line);
      if (!quiet) this.remark(answer);
    });
  }

  /** Opens an entity unless it is open already, and then does what is given, but only in that one. */
  edit(ref: Ref, opener: string, then?: string | (() => void)): Promise<boolean> {
    return this.#inTurn(async () => {
      if (!isOpen(await this.#readyForCommands(), ref)) {
        const answer = await this.#ask(opener);
        if (!isOpen(await this.#readyForCommands(), ref)) throw new Error(answer);
      }
      if (typeof then !== 'string') return then?.();
      const answer = await this.#ask(then);
      if (!(await this.#look()).draft) this.remark(answer);
    });
  }

  /** Replaces the text of the draft with this title. None of it is read as a command. */
  rewrite(title: string, text: string): Promise<boolean> {
    return this.#inTurn(async () => {
      await this.#socket?.answered();
      if (this.state.link === 'closed') throw new Error('Connect again to go on with this draft.');
      await send('PUT', 'desk/draft', { title, text });
      await this.#look();
    });
  }

  /** A dot command or `@` for the draft, or with `asked`, the answer to its question. */
  tellDraft(line: string, asked = false): Promise<boolean> {
    return this.#inTurn(async () => {
      await this.#socket?.answered();
      const { draft } = await this.#look();
      if (!draft || (draft.rival !== undefined) !== asked) return;
      const answer = await this.#ask(line);
      await this.#look();
      if (line !== '.f') this.remark(answer);
    });
  }

  /** False if it failed, which the builder has then been told. */
  #inTurn(work: () => Promise<void> | void): Promise<boolean> {
    const done = this.#queue.then(work).then(
      () => true,
      (error: unknown) => {
        this.remark(messageOf(error));
        return false;
      },
    );
    this.#queue = done;
    return done;
  }

  #send(line: string, shown = line): void {
    const single = (text: string) => text.replace(/[^\P{Cc}\t]+/gu, ' ');
    this.#socket?.send(single(line));
    this.onText(`${single(shown)}\r\n`);
  }

  /** Gives the answer without its prompt or colour. */
  async #ask(line: string): Promise<string> {
    this.#send(line);
    const answer = (await this.#socket?.answered()) ?? '';
    if (this.state.link !== 'open') throw new Error('The link dropped before the answer came.');
    return answer
      .replace(/\p{Cc}\[[\d;]*m/gu, '')
      .split('\r\n')
      .slice(0, -1)
      .join('\n');
  }

  async #readyForCommands(): Promise<BuilderView> {
    await this.#socket?.answered();
    const desk = await this.#look();
    if (desk.takesCommands && !this.state.secret) return desk;
    throw new Error(
      desk.draft
        ? 'A draft is open. Store it or give it up first.'
        : 'Answer the question in the terminal first.',
    );
  }

  async #look(): Promise<BuilderView> {
    const turn = ++this.#asked;
    const desk = await get<BuilderView>('desk');
    if (turn > this.#shown) {
      this.#shown = turn;
      this.#set({ desk });
    }
    return desk;
  }

  #glance(): void {
    this.#look().catch((error: unknown) => {
      // Any other failure is the link dropping, which the socket reports.
      if (isLoggedOut(error)) this.#set({ link: 'logged out' });
    });
  }

  #onOpen(): void {
    this.#failures = 0;
    this.#set({ link: 'open' });
    this.#events = new EventSource('api/events');
    this.#events.addEventListener('desk', () => this.#glance());
    this.#events.addEventListener('world', () => this.#set({ edition: this.state.edition + 1 }));
  }

  /** To reconnect after a close that a running server meant would take the session from another client. */
  #onClose(clean: boolean): void {
    this.#events?.close();
    if (this.state.link === 'open') this.onText('\r\n');
    this.#set({ link: 'connecting' });
    const wait = Math.min(LONGEST_WAIT_MS, 1000 * 1.5 ** this.#failures++);
    this.#retry = window.setTimeout(() => {
      get('me').then(
        () => (clean ? this.#set({ link: 'closed' }) : this.connect()),
        (error: unknown) => {
          if (isLoggedOut(error)) this.#set({ link: 'logged out' });
          else this.#onClose(false);
        },
      );
    }, wait);
  }

  #set(change: Partial<State>): void {
    this.state = { ...this.state, ...change };
    this.onState(this.state);
  }
}
