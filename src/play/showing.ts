import { withoutColour } from '../dialects/colour.js';
import { capitalise } from '../world/wording.js';
import { isActor, roomOf, type Actor, type Holder } from './things.js';
import { called, sentence } from './traits.js';
import type { Cast, Turn } from './turn.js';

/** A message, given what its reader calls the one who acts. */
export type Message = (name: string) => string;

/** Shows a message to one reader. A mob that reads it may react with an act trigger. */
export function showTo(
  turn: Turn,
  reader: Actor,
  source: Holder,
  message: Message,
  cast: Cast = {},
): void {
  const text = message(source.kind === 'room' ? '' : called(turn, reader, source));
  if (text === '') return;
  // `{/` would let one builder's words pass for a line of another's.
  turn.tell(
    reader,
    source.kind === 'player' ? sentence(turn, text).replaceAll('\n', ' ') : sentence(turn, text),
  );
  if (reader.kind === 'mob') turn.react(turn, reader, actOf(turn, source, text, cast));
}

/** Shows a message to all in a room but its source and the cast's victim. */
export function showAround(
  turn: Turn,
  source: Holder,
  message: Message,
  cast: Cast = {},
  room = roomOf(source),
): void {
  for (const reader of turn.loaded.actorsIn(room)) {
    if (reader !== source && reader !== cast.victim) showTo(turn, reader, source, message, cast);
  }
  if (source.kind !== 'player') return;
  const site = turn.loaded.site(room);
  for (const performer of [...site.items, site])
    turn.react(turn, performer, actOf(turn, source, message(source.visitor.name), cast));
}

function actOf(turn: Turn, source: Holder, text: string, cast: Cast) {
  return {
    ...cast,
    event: 'act',
    text: withoutColour(capitalise(text), turn.dialect),
    actor: isActor(source) ? source : undefined,
  };
}

/** Tells an actor `You <deed>`, and the room `<Name> <deeds>`. `verb` is both forms, parted by a bar. */
export function narrate(
  turn: Turn,
  actor: Actor,
  verb: `${string}|${string}`,
  rest: string,
  cast: Cast = {},
): void {
  const [own = '', other = ''] = verb.split('|');
  turn.tell(actor, sentence(turn, `You ${own} ${rest}.`));
  showAround(turn, actor, (name) => `${name} ${other} ${rest}.`, cast);
}
