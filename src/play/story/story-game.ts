import {
  parseStoryAction,
  wordsOfAction,
  type StoryAction,
} from '../../programs/wander/actions.js';
import type { LocationEntry } from '../../programs/wander/entries.js';
import { atoi } from '../../programs/wander/lines.js';
import { parseSetting, parseWord } from '../../programs/wander/misc.js';
import type { Story } from '../../programs/wander/story.js';
import {
  BUILT_IN_WORDS,
  VAR,
  variableNamed,
  WANDER_MAX,
} from '../../programs/wander/vocabulary.js';
import { CARRIED, type StoryState, type VocabularyWord } from './state.js';

/** Thrown to end the game. The message, which may be empty, is shown to the player. */
export class GameOver extends Error {}

/** Wraps a number as Wander does, which keeps states and seen-counters in signed bytes. */
export const toSignedByte = (number: number) => (number << 24) >> 24;

/** A game in progress: the story, its state with methods to read and change it, and the output so far. */
export class StoryGame {
  readonly output: string[] = [];
  /** The words of the command, as they were typed. */
  typedWords: readonly string[] = [];
  #wordNumbers = new Map<string, number>();

  constructor(
    public story: Story,
    public state: StoryState,
  ) {
    this.restore(story, state);
  }

  restore(story: Story, state: StoryState): void {
    [this.story, this.state] = [story, state];
    this.#wordNumbers = new Map(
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
    if (variable >= 0 && variable <= WANDER_MAX.variable)
      this.state.variables[variable] = value | 0;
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

  /** The number of a word, or of its root if it is a synonym. 0 if it is not in the vocabulary yet. */
  numberOf(text: string): number {
    return this.#wordNumbers.get(text) ?? 0;
  }

  word(number: number): VocabularyWord | undefined {
    return this.state.words[number] ?? undefined;
  }

  /** Every word in the vocabulary, with its number. */
  words(): [number, VocabularyWord][] {
    return this.state.words.flatMap((word, at): [number, VocabularyWord][] =>
      word ? [[at, word]] : [],
    );
  }

  /** Adds a text to the output, with `%3%`, `%CUR_LOC%`, `%INP_W2%` and `%%` filled in. */
  print(text: string): void {
    const filled = text.replace(/%([^%]*)%?/g, (whole, name: string) => {
      if (name === '') return whole === '%%' ? '%' : '';
      const variable = /^\d/.test(name) ? atoi(name) : variableNamed(name);
      if (variable === undefined) return '';
      const isWord = !/^\d/.test(name) && variable >= VAR.INP_W1 && variable <= VAR.INP_W5;
      return isWord ? (this.typedWords[variable - VAR.INP_W1] ?? '') : String(this.get(variable));
    });
    this.output.push(filled);
  }

  /**
   * Starts a story by loading its `.misc` file. Carried objects and variables survive from the last
   * story.
   */
  startStory(story: Story, name: string): void {
    const builtIn = BUILT_IN_WORDS.flat().length;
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
        this.#loadActions(lines.map(parseStoryAction), this.state.fixed.story);
      for (const { variable, value } of kind === 'variables' ? lines.map(parseSetting) : [])
        this.set(variable ?? -1, value);
      let root = 0;
      for (const { word, isSynonym, location, flags } of kind === 'words'
        ? lines.map(parseWord)
        : []) {
        const number = this.#addWord({ text: word, root: isSynonym ? root : 0, flags, location });
        if (!isSynonym || root === 0) root = number;
        if (location < 0) this.add(VAR.NUM_CARRY, 1);
      }
    }
  }

  /** Puts a location's actions in force. Their words are recognised from then on. */
  loadLocation(location: number): void {
    const state = this.stateOf(location);
    if (this.state.loaded?.join() === [location, state].join()) return;
    if (!this.story.entryAt(location, state) && !this.story.entryAt(location))
      throw new GameOver(
        `The story cannot go on: it has no location ${location} in state ${state}.`,
      );
    this.state.loaded = [location, state];
    const actions = this.entriesAt(this.state.loaded).flatMap((it) => it.actions);
    if (actions.length === 0) return;
    this.state.ruling = [location, state];
    this.#loadActions(actions, (this.state.fixed.place = {}));
  }

  /** The entry for a location's state, and then its base entry, which all states share. */
  entriesAt(place: StoryState['loaded']): LocationEntry[] {
    const [location = 0, state] = place ?? [];
    return [this.story.entryAt(location, state), this.story.entryAt(location)].filter(
      (it) => it !== undefined,
    );
  }

  #loadActions(actions: readonly StoryAction[], fixed: Record<string, number>): void {
    for (const action of actions) {
      for (const text of wordsOfAction(action))
        this.#addWord({ text, root: 0, flags: 0, location: 0 });
      const { text = '' } = action.destination ?? {};
      if (text.startsWith('%')) fixed[atoi(text.slice(1))] = this.get(atoi(text.slice(1)));
    }
  }

  /** Adds a word to the vocabulary, unless it is there already, and returns its number. */
  #addWord(word: VocabularyWord): number {
    const known = this.#wordNumbers.get(word.text);
    if (known) return known;
    const { words } = this.state;
    const free = words.indexOf(null, 1);
    const number = free < 0 ? words.length : free;
    words[number] = word;
    this.#wordNumbers.set(word.text, word.root || number);
    return number;
  }
}
