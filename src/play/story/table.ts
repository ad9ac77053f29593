import { parseAction, wordsOfAction, type Action } from '../../programs/wander/actions.js';
import { numberIn } from '../../programs/wander/lines.js';

import { parseSetting, parseWord } from '../../programs/wander/misc.js';
import type { Story } from '../../programs/wander/story.js';
import { BUILT_IN, MOST, VAR, variableNamed } from '../../programs/wander/vocabulary.js';
import { CARRIED, type State, type Word } from './state.js';
import type { Entry } from '../../programs/wander/entries.js';

/** The game is over. Its message may be empty. */
export class Ending extends Error {}

/** The original keeps states and seen-counters in signed bytes. */
export const asByte = (number: number) => (number << 24) >> 24;

/** A story in play: its state, with the ways to read and change it, and what has been said. */
export class Table {
  readonly said: string[] = [];
  /** The words of the command, as they were typed. */
  typed: readonly string[] = [];
  #numbers = new Map<string, number>();

  constructor(
    public story: Story,
    public state: State,
  ) {
    this.restore(story, state);
  }

  restore(story: Story, state: State): void {
    [this.story, this.state] = [story, state];
    this.#numbers = new Map(
      state.words.flatMap((word, at) => (word ? [[word.text, word.root || at]] : [])),
    );
  }

  get here(): number {
    return this.get(VAR.CUR_LOC);
  }

  get(variable: number): number {
    return this.state.variables[variable] ?? 0;
  }

  set(variable: number, value: number): void {
    if (variable >= 0 && variable <= MOST.variable) this.state.variables[variable] = value | 0;
  }

  add(variable: number, amount: number): void {
    this.set(variable, this.get(variable) + amount);
  }

  stateOf(location: number): number {
    return this.state.states[location] ?? 0;
  }

  timesSeen(location: number): number {
    return this.state.seen[location] ?? 0;
  }

  /** The number of the word, or of its root. 0 if the story has not met it yet. */
  numberOf(text: string): number {
    return this.#numbers.get(text) ?? 0;
  }

  word(number: number): Word | undefined {
    return this.state.words[number] ?? undefined;
  }

  /** With their numbers. */
  words(): [number, Word][] {
    return this.state.words.flatMap((word, at): [number, Word][] => (word ? [[at, word]] : []));
  }

  /** Fills in `%3%`, `%CUR_LOC%`, `%INP_W2%` and `%%`. */
  say(text: string): void {
    const filled = text.replace(/%([^%]*)%?/g, (whole, name: string) => {
      if (name === '') return whole === '%%' ? '%' : '';
      const variable = /^\d/.test(name) ? numberIn(name) : variableNamed(name);
      if (variable === undefined) return '';
      const isWord = !/^\d/.test(name) && variable >= VAR.INP_W1 && variable <= VAR.INP_W5;
      return isWord ? (this.typed[variable - VAR.INP_W1] ?? '') : String(this.get(variable));
    });
    this.said.push(filled);
  }

  /** Takes in a story's `.misc` file. What is carried stays, and so do the variables. */
  begin(story: Story, name: string): void {
    const builtIn = BUILT_IN.flat().length;
    const words = this.state.words.map((it, at) =>
      at <= builtIn || it?.location === CARRIED ? it : null,
    );
    const fixed = { story: {}, place: {} };
    this.restore(story, {
      ...this.state,
      story: name,
      words,
      states: {},
      seen: {},
      loaded: null,
      ruling: null,
      fixed,
    });
    for (const { kind, lines } of story.misc.sections) {
      if (kind === 'pre' || kind === 'post')
        this.#learnActions(lines.map(parseAction), this.state.fixed.story);
      for (const { variable, value } of kind === 'variables' ? lines.map(parseSetting) : [])
        this.set(variable ?? -1, value);
      let root = 0;
      for (const { word, isSynonym, location, flags } of kind === 'words'
        ? lines.map(parseWord)
        : []) {
        const number = this.#learn({ text: word, root: isSynonym ? root : 0, flags, location });
        if (!isSynonym || root === 0) root = number;
        if (location < 0) this.add(VAR.NUM_CARRY, 1);
      }
    }
  }

  /** Puts a location's actions in force. Their words are recognised from then on. */
  load(location: number): void {
    const state = this.stateOf(location);
    if (this.state.loaded?.join() === [location, state].join()) return;
    if (!this.story.entryAt(location, state) && !this.story.entryAt(location))
      throw new Ending(`The story cannot go on: it has no location ${location} in state ${state}.`);
    this.state.loaded = [location, state];
    const actions = this.entriesAt(this.state.loaded).flatMap((it) => it.actions);
    if (actions.length === 0) return;
    this.state.ruling = [location, state];
    this.#learnActions(actions, (this.state.fixed.place = {}));
  }

  /** A location's entry for its state, then the one that all its states share. */
  entriesAt(place: State['loaded']): Entry[] {
    const [location = 0, state] = place ?? [];
    return [this.story.entryAt(location, state), this.story.entryAt(location)].filter(
      (it) => it !== undefined,
    );
  }

  #learnActions(actions: readonly Action[], fixed: Record<string, number>): void {
    for (const action of actions) {
      for (const text of wordsOfAction(action))
        this.#learn({ text, root: 0, flags: 0, location: 0 });
      const { text = '' } = action.destination ?? {};
      if (text.startsWith('%')) fixed[numberIn(text.slice(1))] = this.get(numberIn(text.slice(1)));
    }
  }

  #learn(word: Word): number {
    const known = this.#numbers.get(word.text);
    if (known) return known;
    const { words } = this.state;
    const free = words.indexOf(null, 1);
    const number = free < 0 ? words.length : free;
    words[number] = word;
    this.#numbers.set(word.text, word.root || number);
    return number;
  }
}
