// Who sees whom.
import type { Presence, EditorContext } from '../../src/session/editor.js';
import { roomOf } from './place.js';

export function self({ me, builderState }: EditorContext): Presence {
  return { account: me, builderState };
}

export function sees(
  { world, dialect }: EditorContext,
  viewer: Presence,
  other: Presence,
): boolean {
  const level = dialect.rankLevels[viewer.account.rank];
  // Their rank may have been lowered since they hid.
  if (dialect.rankLevels[other.account.rank] <= level) return true;
  if (other.builderState.wizinvis > level) return false;
  return other.builderState.incognito <= level || roomOf(world, viewer) === roomOf(world, other);
}

/** The other builders whom this one can see. */
export function seen(context: EditorContext): Presence[] {
  return context.others().filter((other) => sees(context, self(context), other));
}
