import type { Workshop } from '../workshop/workshop.js';
import type { Account } from '../world/account.js';
import { deskSchema } from './desk.js';
import type { Editors, Presence } from './editor.js';
import { Session, type Surroundings } from './session.js';

/** The end of a session at which a builder sits. */
export interface Seat {
  /** Closes the link, and resolves when its last line has been dealt with. */
  evict(why: string): Promise<void>;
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
    return session;
  }

  leave(session: Session, seat: Seat): void {
    if (this.#seats.get(session) === seat) this.#seats.delete(session);
  }

  /** A session for a script. It starts in the builder's room, with no editor open. */
  async scripted(account: Account): Promise<Session> {
    const { room } = deskSchema.parse((await this.workshop.loadDesk(account.name)) ?? {});
    return new Session(this, account, deskSchema.parse({ room }), false);
  }
}
