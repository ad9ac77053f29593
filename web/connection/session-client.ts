import { asksForSecret } from '../../src/session/terminal/secret.js';
import type { BuilderView } from '../../src/session/views.js';
import type { Account } from '../../src/world/account.js';
import type { Ref } from '../../src/world/entity.js';
import type { Room } from '../../src/world/room.js';
import { ApiError, getJson, messageOf, send } from './api.js';
import { LineSocket, NOT_CONNECTED } from './line-socket.js';

export interface SessionState {
  readonly me: Account;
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
const EVENTS_RETRY_MS = 2000;

const isLoggedOut = (error: unknown) => error instanceof ApiError && error.status === 401;
const isOpen = ({ open }: BuilderView, ref: Ref) => open?.kind === ref.kind && open.id === ref.id;
const oneLine = (text: string) => text.replace(/[^\P{Cc}\t]+/gu, ' ');

/**
 * The page's side of the builder's session. Typed lines, clicks and draft text all go through one queue. A
 * click fetches the builder's view when it reaches the front, so it cannot go to the wrong editor.
 */
export class SessionClient {
  state: SessionState;
  onStateChange: (state: SessionState) => void = () => undefined;
  onText: (text: string) => void = () => undefined;
  /** Puts the start of a command on the command line. */
  prefillCommand: (start: string) => void = () => undefined;
  #socket: LineSocket | undefined;
  #events: EventSource | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  /** Set if the answer to the last line may ask for a password. The next line must then wait for it. */
  #mayPromptForPassword = false;
  /** Whether the latest password prompt has been answered over the current socket. */
  #hasSentPassword = false;
  #reconnectTimer: number | undefined;
  #eventsTimer: number | undefined;
  #failures = 0;
  #viewsRequested = 0;
  #latestViewShown = 0;

  constructor(me: Account) {
    this.state = { me, connection: 'connecting', worldVersion: 0 };
  }

  connect(): void {
    this.disconnect();
    this.#set({ connection: 'connecting' });
    this.#socket = new LineSocket(
      (text) => {
        if (this.state.connection !== 'open') this.#onOpen();
        this.#setAwaitsPassword(asksForSecret(text));
        this.onText(text);
      },
      (clean) => this.#onClose(clean),
    );
  }

  disconnect(): void {
    clearTimeout(this.#reconnectTimer);
    this.#socket?.close();
    this.#socket = undefined;
    this.#closeEvents();
  }

  /** Waits for the work that is queued, such as the edit of a field that has just lost the focus. */
  logOut(): Promise<boolean> {
    return this.#enqueue(async () => {
      await send('POST', 'logout', {});
      this.#onLoggedOut();
    });
  }

  /** Writes text to the terminal without sending it. */
  print(text: string): void {
    this.onText(`\r\n${text.split('\n').map(oneLine).join('\r\n')}`);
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
      this.#hasSentPassword = awaitsPassword;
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
    return this.#enqueue(async () =>
      this.#edit(await this.#requireCommandMode(), ref, opener, then),
    );
  }

  /** Digs from the room that the builder is in once the earlier work is done. */
  dig(direction: string): Promise<boolean> {
    return this.#enqueue(async () => {
      const view = await this.#requireCommandMode();
      if (view.room === undefined) return;
      await this.#edit(
        view,
        { kind: 'room', id: view.room },
        `redit ${view.room}`,
        `${direction} dig`,
      );
    });
  }

  /** Follows an exit of the room that the builder is in once the earlier work is done. */
  followExit(direction: string): Promise<boolean> {
    return this.#enqueue(async () => {
      const { room } = await this.#requireCommandMode();
      if (room === undefined) return;
      const to = (await getJson<Room>(`rooms/${room}`)).exits[direction]?.to ?? null;
      if (to === null) throw new Error(`There is no exit ${direction}. Hold Shift to dig one.`);
      await this.#sendAndRead(`goto ${to}`);
    });
  }

  /** Replaces the text of the draft with this title. None of it is read as a command. */
  replaceDraftText(title: string, text: string): Promise<boolean> {
    return this.#enqueue(async () => {
      await this.#socket?.answered();
      if (this.state.connection === 'closed')
        throw new Error('Connect again to go on with this draft.');
      // The session may have moved to another client, whose draft this would overwrite.
      if (this.state.connection !== 'open') throw new Error(NOT_CONNECTED);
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

  async #edit(
    view: BuilderView,
    ref: Ref,
    opener: string,
    then?: string | (() => void),
  ): Promise<void> {
    if (!isOpen(view, ref)) {
      const answer = await this.#sendAndRead(opener);
      if (!isOpen(await this.#requireCommandMode(), ref)) throw new Error(answer);
    }
    if (typeof then !== 'string') return then?.();
    const answer = await this.#sendAndRead(then);
    if (!(await this.#fetchView()).draft) this.showToast(answer);
  }

  #send(line: string, shown = line): void {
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
      if (isLoggedOut(error)) this.#onLoggedOut();
    });
  }

  #setAwaitsPassword(awaitsPassword: boolean): void {
    if (this.state.awaitsPassword && !awaitsPassword) {
      // Changing the password logs this page out, which the next request will discover.
      this.#refreshView();
      // If the prompt ended unanswered, a half-typed password would be shown, and sent as a command.
      if (!this.#hasSentPassword) this.prefillCommand('');
    }
    this.#hasSentPassword = false;
    if (awaitsPassword !== (this.state.awaitsPassword ?? false)) this.#set({ awaitsPassword });
  }

  #onOpen(): void {
    this.#failures = 0;
    this.#set({ connection: 'open' });
    // Tabs share the login, so another tab may have changed the account while this one was disconnected.
    getJson<Account>('me').then(
      (me) => this.#set({ me }),
      () => undefined,
    );
    this.#openEvents();
  }

  #openEvents(): void {
    const events = (this.#events = new EventSource('api/events'));
    events.addEventListener('desk', () => this.#refreshView());
    events.addEventListener('world', () =>
      this.#set({ worldVersion: this.state.worldVersion + 1 }),
    );
    events.addEventListener('error', () => {
      // The browser retries a dropped stream by itself, but gives up after an error status.
      if (events.readyState !== EventSource.CLOSED) return;
      this.#eventsTimer = window.setTimeout(() => this.#openEvents(), EVENTS_RETRY_MS);
      this.#refreshView();
    });
  }

  #closeEvents(): void {
    clearTimeout(this.#eventsTimer);
    this.#events?.close();
  }

  #onLoggedOut(): void {
    this.disconnect();
    this.#set({ connection: 'logged out' });
  }

  /**
   * Reconnects after a delay, unless a server that is still running closed the socket cleanly. In that case
   * the session may have moved to another client, and reconnecting would take it away again.
   */
  #onClose(clean: boolean): void {
    this.#closeEvents();
    this.#hasSentPassword = false;
    if (this.state.connection === 'open') this.onText('\r\n');
    this.#set({ connection: 'connecting' });
    const wait = Math.min(MAX_RECONNECT_DELAY_MS, 1000 * 1.5 ** this.#failures++);
    this.#reconnectTimer = window.setTimeout(() => void this.#reconnect(clean), wait);
  }

  async #reconnect(wasClean: boolean): Promise<void> {
    const closedSocket = this.#socket;
    const failure = await getJson('me').then(
      () => undefined,
      (error: unknown) => ({ error }),
    );
    // The builder may have logged out while that request was in flight.
    if (this.#socket !== closedSocket) return;
    if (failure && isLoggedOut(failure.error)) this.#onLoggedOut();
    else if (failure) this.#onClose(false);
    else if (wasClean) this.#set({ connection: 'closed' });
    else this.connect();
  }

  #set(change: Partial<SessionState>): void {
    this.state = { ...this.state, ...change };
    this.onStateChange(this.state);
  }
}
