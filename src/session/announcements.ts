// The notices that builders get about what other builders do.
import type { WorldContext } from '../checks/rule.js';
import type { SaveResult } from '../workshop/save/save-result.js';
import { changedEntity, changedRef, type Change } from '../world/change.js';
import { keyOf, label } from '../world/entity.js';
import { refAfterMoves, type Revision } from '../world/revision.js';
import { listInWords } from '../world/wording.js';
import { summariseChange } from './change-summary.js';
import type { Builder } from './state/builder-state.js';
import { openRef } from './state/editor-stack.js';
import { canSeeBuilder } from './state/visibility.js';

export type BuilderEvent =
  | { readonly type: 'login' | 'logout'; readonly who: Builder }
  /** Another builder has just opened, or already had open, the entity that the recipient has open. */
  | { readonly type: 'joined' | 'present'; readonly who: Builder }
  /** The entity that the recipient has open was changed. */
  | { readonly type: 'changed'; readonly revision: Revision; readonly change: Change }
  | { readonly type: 'save'; readonly by: string; readonly saveResult: SaveResult };

/** What the recipient is told of an event. Undefined if they caused it, cannot see who did, or have not asked for such news. */
export function announcement(
  context: WorldContext,
  recipient: Builder,
  event: BuilderEvent,
): string | undefined {
  const { account, builderState } = recipient;
  const about = (who: Builder, text: string) =>
    who.account.name !== account.name && canSeeBuilder(context, recipient, who)
      ? `${who.account.name} ${text}`
      : undefined;
  const wiznet = (text: string | undefined) =>
    builderState.wiznet && text ? `[Wiznet] ${text}` : undefined;
  const open = openRef(builderState);
  switch (event.type) {
    case 'login':
    case 'logout':
      return wiznet(about(event.who, `has logged ${event.type === 'login' ? 'in' : 'out'}.`));
    case 'save':
      return wiznet(event.by === account.name ? undefined : describeSave(event));
    case 'joined':
      return open && about(event.who, `has begun editing ${keyOf(open)} too.`);
    case 'present':
      return about(event.who, 'is editing it too.');
    case 'changed':
      return event.revision.author === account.name ? undefined : describeChange(event);
  }
}

function describeSave({ by, saveResult }: Extract<BuilderEvent, { type: 'save' }>): string {
  const [saved, held] = [saveResult.saved, saveResult.held].map((list) =>
    list.length > 3 ? `${list.length} areas` : listInWords(list.map(({ area }) => label(area))),
  );
  return [saved && `${by} saved ${saved}.`, held && `Not saved: ${held}.`]
    .filter(Boolean)
    .join(' ');
}

function describeChange({
  revision: { author, moves },
  change,
}: Extract<BuilderEvent, { type: 'changed' }>): string {
  const target = changedRef(change);
  const now = refAfterMoves(target, moves);
  if (now.id !== target.id)
    return `${author} has renumbered ${keyOf(target)}. You are now editing it as ${keyOf(now)}.`;
  if (!change.before) return `${author} has made ${label(changedEntity(change))}.`;
  return change.after
    ? `${author} changed ${keyOf(target)}, ${summariseChange(change)}`
    : `${author} has deleted ${label(changedEntity(change))}.`;
}
