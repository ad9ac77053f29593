// Which builders can see each other, given `wizinvis` and `incognito`.
import type { WorldContext } from '../../checks/rule.js';
import type { EditorContext } from '../editor.js';
import type { Builder } from './builder-state.js';
import { roomOfBuilder } from './location.js';

export function asBuilder({ me, builderState }: EditorContext): Builder {
  return { account: me, builderState };
}

export function canSeeBuilder(
  { world, dialect }: WorldContext,
  viewer: Builder,
  other: Builder,
): boolean {
  const level = dialect.rankLevels[viewer.account.rank];
  // The other builder's rank may have been lowered since they hid, so it is checked first.
  if (dialect.rankLevels[other.account.rank] <= level) return true;
  if (other.builderState.wizinvis > level) return false;
  return (
    other.builderState.incognito <= level ||
    roomOfBuilder(world, viewer) === roomOfBuilder(world, other)
  );
}

/** The other connected builders whom this one can see. */
export function visibleBuilders(context: EditorContext): Builder[] {
  return context.others().filter((other) => canSeeBuilder(context, asBuilder(context), other));
}
