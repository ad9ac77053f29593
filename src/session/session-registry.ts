import type { Workshop } from '../workshop/workshop.js';
import type { Account } from '../world/account.js';
import { changedRef } from '../world/change.js';
import { refuse } from '../world/refusal.js';
import type { Revision } from '../world/revision.js';
import { AccountAdmin, type AccountSessions } from './accounts/account-admin.js';
import type { Editors } from './editor.js';
import { OnlineBuilders, type BuilderConnection } from './online-builders.js';
import { PlayRunner } from './play/play-runner.js';
import { Saves } from './saves.js';
import { Session, type SessionDependencies } from './session.js';
import { builderStateSchema } from './state/builder-state.js';

/**
 * Creates and ends the sessions of one world, and owns what they share. A builder has one session,
 * which a second login takes over. The registry calls sessions, and no session calls the registry.
 */
export class SessionRegistry implements AccountSessions {
  readonly online: OnlineBuilders;
  readonly saves: Saves;
  readonly playRunner: PlayRunner;
  readonly accountAdmin: AccountAdmin;
  readonly #dependencies: SessionDependencies;
  /** By account name. A session outlives its connection, since its latest draft may not be stored yet. */
  readonly #sessions = new Map<string, Session>();
  readonly #scriptSessions = new Set<Session>();
  /** The names of the accounts whose removal is in progress. */
  readonly #beingRemoved = new Set<string>();

  constructor(
    readonly workshop: Workshop,
    readonly editors: Editors,
    /** Logs a bug in olc itself. */
    readonly report: (error: unknown) => void,
  ) {
    this.online = new OnlineBuilders(workshop, report);
    this.saves = new Saves(workshop, this.online);
    this.playRunner = new PlayRunner(workshop, () => this.#activeSessions());
    this.accountAdmin = new AccountAdmin(workshop, this);
    const { online, saves, playRunner, accountAdmin } = this;
    this.#dependencies = { workshop, editors, report, online, saves, playRunner, accountAdmin };
    workshop.report = report;
    workshop.listeners.add((revision) => this.#onRevision(revision));
  }

  /** Undefined until the builder has logged in. */
  sessionOf({ name }: Account): Session | undefined {
    return this.#sessions.get(name);
  }

  /** Attaches an authenticated connection to the builder's session, and closes their earlier connection. */
  async logIn(authenticated: Account, connection: BuilderConnection): Promise<Session> {
    const stored = await this.workshop.loadBuilderState(authenticated.name);
    const unreadLetters = await this.workshop.mail.unread(authenticated);
    const account = await this.#loadAccount(authenticated);
    const session =
      this.#sessions.get(account.name) ??
      new Session(this.#dependencies, account, builderStateSchema.parse(stored ?? {}), true);
    session.unreadLetters = unreadLetters;
    this.#sessions.set(account.name, session);
    const earlier = this.online.connectionOf(session);
    this.online.add(session, connection);
    await earlier?.evict('You have logged in elsewhere, and your session has moved there.');
    this.online.onStateChanged(session);
    if (!earlier) this.online.announce({ type: 'login', who: session });
    return session;
  }

  /** Does nothing if another connection has taken the session over. */
  logOut(session: Session, connection: BuilderConnection): void {
    if (this.online.connectionOf(session) !== connection) return;
    this.workshop.accounts.touch(session.account);
    this.online.remove(session);
  }

  /** Stores the states and inventories that are only in memory. Any that cannot be stored stay in memory. */
  async storeBuilderStates(): Promise<void> {
    this.playRunner.inventories.retryFailedWrites();
    await Promise.allSettled([...this.#sessions.values()].map((it) => it.storeBuilderState()));
  }

  /** Runs `work` with a temporary session, which starts in the builder's room with no editor open. */
  async withScriptSession<T>(account: Account, work: (session: Session) => Promise<T>): Promise<T> {
    const stored = await this.workshop.loadBuilderState(account.name);
    const { room } = builderStateSchema.parse(stored ?? {});
    const session = new Session(
      this.#dependencies,
      await this.#loadAccount(account),
      builderStateSchema.parse({ room }),
      false,
    );
    this.#scriptSessions.add(session);
    try {
      return await work(session);
    } finally {
      this.#scriptSessions.delete(session);
    }
  }

  isActive({ name }: Account): boolean {
    return this.#activeSessions().some(({ account }) => account.name === name);
  }

  updateAccount(account: Account, notice: string): void {
    for (const session of this.#sessionsOf(account)) session.account = account;
    this.online.tell({ to: account.name, text: notice });
    this.online.notifyListeners();
  }

  /** Does not wait for the builder's current line, which may itself be waiting for `AccountAdmin`. */
  disconnect(account: Account, why: string): void {
    const session = this.sessionOf(account);
    const connection = session && this.online.connectionOf(session);
    if (!connection) return;
    this.logOut(session, connection);
    connection.evict(why).catch(this.report);
  }

  async endForRemoval(account: Account, why: string, remove: () => Promise<void>): Promise<void> {
    this.disconnect(account, why);
    for (const session of this.#sessionsOf(account)) {
      session.isRemoved = true;
      this.#scriptSessions.delete(session);
    }
    this.#sessions.delete(account.name);
    this.playRunner.forget(account.name);
    this.#beingRemoved.add(account.name);
    try {
      await remove();
    } finally {
      this.#beingRemoved.delete(account.name);
      this.playRunner.forget(account.name);
    }
  }

  /**
   * Loads what a session needs, and returns the account as it is now. The caller must register the
   * session before it awaits anything else, or the session could miss a change to the account.
   */
  async #loadAccount({ name }: Account): Promise<Account> {
    const { accounts, mail } = this.workshop;
    await mail.load();
    await this.playRunner.inventories.restore(name);
    const account = await accounts.find(name);
    if (!account || this.#beingRemoved.has(name)) refuse('Your account has been removed.');
    accounts.touch(account);
    return account;
  }

  /** The sessions of connected builders and of running scripts. */
  #activeSessions(): Session[] {
    const connected = this.online.all().flatMap(({ account }) => this.sessionOf(account) ?? []);
    return [...connected, ...this.#scriptSessions];
  }

  #sessionsOf({ name }: Account): Session[] {
    const scripts = [...this.#scriptSessions].filter(({ account }) => account.name === name);
    return scripts.concat(this.#sessions.get(name) ?? []);
  }

  #onRevision(revision: Revision): void {
    const { author, changes, moves } = revision;
    const removed = changes.flatMap(({ before, after }) => (after ? [] : before));
    const sessions =
      removed.length + moves.length > 0
        ? [...this.#sessions.values(), ...this.#scriptSessions]
        : [];
    // States are updated before anything is announced, because each notice ends with the builder's prompt.
    const affected = sessions.flatMap((session) => {
      const { builderState } = session;
      if (moves.length > 0) session.onRenumbered(moves);
      const notices = session.onDeleted(removed, author);
      return session.builderState === builderState ? [] : { session, notices };
    });
    for (const change of changes) {
      const builders = this.online.editing(changedRef(change));
      this.online.announce({ type: 'changed', revision, change }, builders);
    }
    for (const { session, notices } of affected) {
      for (const text of notices) this.online.connectionOf(session)?.notify(text);
      this.online.updateOpenEntity(session);
      session.storeBuilderState().catch(this.report);
    }
  }
}
