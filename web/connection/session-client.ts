import { asksForSecret } from '../../src/session/terminal/secret.js';
import type { BuilderView } from '../../src/session/views.js';
import type { Ref } from '../../src/world/entity.js';
import { getJson, messageOf, ApiError, send } from './api.js';
import { LineSocket } from './line-socket.js';

export interface SessionState {
  /** `closed` means that the server closed it on purpose: the builder quit, or logged in elsewhere. */
  readonly connection: 'connecting' | 'open' | 'closed' | 'logged out';
  readonly view?: BuilderView;
  /** The next line is a password. */
  readonly awaitsPassword?: boolean;
  /** Goes up whenever the world may have changed. */
  readonly worldVersion: number;
  /** The result of the last click, which is shown for a few seconds. */
  readonly toast?: { readonly text: string };
}

const MAX_RECONNECT_DELAY_MS = 10_000;

const isLoggedOut = (error: unknown) => error instanceof ApiError && error.status === 401;
const isOpen = ({ open }: BuilderView, ref: Ref) => open?.kind === ref.kind && open.id === ref.id;

/**
 * The page's side of the builder's session. Typed lines, clicks and draft text all go through one queue. A
 * click fetches the builder's view when it reaches the front, so it cannot go to the wrong editor.
 */
export class SessionClient {
  state: SessionState = { connection: 'connecting', worldVersion: 0 };
  onStateChange: (state: SessionState) => void = () => undefined;
  onText: (text: string) => void = () => undefined;
  /** Puts the start of a command on the command line. */
  prefillCommand: (start: string) => void = () => undefined;
  #socket: LineSocket | undefined;
  #events: EventSource | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  /** Set if the answer to the last line may ask for a password. The next line must then wait for it. */
  #mayPromptForPassword = false;
  #reconnectTimer: number | undefined;
  #failures = 0;
  #viewsRequested = 0;
  #latestViewShown = 0;

  connect(): void {
    this.disconnect();
    this.#set({ connection: 'connecting' });
    this.#socket = new LineSocket(
      (text) => {
        if (this.state.connection !== 'open') this.#onOpen();
        const awaitsPassword = asksForSecret(text);
        // Changing the password logs this page out, which the next request will discover.
        if (this.state.awaitsPassword && !awaitsPassword) this.#refreshView();
        if (awaitsPassword !== (this.state.awaitsPassword ?? false)) this.#set({ awaitsPassword });
        this.onText(text);
      },
      (clean) => this.#onClose(clean),
    );
  }

  disconnect(): void {
    clearTimeout(this.#reconnectTimer);
    this.#socket?.close();
    this.#events?.close();
  }

  showToast(text: string): void {
    this.#set({ toast: { text } });
  }

  /** Sends a typed line to whichever editor is open. `remember` gets the line without any password. */
  type(line: string, remember?: (line: string) => void): Promise<boolean> {
    return this.#enqueue(async () => {
      if (this.#mayPromptForPassword) await this.#socket?.answered();
      const { awaitsPassword = false } = this.state;
      const isPasswordCommand = /^\s*password(\s|$)/i.test(line);
      this.#mayPromptForPassword = awaitsPassword || isPasswordCommand;
      // Other games take the passwords on the command's own line, so a builder may type them there.
      const shown = awaitsPassword
        ? ''
        : isPasswordCommand && this.state.view?.takesCommands
          ? 'password'
          : line;
      remember?.(shown);
      this.#send(line, shown);
    });
  }

  /** Sends a command for a click. Unless it is `quiet`, the answer is also shown as a toast. */
  command(line: string, quiet = false): Promise<boolean> {
    return this.#enqueue(async () => {
      await this.#requireCommandMode();
      const answer = await this.#sendAndRead(line);
      if (!quiet) this.showToast(answer);
    });
  }

  /**
   * Opens an entity with the command `opener`, unless it is open already. If it is then open, `then` is
   * sent as a command, or called.
   */
  edit(ref: Ref, opener: string, then?: string | (() => void)): Promise<boolean> {
    return this.#enqueue(async () => {
      if (!isOpen(await this.#requireCommandMode(), ref)) {
        const answer = await this.#sendAndRead(opener);
        if (!isOpen(await this.#requireCommandMode(), ref)) throw new Error(answer);
      }
      if (typeof then !== 'string') return then?.();
      const answer = await this.#sendAndRead(then);
      if (!(await this.#fetchView()).draft) this.showToast(answer);
    });
  }

  /** Replaces the text of the draft with this title. None of it is read as a command. */
  replaceDraftText(title: string, text: string): Promise<boolean> {
    return this.#enqueue(async () => {
      await this.#socket?.answered();
      if (this.state.connection === 'closed')
        throw new Error('Connect again to go on with this draft.');
      await send('PUT', 'desk/draft', { title, text });
      await this.#fetchView();
    });
  }

  /**
   * Sends a dot command or `@` to the draft, or with `answersConflict`, an answer to the question about
   * another builder's text. It does nothing if the draft is no longer in the state that the line is for.
   */
  sendDraftCommand(line: string, answersConflict = false): Promise<boolean> {
    return this.#enqueue(async () => {
      await this.#socket?.answered();
      const { draft } = await this.#fetchView();
      if (!draft || (draft.rival !== undefined) !== answersConflict) return;
      const answer = await this.#sendAndRead(line);
      await this.#fetchView();
      if (line !== '.f') this.showToast(answer);
    });
  }

  /** Runs `work` after all earlier work. If it fails, this shows the error and resolves to false. */
  #enqueue(work: () => Promise<void> | void): Promise<boolean> {
    const done = this.#queue.then(work).then(
      () => true,
      (error: unknown) => {
        this.showToast(messageOf(error));
        return false;
      },
    );
    this.#queue = done;
    return done;
  }

  #send(line: string, shown = line): void {
    const oneLine = (text: string) => text.replace(/[^\P{Cc}\t]+/gu, ' ');
    this.#socket?.send(oneLine(line));
    this.onText(`${oneLine(shown)}\r\n`);
  }

  /** Sends a line, and returns the answer without its prompt or colour. */
  async #sendAndRead(line: string): Promise<string> {
    this.#send(line);
    const answer = (await this.#socket?.answered()) ?? '';
    if (this.state.connection !== 'open')
      throw new Error('The link dropped before the answer came.');
    return answer
      .replace(/\p{Cc}\[[\d;]*m/gu, '')
      .split('\r\n')
      .slice(0, -1)
      .join('\n');
  }

  async #requireCommandMode(): Promise<BuilderView> {
    await this.#socket?.answered();
    const view = await this.#fetchView();
    if (view.takesCommands && !this.state.awaitsPassword) return view;
    throw new Error(
      view.draft
        ? 'A draft is open. Store it or give it up first.'
        : 'Answer the question in the terminal first.',
    );
  }

  async #fetchView(): Promise<BuilderView> {
    const request = ++this.#viewsRequested;
    const view = await getJson<BuilderView>('desk');
    if (request > this.#latestViewShown) {
      this.#latestViewShown = request;
      this.#set({ view });
    }
    return view;
  }

  #refreshView(): void {
    this.#fetchView().catch((error: unknown) => {
      // Other failures are ignored here. If the connection has dropped, the socket reports that.
      if (isLoggedOut(error)) this.#set({ connection: 'logged out' });
    });
  }

  #onOpen(): void {
    this.#failures = 0;
    this.#set({ connection: 'open' });
    this.#events = new EventSource('api/events');
    this.#events.addEventListener('desk', () => this.#refreshView());
    this.#events.addEventListener('world', () =>
      this.#set({ worldVersion: this.state.worldVersion + 1 }),
    );
  }

  /**
   * Reconnects after a delay, unless a server that is still running closed the socket cleanly. In that case
   * the session may have moved to another client, and reconnecting would take it away again.
   */
  #onClose(clean: boolean): void {
    this.#events?.close();
    if (this.state.connection === 'open') this.onText('\r\n');
    this.#set({ connection: 'connecting' });
    const wait = Math.min(MAX_RECONNECT_DELAY_MS, 1000 * 1.5 ** this.#failures++);
    this.#reconnectTimer = window.setTimeout(() => {
      getJson('me').then(
        () => (clean ? this.#set({ connection: 'closed' }) : this.connect()),
        (error: unknown) => {
          if (isLoggedOut(error)) this.#set({ connection: 'logged out' });
          else this.#onClose(false);
        },
      );
    }, wait);
  }

  #set(change: Partial<SessionState>): void {
    this.state = { ...this.state, ...change };
    this.onStateChange(this.state);
  }
}
