import type { Workshop } from '../workshop/workshop.js';
import type { Account } from '../world/account.js';
import { deskSchema } from './desk.js';
import type { Editors, Event, Notice, Presence } from './editor.js';
import { Session, type Surroundings } from './session.js';
import type { Publication } from '../workshop/publisher.js';

/** The end of a session at which a builder sits. */
export interface Seat {
  /** Closes the link, and resolves when its last line has been dealt with. */
  evict(why: string): Promise<void>;
  /** Shows something that is not the answer to a line. */
  notify(text: string): void;
}

/** Who is connected. A builder has one session, which a second login takes over. */
export class Hall implements Surroundings {
  /** Kept after a link drops, as the database may not have taken the latest draft. */
  readonly #sessions = new Map<string, Session>();
  readonly #seats = new Map<Session, Seat>();

  constructor(
    readonly workshop: Workshop,
    readonly editors: Editors,
    readonly report: (error: unknown) => void,
  ) {}

  present(): Iterable<Presence> {
    return this.#seats.keys();
  }

  async enter(account: Account, seat: Seat): Promise<Session> {
    const stored = await this.workshop.loadDesk(account.name);
    const session =
      this.#sessions.get(account.name) ??
      new Session(this, account, deskSchema.parse(stored ?? {}), true);
    this.#sessions.set(account.name, session);
    const earlier = this.#seats.get(session);
    this.#seats.set(session, seat);
    await earlier?.evict('You have logged in elsewhere, and your session has moved there.');
    if (!earlier) this.#announce({ type: 'login', who: session });
    return session;
  }

  leave(session: Session, seat: Seat): void {
    if (this.#seats.get(session) !== seat) return;
    this.#seats.delete(session);
    this.#announce({ type: 'logout', who: session });
  }

  tell({ to, text }: Notice): void {
    const session = this.#sessions.get(to);
    if (session) this.#seats.get(session)?.notify(text);
  }

  async publish(account: Account, areaIds: readonly number[]): Promise<Publication> {
    const publication = await this.workshop.publisher.publish(account, areaIds);
    this.#announce({ type: 'save', by: account.name, publication });
    return publication;
  }

  /** A session for a script. It starts in the builder's room, with no editor open. */
  async scripted(account: Account): Promise<Session> {
    const { room } = deskSchema.parse((await this.workshop.loadDesk(account.name)) ?? {});
    return new Session(this, account, deskSchema.parse({ room }), false);
  }

  #announce(event: Event): void {
    for (const [session, seat] of this.#seats) {
      const text = session.announce(event);
      if (text) seat.notify(text);
    }
  }
}
