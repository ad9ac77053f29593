// The ordinary player commands that a mob or a builder can perform, such as `say`, `get` and `open`. A
// program can run only the commands listed here, so it can never reach an editor.
import { tokenise } from '../programs/parse.js';
import { playerCommand } from '../programs/player-commands.js';
import { directionNamed } from '../world/directions.js';
import { refuse } from '../world/refusal.js';
import { entryOf } from '../world/schema-parts.js';
import { DOOR_ACTIONS, runDoorAction } from './door-actions.js';
import { shortNameOf } from './instance-queries.js';
import { roomVnumOf, type Actor, type Instance } from './instances.js';
import {
  COIN_VALUES,
  dropItems,
  getItems,
  giveCoins,
  giveItems,
  putItems,
  removeItems,
  wearItems,
} from './item-actions.js';
import { describeRoom } from './look.js';
import { announceAction } from './messages.js';
import { enterPortal, walkThroughExit } from './movement.js';
import { emote, runSocial, sayToRoom, socialNamed, talk, tellActor, yell } from './speech.js';
import type { Turn } from './turn.js';

/** `rest` is the text after the command. `words` are its words, without fillers such as "in" and "from". */
type PlayerAction = (turn: Turn, actor: Actor, words: readonly string[], rest: string) => void;

const required = (word: string | undefined) =>
  word ?? refuse('Something is missing from the command.');

const positionAction =
  (position: string, verb: `${string}|${string}`, rest: string): PlayerAction =>
  (turn, actor) => {
    actor.position = position;
    announceAction(turn, actor, verb, rest);
  };

const PLAYER_ACTIONS: Readonly<Record<string, PlayerAction>> = {
  say: (turn, actor, _, rest) => sayToRoom(turn, actor, rest),
  emote: (turn, actor, _, rest) => emote(turn, actor, rest),
  talk: (turn, actor, [name]) => talk(turn, actor, required(name)),
  get: (turn, actor, [name, from]) => getItems(turn, actor, required(name), from),
  drop: (turn, actor, [name]) => dropItems(turn, actor, required(name)),
  put: (turn, actor, [name, into]) => putItems(turn, actor, required(name), required(into)),
  give(turn, actor, [first, second = '', third]) {
    if (/^\d{1,9}$/.test(required(first)) && entryOf(COIN_VALUES, second.toLowerCase()))
      giveCoins(turn, actor, Number(first), second.toLowerCase(), required(third));
    else giveItems(turn, actor, required(first), required(second || undefined));
  },
  wear: (turn, actor, [name]) => wearItems(turn, actor, required(name)),
  remove: (turn, actor, [name]) => removeItems(turn, actor, required(name)),
  enter: (turn, actor, [name]) => enterPortal(turn, actor, required(name)),
  go: (turn, actor, [name]) => walkThroughExit(turn, actor, required(name).toLowerCase()),
  look: (turn, actor) =>
    turn.send(actor, ...(actor.kind === 'player' ? describeRoom(turn, actor) : [])),
  stand: positionAction('standing', 'stand|stands', 'up'),
  wake: positionAction('standing', 'wake and stand|wakes and stands', 'up'),
  sit: positionAction('sitting', 'sit|sits', 'down'),
  rest: positionAction('resting', 'lie|lies', 'down to rest'),
  sleep: positionAction('sleeping', 'go|goes', 'to sleep'),
  ...Object.fromEntries(
    DOOR_ACTIONS.map((action): [string, PlayerAction] => [
      action,
      (turn, actor, [name]) => runDoorAction(turn, actor, action, required(name)),
    ]),
  ),
  ...Object.fromEntries(
    ['yell', 'shout', 'gossip'].map((verb): [string, PlayerAction] => [
      verb,
      (turn, actor, _, rest) => yell(turn, actor, verb, rest),
    ]),
  ),
  ...Object.fromEntries(
    ['tell', 'whisper'].map((verb): [string, PlayerAction] => [
      verb,
      (turn, actor, [name], rest) =>
        tellActor(turn, actor, required(name), rest.replace(/^\S+\s*/, '')),
    ]),
  ),
};

/** Reports an action that olc does not simulate, because it needs combat, spells or real players. */
export function reportUnsimulated(turn: Turn, instance: Instance, what: string): void {
  const text = `${instance.kind === 'room' ? 'the room' : shortNameOf(turn, instance)} would ${what}`;
  if (turn.options.trace) turn.trace(text);
  else
    for (const player of turn.loaded.playersIn(roomVnumOf(instance)))
      turn.send(player, `[${turn.callStack.at(-1) ?? ''}: ${text}]`);
}

/** Runs a player command, a direction or a social. Throws a `Refusal` if it cannot be done. */
export function runPlayerAction(turn: Turn, actor: Actor, word: string, rest: string): void {
  const words = tokenise(rest)
    .map(({ text }) => text)
    .filter((text, at) => at === 0 || !/^(in|into|on|from|to)$/i.test(text));
  const name = playerCommand(word);
  const action = name && entryOf(PLAYER_ACTIONS, name);
  if (action) action(turn, actor, words, rest);
  else if (name && directionNamed(name)) walkThroughExit(turn, actor, name);
  else if (name) reportUnsimulated(turn, actor, `${name} ${rest}`.trim());
  else
    runSocial(
      turn,
      actor,
      socialNamed(turn.world, word) ?? refuse(`There is no command or social "${word}".`),
      words[0],
    );
}
