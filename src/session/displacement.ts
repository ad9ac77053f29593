import isEqual from 'fast-deep-equal';
import { targetOf } from '../world/change.js';
import { refTo, type Entity } from '../world/entity.js';
import { refuse } from '../world/refusal.js';
import type { Desk } from './desk.js';
import type { Editors, Outcome, Scene } from './editor.js';

/** What this needs of a session. */
interface Builder {
  readonly desk: Desk;
  scene(): Scene;
}

/** Moves a builder out of a room that is deleted, and closes their editor on a thing that is. */
export class Displacement {
  /** The room before this one, to go back to if this one is deleted. */
  cameFrom: number | undefined;
  /** The room that was deleted under the builder, until a line of theirs has been accepted. */
  #lostRoom: number | undefined;
  /** What the builder's own line has deleted, while it has yet to be answered. */
  #removed: Entity[] = [];
  /** What they could not be told at once. */
  readonly #untold: string[] = [];

  constructor(
    private readonly editors: Editors,
    private readonly builder: Builder,
    private readonly changeDesk: (change: Partial<Desk>) => void,
  ) {}

  /** For the builder's own line, whose outcome may yet move them. `catchUp` acts on it. */
  postpone(removed: readonly Entity[]): void {
    this.#removed = this.#removed.concat(removed);
  }

  /** For anyone else's deletion. Gives what to tell a builder who is connected. */
  follow(removed: readonly Entity[], isConnected: boolean): string[] {
    const { desk } = this.builder;
    const recovery = this.editors.recover(this.builder.scene(), removed, this.cameFrom);
    // The world may be ahead of this revision, with a deletion that is not yet durable.
    const held = [this.editors.subject(desk), { kind: 'room', id: desk.room }];
    if (!recovery || !removed.some((it) => held.some((ref) => isEqual(ref, refTo(it))))) return [];
    this.changeDesk(recovery.desk);
    if (!isConnected) {
      this.#untold.push(recovery.notice);
      return [];
    }
    if ('room' in recovery.desk) this.#lostRoom = desk.room ?? undefined;
    return [recovery.notice];
  }

  /** What to add to a reply, or to the welcome of one who has been away. */
  catchUp(hasBeenAway = false): string[] {
    const removed = this.#removed.splice(0);
    const recovery =
      (hasBeenAway || removed.length > 0) &&
      this.editors.recover(this.builder.scene(), removed, this.cameFrom);
    if (recovery) this.changeDesk(recovery.desk);
    return [...this.#untold.splice(0), ...(recovery ? [recovery.notice] : [])];
  }

  /** Lines that were on their way when the room was deleted must not edit the one beside it. */
  requireMeantForThisRoom({ changes = [], desk }: Outcome): void {
    const { room, modes } = this.builder.desk;
    if (this.#lostRoom === undefined || room === null) return;
    const opensDraft = modes.length > 0 && (desk?.modes?.length ?? 0) > modes.length;
    if (opensDraft || changes.some((it) => isEqual(targetOf(it), { kind: 'room', id: room })))
      refuse(
        `Room ${this.#lostRoom} has been deleted, so that was not done. To work on room ${room}, where you are now, type "look" first.`,
      );
  }

  /** The builder has typed something else, and so has seen where they are. */
  acknowledge(): void {
    this.#lostRoom = undefined;
  }
}
