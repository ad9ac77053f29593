// The verbs that work in every story, if no action of its own has dealt with them.
import { numberIn } from '../../programs/wander/lines.js';
import type { Story } from '../../programs/wander/story.js';
import { MOST, nameOfVariable, VAR } from '../../programs/wander/vocabulary.js';
import { refuse } from '../../world/refusal.js';
import { series } from '../../world/wording.js';
import { nameOf } from './sights.js';
import { CARRIED, type State } from './state.js';
import { move } from './steps.js';
import { asByte, Ending, type Table } from './table.js';

/** What lies outside a game. Each of these may refuse. */
export interface Shelf {
  open(name: string): Story;
  /** Gives where it went. An empty name is the usual one. */
  save(name: string, state: State): string;
  restore(name: string, story: string): State;
}

/** `rest` is what was typed after the first word. True if the location is to be described again. */
type Verb = (table: Table, rest: string, shelf: Shelf) => boolean;

/** The numbers of the command's words, from the one in a variable on. */
export function wordsFrom(table: Table, first: number): number[] {
  const numbers = [];
  for (let it = first; it <= VAR.INP_W5 && table.get(it) !== 0; it++) numbers.push(table.get(it));
  return numbers;
}

const carried = (table: Table) => table.words().filter(([, { location }]) => location < 0);
const named = (table: Table) =>
  table.words().filter(([number]) => wordsFrom(table, VAR.INP_W2).includes(number));

const telling =
  (lines: (table: Table) => string[]): Verb =>
  (table) => {
    table.said.push(...lines(table));
    return false;
  };

const inventory = telling((table) => {
  const names = carried(table).map(([number]) => nameOf(table, number));
  return [`You carry ${series(names) || 'nothing'}.`];
});

const take = telling((table) => {
  const within = named(table).filter(([, { location }]) => location === table.here || location < 0);
  if (within.length === 0) return ['There is no such thing here to take.'];
  return within.map(([number, { location }]) => {
    if (location < 0) return `You have ${nameOf(table, number)} already.`;
    table.set(VAR.NUM_CARRY, carried(table).length);
    if (table.get(VAR.NUM_CARRY) >= table.get(VAR.MAX_CARRY))
      return 'Your hands are full. Drop something first.';
    move(table, number, CARRIED);
    return `You take ${nameOf(table, number)}.`;
  });
});

const drop = telling((table) => {
  const held = named(table).filter(([, { location }]) => location < 0);
  for (const [number] of held) move(table, number, table.here);
  return held.length > 0
    ? held.map(([number]) => `You drop ${nameOf(table, number)}.`)
    : ['You carry no such thing.'];
});

const snoop = telling((table) =>
  table
    .entriesAt(table.state.ruling)
    .flatMap(({ header, actions }) => [
      header.text,
      ...actions.map(({ line }) => `  ${line.text.replace(/\s+/g, ' ').slice(0, 76)}`),
    ]),
);

export const VERBS: Readonly<Record<string, Verb>> = {
  take,
  drop,
  inventory,
  look(table) {
    table.state.seen[table.here] = 0;
    table.add(VAR.NUM_PLACES, -1);
    return true;
  },
  quit() {
    throw new Ending();
  },
  history: telling((table) => {
    const count = table.get(VAR.INP_WC) === 2 ? Math.max(1, table.get(VAR.INP_N1)) : Infinity;
    return [table.state.history.slice(-count).join('; ')];
  }),
  save(table, name, shelf) {
    table.said.push(`Saved ${shelf.save(name, table.state)}.`);
    return true;
  },
  restore(table, name, shelf) {
    const state = shelf.restore(name, table.state.story);
    table.restore(shelf.open(state.story), { ...state, loaded: null, clock: table.state.clock });
    inventory(table, '', shelf);
    return true;
  },
  initialize(table, given, shelf) {
    const name = given || table.state.story;
    table.begin(shelf.open(name), name);
    return true;
  },
  '~snoop': snoop,
  '~goto'(table, rest) {
    const [first, second] = rest.split('.');
    const location = numberIn(first);
    const state = second === undefined ? table.stateOf(location) : asByte(numberIn(second));
    if (!table.story.entryAt(location, state) && !table.story.entryAt(location))
      refuse(
        `There is no location ${location} in state ${state}. Type "~goto 12", or "~goto 12.1" for a state.`,
      );
    table.set(VAR.CUR_LOC, location);
    table.state.states[location] = state;
    return true;
  },
  '~vars': telling(({ state }) =>
    state.variables.flatMap((value, at) =>
      value === 0 ? [] : `${nameOfVariable(at) ?? at} = ${value}`,
    ),
  ),
  '~version': telling(() => [
    `A story has at most ${MOST.entries} locations and states, ${MOST.words} words, and ${MOST.actions} actions in a location.`,
  ]),
};
