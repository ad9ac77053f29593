// What builders are told without asking.
import type { Event, Presence, EditorContext } from '../src/session/editor.js';
import { subjectOf, targetOf } from '../src/world/change.js';
import { keyOf, label } from '../src/world/entity.js';
import { moved } from '../src/world/revision.js';
import { plural, series } from '../src/world/wording.js';
import { summarise } from './toolkit/changes.js';
import { sees, self } from './toolkit/visibility.js';
import { openRef } from './toolkit/place.js';

export function announce(context: EditorContext, event: Event): string | undefined {
  const about = (who: Presence, text: string) =>
    who.account.name !== context.me.name && sees(context, self(context), who)
      ? `${who.account.name} ${text}`
      : undefined;
  const wiznet = (text: string | undefined) =>
    context.builderState.wiznet && text ? `[Wiznet] ${text}` : undefined;
  const open = openRef(context.builderState);
  switch (event.type) {
    case 'login':
    case 'logout':
      return wiznet(about(event.who, `has logged ${event.type === 'login' ? 'in' : 'out'}.`));
    case 'mail':
      return event.unread > 0
        ? `You have ${plural(event.unread, 'unread letter')}. Type "mail read".`
        : undefined;
    case 'save':
      return wiznet(event.by === context.me.name ? undefined : describeSave(event));
    case 'joined':
      return open && about(event.who, `has begun editing ${keyOf(open)} too.`);
    case 'present':
      return about(event.who, 'is editing it too.');
    case 'changed':
      return event.revision.author === context.me.name ? undefined : describeChange(event);
  }
}

function describeSave({ by, publication }: Extract<Event, { type: 'save' }>): string {
  const [saved, held] = [publication.saved, publication.held].map((list) =>
    list.length > 3 ? `${list.length} areas` : series(list.map(({ area }) => label(area))),
  );
  return [saved && `${by} saved ${saved}.`, held && `Not saved: ${held}.`]
    .filter(Boolean)
    .join(' ');
}

function describeChange({
  revision: { author, moves },
  change,
}: Extract<Event, { type: 'changed' }>): string {
  const target = targetOf(change);
  const now = moved(target, moves);
  if (now.id !== target.id)
    return `${author} has renumbered ${keyOf(target)}. You are now editing it as ${keyOf(now)}.`;
  if (!change.before) return `${author} has made ${label(subjectOf(change))}.`;
  return change.after
    ? `${author} changed ${keyOf(target)}, ${summarise(change)}`
    : `${author} has deleted ${label(subjectOf(change))}.`;
}
