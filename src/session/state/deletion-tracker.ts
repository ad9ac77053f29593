import isEqual from 'fast-deep-equal';
import { changedRef } from '../../world/change.js';
import { refTo, type Entity } from '../../world/entity.js';
import { refuse } from '../../world/refusal.js';
import type { ReadonlyWorld } from '../../world/world.js';
import type { Outcome } from '../editor.js';
import type { Builder, BuilderState } from './builder-state.js';
import { openRef } from './editor-stack.js';
import { recoveryFor } from './recovery.js';

/** Decides when a builder is moved out of a deleted room or editor, and when they are told of it. */
export class DeletionTracker {
  /** The builder's previous room, which they go back to if the present one is deleted. */
  cameFrom: number | undefined;
  /** The room that was deleted while the builder stood in it, until their next line is accepted. */
  #lostRoom: number | undefined;
  /** What the builder's own line has deleted. It is dealt with when that line is answered. */
  #ownDeletions: Entity[] = [];
  /** Notices for a builder who was not connected at the time. */
  readonly #pendingNotices: string[] = [];

  constructor(
    private readonly world: ReadonlyWorld,
    private readonly builder: Builder,
    private readonly changeState: (change: Partial<BuilderState>) => void,
  ) {}

  /** Records what the builder's own line deleted. That line's outcome may move them, so `takePendingNotices` acts later. */
  onOwnDeletion(removed: readonly Entity[]): void {
    this.#ownDeletions = this.#ownDeletions.concat(removed);
  }

  /** Reacts to someone else's deletion, and returns what to tell the builder now. */
  onOtherDeletion(removed: readonly Entity[], isConnected: boolean): string[] {
    const { builderState } = this.builder;
    const recovery = recoveryFor(this.world, this.builder, removed, this.cameFrom);
    const inUse = [openRef(builderState), { kind: 'room', id: builderState.room }];
    // The world in memory may already lack entities that a later, not yet durable, commit deletes.
    const isAffected = removed.some((it) => inUse.some((ref) => isEqual(ref, refTo(it))));
    if (!recovery || !isAffected) return [];
    this.changeState(recovery.builderState);
    if (!isConnected) {
      this.#pendingNotices.push(recovery.notice);
      return [];
    }
    if ('room' in recovery.builderState) this.#lostRoom = builderState.room ?? undefined;
    return [recovery.notice];
  }

  /** Deals with the deletions that have waited, and returns lines to add to a reply or a welcome. */
  takePendingNotices(isLoggingIn = false): string[] {
    const removed = this.#ownDeletions.splice(0);
    const recovery =
      (isLoggingIn || removed.length > 0) &&
      recoveryFor(this.world, this.builder, removed, this.cameFrom);
    if (recovery) this.changeState(recovery.builderState);
    return [...this.#pendingNotices.splice(0), ...(recovery ? [recovery.notice] : [])];
  }

  /** Refuses an edit that was typed for a deleted room, as it would change the room that the builder was moved to. */
  refuseEditOfWrongRoom({ changes = [], builderState }: Outcome): void {
    const { room, modes } = this.builder.builderState;
    if (this.#lostRoom === undefined || room === null) return;
    const opensDraft = modes.length > 0 && (builderState?.modes?.length ?? 0) > modes.length;
    if (opensDraft || changes.some((it) => isEqual(changedRef(it), { kind: 'room', id: room })))
      refuse(
        `Room ${this.#lostRoom} has been deleted, so that was not done. To work on room ${room}, where you are now, type "look" first.`,
      );
  }

  /** The builder has typed some other command, and so has seen where they are now. */
  clearLostRoom(): void {
    this.#lostRoom = undefined;
  }
}
