// Shows messages to the actors in a room, and fires the act triggers that match them.
import { withoutColour } from '../dialects/colour.js';
import { capitalise } from '../world/wording.js';
import { formatSentence, nameSeenBy } from './instance-queries.js';
import { isActor, roomVnumOf, type Actor, type Instance } from './instances.js';
import type { EventRoles, Turn } from './turn.js';

/** Builds a message from the name by which its reader knows the one who acts, such as "someone". */
export type MessageTemplate = (name: string) => string;

/** Shows a message to one reader. A mob that reads it may react with an act trigger. */
export function showTo(
  turn: Turn,
  reader: Actor,
  source: Instance,
  message: MessageTemplate,
  roles: EventRoles = {},
): void {
  const text = message(source.kind === 'room' ? '' : nameSeenBy(turn, reader, source));
  if (text === '') return;
  // A builder's text stays on one line, or the line-break code `{/` could fake a message from someone else.
  turn.send(
    reader,
    source.kind === 'player'
      ? formatSentence(turn, text).replaceAll('\n', ' ')
      : formatSentence(turn, text),
  );
  if (reader.kind === 'mob') turn.runTriggers(turn, reader, actEvent(turn, source, text, roles));
}

/** Shows a message to everyone in a room except its source and `roles.victim`. */
export function showToRoom(
  turn: Turn,
  source: Instance,
  message: MessageTemplate,
  roles: EventRoles = {},
  room = roomVnumOf(source),
): void {
  for (const reader of turn.loaded.actorsIn(room)) {
    if (reader !== source && reader !== roles.victim) showTo(turn, reader, source, message, roles);
  }
  if (source.kind !== 'player') return;
  const loadedRoom = turn.loaded.room(room);
  for (const owner of [...loadedRoom.items, loadedRoom])
    turn.runTriggers(turn, owner, actEvent(turn, source, message(source.profile.name), roles));
}

function actEvent(turn: Turn, source: Instance, text: string, roles: EventRoles) {
  return {
    ...roles,
    event: 'act',
    text: withoutColour(capitalise(text), turn.dialect),
    actor: isActor(source) ? source : undefined,
  };
}

/** Tells the actor `You get <rest>.` and the room `<Name> gets <rest>.`, given the `verb` `get|gets`. */
export function announceAction(
  turn: Turn,
  actor: Actor,
  verb: `${string}|${string}`,
  rest: string,
  roles: EventRoles = {},
): void {
  const [secondPerson = '', thirdPerson = ''] = verb.split('|');
  turn.send(actor, formatSentence(turn, `You ${secondPerson} ${rest}.`));
  showToRoom(turn, actor, (name) => `${name} ${thirdPerson} ${rest}.`, roles);
}
