import isEqual from 'fast-deep-equal';
import { targetOf } from '../world/change.js';
import { refTo, type Entity } from '../world/entity.js';
import { refuse } from '../world/refusal.js';
import type { BuilderState } from './builder-state.js';
import type { Editors, Outcome, EditorContext } from './editor.js';

/** What this needs of a session. */
interface Builder {
  readonly builderState: BuilderState;
  context(): EditorContext;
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
    private readonly changeBuilderState: (change: Partial<BuilderState>) => void,
  ) {}

  /** For the builder's own line, whose outcome may yet move them. `catchUp` acts on it. */
  postpone(removed: readonly Entity[]): void {
    this.#removed = this.#removed.concat(removed);
  }

  /** For anyone else's deletion. Gives what to tell a builder who is connected. */
  follow(removed: readonly Entity[], isConnected: boolean): string[] {
    const { builderState } = this.builder;
    const recovery = this.editors.recover(this.builder.context(), removed, this.cameFrom);
    // The world may be ahead of this revision, with a deletion that is not yet durable.
    const held = [this.editors.subject(builderState), { kind: 'room', id: builderState.room }];
    if (!recovery || !removed.some((it) => held.some((ref) => isEqual(ref, refTo(it))))) return [];
    this.changeBuilderState(recovery.builderState);
    if (!isConnected) {
      this.#untold.push(recovery.notice);
      return [];
    }
    if ('room' in recovery.builderState) this.#lostRoom = builderState.room ?? undefined;
    return [recovery.notice];
  }

  /** What to add to a reply, or to the welcome of one who has been away. */
  catchUp(hasBeenAway = false): string[] {
    const removed = this.#removed.splice(0);
    const recovery =
      (hasBeenAway || removed.length > 0) &&
      this.editors.recover(this.builder.context(), removed, this.cameFrom);
    if (recovery) this.changeBuilderState(recovery.builderState);
    return [...this.#untold.splice(0), ...(recovery ? [recovery.notice] : [])];
  }

  /** Lines that were on their way when the room was deleted must not edit the one beside it. */
  requireMeantForThisRoom({ changes = [], builderState }: Outcome): void {
    const { room, modes } = this.builder.builderState;
    if (this.#lostRoom === undefined || room === null) return;
    const opensDraft = modes.length > 0 && (builderState?.modes?.length ?? 0) > modes.length;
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
