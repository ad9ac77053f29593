// Wander's built-in verbs, which apply when no action of the story has ended the search.
import { atoi } from '../../programs/wander/lines.js';
import type { Story } from '../../programs/wander/story.js';
import { nameOfVariable, VAR, WANDER_MAX } from '../../programs/wander/vocabulary.js';
import { refuse } from '../../world/refusal.js';
import { listInWords } from '../../world/wording.js';
import { carriedNameOf } from './descriptions.js';
import { CARRIED, type StoryState } from './state.js';
import { moveObject } from './steps.js';
import { GameOver, toSignedByte, type StoryGame } from './story-game.js';

/** Where stories and saved games come from. Each method may throw a `Refusal`. */
export interface StoryStorage {
  open(name: string): Story;
  /** Saves a game, and returns the end of the sentence "Saved ...". An empty name means the default one. */
  save(name: string, state: StoryState): string;
  restore(name: string, story: string): StoryState;
}

/** `rest` is what was typed after the first word. Returns true if the location should be described again. */
type Verb = (game: StoryGame, rest: string, storage: StoryStorage) => boolean;

/** The numbers of the command's words, starting at the variable `first`, such as `INP_W2`. */
export function commandWordsFrom(game: StoryGame, first: number): number[] {
  const numbers = [];
  for (let it = first; it <= VAR.INP_W5 && game.get(it) !== 0; it++) numbers.push(game.get(it));
  return numbers;
}

const carriedObjects = (game: StoryGame) => game.words().filter(([, { location }]) => location < 0);
const namedObjects = (game: StoryGame) =>
  game.words().filter(([number]) => commandWordsFrom(game, VAR.INP_W2).includes(number));

/** Makes a verb that prints some lines and does not count as a move. */
const printingVerb =
  (lines: (game: StoryGame) => string[]): Verb =>
  (game) => {
    game.output.push(...lines(game));
    return false;
  };

const inventory = printingVerb((game) => {
  const names = carriedObjects(game).map(([number]) => carriedNameOf(game, number));
  return [`You carry ${listInWords(names) || 'nothing'}.`];
});

const take = printingVerb((game) => {
  const inReach = namedObjects(game).filter(
    ([, { location }]) => location === game.here || location < 0,
  );
  if (inReach.length === 0) return ['There is no such thing here to take.'];
  return inReach.map(([number, { location }]) => {
    if (location < 0) return `You have ${carriedNameOf(game, number)} already.`;
    game.set(VAR.NUM_CARRY, carriedObjects(game).length);
    if (game.get(VAR.NUM_CARRY) >= game.get(VAR.MAX_CARRY))
      return 'Your hands are full. Drop something first.';
    moveObject(game, number, CARRIED);
    return `You take ${carriedNameOf(game, number)}.`;
  });
});

const drop = printingVerb((game) => {
  const held = namedObjects(game).filter(([, { location }]) => location < 0);
  for (const [number] of held) moveObject(game, number, game.here);
  return held.length > 0
    ? held.map(([number]) => `You drop ${carriedNameOf(game, number)}.`)
    : ['You carry no such thing.'];
});

const snoop = printingVerb((game) =>
  game
    .entriesAt(game.state.ruling)
    .flatMap(({ header, actions }) => [
      header.text,
      ...actions.map(({ line }) => `  ${line.text.replace(/\s+/g, ' ').slice(0, 76)}`),
    ]),
);

export const BUILT_IN_VERBS: Readonly<Record<string, Verb>> = {
  take,
  drop,
  inventory,
  look(game) {
    game.state.seen[game.here] = 0;
    game.add(VAR.NUM_PLACES, -1);
    return true;
  },
  quit() {
    throw new GameOver();
  },
  history: printingVerb((game) => {
    const count = game.get(VAR.INP_WC) === 2 ? Math.max(1, game.get(VAR.INP_N1)) : Infinity;
    return [game.state.history.slice(-count).join('; ')];
  }),
  save(game, name, storage) {
    game.output.push(`Saved ${storage.save(name, game.state)}.`);
    return true;
  },
  restore(game, name, storage) {
    const state = storage.restore(name, game.state.story);
    game.restore(storage.open(state.story), { ...state, loaded: null, clock: game.state.clock });
    inventory(game, '', storage);
    return true;
  },
  initialize(game, given, storage) {
    const name = given || game.state.story;
    game.startStory(storage.open(name), name);
    return true;
  },
  '~snoop': snoop,
  '~goto'(game, rest) {
    const [first, second] = rest.split('.');
    const location = atoi(first);
    const state = second === undefined ? game.stateOf(location) : toSignedByte(atoi(second));
    if (!game.story.entryAt(location, state) && !game.story.entryAt(location))
      refuse(
        `There is no location ${location} in state ${state}. Type "~goto 12", or "~goto 12.1" for a state.`,
      );
    game.set(VAR.CUR_LOC, location);
    game.state.states[location] = state;
    return true;
  },
  '~vars': printingVerb(({ state }) =>
    state.variables.flatMap((value, at) =>
      value === 0 ? [] : `${nameOfVariable(at) ?? at} = ${value}`,
    ),
  ),
  '~version': printingVerb(() => [
    `A story has at most ${WANDER_MAX.entries} locations and states, ${WANDER_MAX.words} words, and ${WANDER_MAX.actions} actions in a location.`,
  ]),
};
