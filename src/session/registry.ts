import type { Workshop } from '../workshop/workshop.js';
import type { Account } from '../world/account.js';
import { refuse } from '../world/refusal.js';
import { builderStateSchema } from './builder-state.js';
import type { Editors, Event, Notice, Presence } from './editor.js';
import { AccountAdmin, type Sessions } from './accounts/account-admin.js';
import { Session, type Surroundings } from './session.js';
import type { Publication } from '../workshop/save/publisher.js';
import { targetOf } from '../world/change.js';
import { keyOf } from '../world/entity.js';
import { tellEach } from '../world/listeners.js';
import type { Revision } from '../world/revision.js';
import { Watching } from './watching.js';
import { PlayRunner } from './play/play-runner.js';

/** The end of a session at which a builder sits. */
export interface Seat {
  /** Closes the link, and resolves when its last line has been dealt with. */
  evict(why: string): Promise<void>;
  /** Shows something that is not the answer to a line. */
  notify(text: string): void;
}

/** Who is connected. A builder has one session, which a second login takes over. */
export class SessionRegistry implements Surroundings, Sessions {
  /** Kept after a link drops, as the database may not have taken the latest draft. */
  readonly #sessions = new Map<string, Session>();
  readonly playRunner: PlayRunner;
  readonly accountAdmin: AccountAdmin;
  /** Told when someone's desk may have changed, and when an asave has changed what is unsaved. */
  readonly listeners = new Set<(what: 'desk' | 'save') => void>();
  readonly saveListeners = new Set<(by: Account, publication: Publication) => void>();
  readonly #scripts = new Set<Session>();
  readonly #seats = new Map<Session, Seat>();
  /** The names whose accounts are in the midst of being removed. */
  readonly #banished = new Set<string>();
  readonly #watching = new Watching<Session>();

  constructor(
    readonly workshop: Workshop,
    readonly editors: Editors,
    readonly report: (error: unknown) => void,
  ) {
    this.playRunner = new PlayRunner(workshop, () => [...this.#seats.keys(), ...this.#scripts]);
    this.accountAdmin = new AccountAdmin(workshop, this);
    workshop.report = report;
    workshop.listeners.add((revision) => this.#onRevision(revision));
  }

  present(): Iterable<Presence> {
    return this.#seats.keys();
  }

  /** Undefined until the builder has connected. */
  sessionOf({ name }: Account): Session | undefined {
    return this.#sessions.get(name);
  }

  async enter(known: Account, seat: Seat): Promise<Session> {
    const stored = await this.workshop.loadBuilderState(known.name);
    const unread = await this.workshop.mail.unread(known);
    const account = await this.#admit(known);
    const session =
      this.#sessions.get(account.name) ??
      new Session(this, account, builderStateSchema.parse(stored ?? {}), true);
    session.unread = unread;
    this.#sessions.set(account.name, session);
    const earlier = this.#seats.get(session);
    this.#seats.set(session, seat);
    await earlier?.evict('You have logged in elsewhere, and your session has moved there.');
    this.settle(session);
    if (!earlier) this.#announce({ type: 'login', who: session });
    return session;
  }

  leave(session: Session, seat: Seat): void {
    if (this.#seats.get(session) !== seat) return;
    this.#seats.delete(session);
    this.workshop.accounts.touch(session.account);
    this.#watching.set(session, undefined);
    this.#announce({ type: 'logout', who: session });
    this.#signal('desk');
  }

  tell({ to, text }: Notice): void {
    const session = this.#sessions.get(to);
    if (session) this.#seats.get(session)?.notify(text);
  }

  settle(session: Session): string[] {
    this.#signal('desk');
    const key = this.#seats.has(session) ? this.#subjectOf(session) : undefined;
    if (!this.#watching.set(session, key) || key === undefined) return [];
    const others = [...this.#watching.of(key)].filter((other) => other !== session);
    this.#announce({ type: 'joined', who: session }, others);
    return others.flatMap((who) => session.announce({ type: 'present', who }) ?? []);
  }

  async publish(account: Account, areaIds: readonly number[]): Promise<Publication> {
    const publication = await this.workshop.publisher.publish(account, areaIds);
    this.#announce({ type: 'save', by: account.name, publication });
    this.#signal('save');
    tellEach(this.saveListeners, this.report, account, publication);
    return publication;
  }

  /** Stores the places, drafts and carried things that are in memory only. Those that it cannot store stay so. */
  async storeBuilderStates(): Promise<void> {
    this.playRunner.inventories.storeAgain();
    await Promise.allSettled(
      [...this.#sessions.values()].map((session) => session.storeBuilderState()),
    );
  }

  /** A session for a script. It starts in the builder's room, with no editor open. */
  async scripted<T>(account: Account, work: (session: Session) => Promise<T>): Promise<T> {
    const { room } = builderStateSchema.parse(
      (await this.workshop.loadBuilderState(account.name)) ?? {},
    );
    const session = new Session(
      this,
      await this.#admit(account),
      builderStateSchema.parse({ room }),
      false,
    );
    this.#scripts.add(session);
    try {
      return await work(session);
    } finally {
      this.#scripts.delete(session);
    }
  }

  isPresent(account: Account): boolean {
    return this.#sessionsOf(account).some((it) => this.#seats.has(it) || this.#scripts.has(it));
  }

  renew(account: Account, why: string): void {
    for (const session of this.#sessionsOf(account)) session.account = account;
    this.tell({ to: account.name, text: why });
    this.#signal('desk');
  }

  /** Does not wait for the line in hand, which may itself be waiting for the registrar. */
  disconnect(account: Account, why: string): void {
    const session = this.sessionOf(account);
    const seat = session && this.#seats.get(session);
    if (!seat) return;
    this.leave(session, seat);
    seat.evict(why).catch(this.report);
  }

  async banish(account: Account, why: string, removal: () => Promise<void>): Promise<void> {
    this.disconnect(account, why);
    for (const session of this.#sessionsOf(account)) {
      session.banished = true;
      this.#scripts.delete(session);
    }
    this.#sessions.delete(account.name);
    this.playRunner.forget(account.name);
    this.#banished.add(account.name);
    try {
      await removal();
    } finally {
      this.#banished.delete(account.name);
      this.playRunner.forget(account.name);
    }
  }

  /** Gives the account as it is now. A session made at once will hear of every later change. */
  async #admit({ name }: Account): Promise<Account> {
    const { accounts, mail } = this.workshop;
    await mail.load();
    await this.playRunner.inventories.claim(name);
    const account = await accounts.find(name);
    if (!account || this.#banished.has(name)) refuse('Your account has been removed.');
    accounts.touch(account);
    return account;
  }

  #sessionsOf({ name }: Account): Session[] {
    const scripts = [...this.#scripts].filter(({ account }) => account.name === name);
    return scripts.concat(this.#sessions.get(name) ?? []);
  }

  #signal(what: 'desk' | 'save'): void {
    tellEach(this.listeners, this.report, what);
  }

  #subjectOf(session: Session): string | undefined {
    const ref = this.editors.subject(session.builderState);
    return ref && keyOf(ref);
  }

  #onRevision(revision: Revision): void {
    const { author, changes, moves } = revision;
    const removed = changes.flatMap(({ before, after }) => (after ? [] : before));
    const sessions =
      removed.length + moves.length > 0 ? [...this.#sessions.values(), ...this.#scripts] : [];
    // First, as a notice ends with the prompt.
    const notices = sessions.flatMap((session) => {
      const { builderState } = session;
      if (moves.length > 0) session.follow(moves);
      const texts = session.followRemovals(removed, author, this.#seats.has(session));
      return session.builderState === builderState ? [] : { session, texts };
    });
    for (const change of changes) {
      this.#announce(
        { type: 'changed', revision, change },
        this.#watching.of(keyOf(targetOf(change))),
      );
    }
    for (const { session, texts } of notices) {
      for (const text of texts) this.#seats.get(session)?.notify(text);
      if (this.#seats.has(session)) this.#watching.set(session, this.#subjectOf(session));
      session.storeBuilderState().catch(this.report);
    }
  }

  #announce(event: Event, listeners: Iterable<Session> = this.#seats.keys()): void {
    const tellers = Array.from(listeners, (session) => () => {
      const text = session.announce(event);
      if (text) this.#seats.get(session)?.notify(text);
    });
    tellEach(tellers, this.report);
  }
}
