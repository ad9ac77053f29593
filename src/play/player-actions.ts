// What a program can have a mob or a builder do. It is a closed list: nothing here reaches an editor.
import { tokenise } from '../programs/parse.js';
import { playerCommand } from '../programs/player-commands.js';
import { directionNamed } from '../world/directions.js';
import { entryOf } from '../world/parts.js';
import { refuse } from '../world/refusal.js';
import { COINS, drop, get, give, pay, put, remove, wear } from './handling.js';
import { LOCK_DEEDS, operate } from './locks.js';
import { enter, walk } from './moving.js';
import { narrate } from './showing.js';
import { describeRoom } from './sight.js';
import { emote, perform, say, socialNamed, talk, tell, yell } from './speech.js';
import { roomOf, type Actor, type Holder } from './things.js';
import { shortOf } from './traits.js';
import type { Turn } from './turn.js';

/** `words` are those of `rest`, without "in", "from", "to" and the like after the first. */
type Deed = (turn: Turn, actor: Actor, words: readonly string[], rest: string) => void;

const need = (word: string | undefined) => word ?? refuse('Something is missing from the command.');

const posture =
  (position: string, verb: `${string}|${string}`, rest: string): Deed =>
  (turn, actor) => {
    actor.position = position;
    narrate(turn, actor, verb, rest);
  };

const DEEDS: Readonly<Record<string, Deed>> = {
  say: (turn, actor, _, rest) => say(turn, actor, rest),
  emote: (turn, actor, _, rest) => emote(turn, actor, rest),
  talk: (turn, actor, [name]) => talk(turn, actor, need(name)),
  get: (turn, actor, [name, from]) => get(turn, actor, need(name), from),
  drop: (turn, actor, [name]) => drop(turn, actor, need(name)),
  put: (turn, actor, [name, into]) => put(turn, actor, need(name), need(into)),
  give(turn, actor, [first, second = '', third]) {
    if (/^\d{1,9}$/.test(need(first)) && entryOf(COINS, second.toLowerCase()))
      pay(turn, actor, Number(first), second.toLowerCase(), need(third));
    else give(turn, actor, need(first), need(second || undefined));
  },
  wear: (turn, actor, [name]) => wear(turn, actor, need(name)),
  remove: (turn, actor, [name]) => remove(turn, actor, need(name)),
  enter: (turn, actor, [name]) => enter(turn, actor, need(name)),
  go: (turn, actor, [name]) => walk(turn, actor, need(name).toLowerCase()),
  look: (turn, actor) =>
    turn.tell(actor, ...(actor.kind === 'player' ? describeRoom(turn, actor) : [])),
  stand: posture('standing', 'stand|stands', 'up'),
  wake: posture('standing', 'wake|wakes', 'and stand up'),
  sit: posture('sitting', 'sit|sits', 'down'),
  rest: posture('resting', 'lie|lies', 'down to rest'),
  sleep: posture('sleeping', 'go|goes', 'to sleep'),
  ...Object.fromEntries(
    LOCK_DEEDS.map((deed): [string, Deed] => [
      deed,
      (turn, actor, [name]) => operate(turn, actor, deed, need(name)),
    ]),
  ),
  ...Object.fromEntries(
    ['yell', 'shout', 'gossip'].map((verb): [string, Deed] => [
      verb,
      (turn, actor, _, rest) => yell(turn, actor, verb, rest),
    ]),
  ),
  ...Object.fromEntries(
    ['tell', 'whisper'].map((verb): [string, Deed] => [
      verb,
      (turn, actor, [name], rest) => tell(turn, actor, need(name), rest.replace(/^\S+\s*/, '')),
    ]),
  ),
};

/** Says what something would do that needs combat, spells or players, none of which are here. */
export function wouldDo(turn: Turn, doer: Holder, what: string): void {
  const text = `${doer.kind === 'room' ? 'the room' : shortOf(turn, doer)} would ${what}`;
  if (turn.options.trace) turn.note(text);
  else
    for (const player of turn.loaded.playersIn(roomOf(doer)))
      turn.tell(player, `[${turn.running.at(-1) ?? ''}: ${text}]`);
}

/** Refuses if it cannot be done. */
export function doDeed(turn: Turn, actor: Actor, word: string, rest: string): void {
  const words = tokenise(rest)
    .map(({ text }) => text)
    .filter((text, at) => at === 0 || !/^(in|into|on|from|to)$/i.test(text));
  const name = playerCommand(word);
  const deed = name && entryOf(DEEDS, name);
  if (deed) deed(turn, actor, words, rest);
  else if (name && directionNamed(name)) walk(turn, actor, name);
  else if (name) wouldDo(turn, actor, `${name} ${rest}`.trim());
  else
    perform(
      turn,
      actor,
      socialNamed(turn.world, word) ?? refuse(`There is no command or social "${word}".`),
      words[0],
    );
}
