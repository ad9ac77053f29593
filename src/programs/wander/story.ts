// Parses a story's two files, and compares the result with the limits of the original Wander.
import { parseStoryAction, wordsOfAction, type StoryAction } from './actions.js';
import { readEntries, type LocationEntry } from './entries.js';
import { linesUnder, parseWord, readMisc, type Misc } from './misc.js';
import { BUILT_IN_WORDS, WANDER_MAX } from './vocabulary.js';

export interface StoryFiles {
  readonly misc: string;
  readonly wrld: string;
}

export interface Story {
  readonly misc: Misc;
  readonly pre: readonly StoryAction[];
  readonly post: readonly StoryAction[];
  readonly entries: readonly LocationEntry[];
  entryAt(location: number, state?: number): LocationEntry | undefined;
}

export function readStory(files: StoryFiles): Story {
  const [misc, entries] = [readMisc(files.misc), readEntries(files.wrld)];
  const actions = (kind: 'pre' | 'post') =>
    misc.sections.findLast((it) => it.kind === kind)?.lines.map(parseStoryAction) ?? [];
  const byLocationAndState = new Map(
    entries.toReversed().map((it) => [`${it.location}.${it.state ?? ''}`, it]),
  );
  return {
    misc,
    pre: actions('pre'),
    post: actions('post'),
    entries,
    entryAt: (location, state) => byLocationAndState.get(`${location}.${state ?? ''}`),
  };
}

/** Wander counts each alternative of a match as an action. */
const countActions = (actions: readonly StoryAction[] = []) =>
  actions.reduce((sum, it) => sum + it.alternatives.length, 0);
const largest = (numbers: readonly number[]) => numbers.reduce((a, b) => Math.max(a, b), 0);

/**
 * Every word that a game can add to its vocabulary, with its number, and the highest number of a word
 * that has a synonym.
 */
function vocabularyOf(story: Story): { words: Map<string, number>; lastRoot: number } {
  const words = new Map<string, number>();
  const add = (word: string) => words.get(word) ?? words.set(word, words.size + 1).size;
  let [root, lastRoot] = [0, 0];
  BUILT_IN_WORDS.flat().forEach(add);
  for (const { kind, lines } of story.misc.sections) {
    if (kind === 'pre' || kind === 'post')
      lines.map(parseStoryAction).flatMap(wordsOfAction).forEach(add);
    for (const { word, isSynonym } of kind === 'words' ? lines.map(parseWord) : []) {
      const number = add(word);
      if (isSynonym) lastRoot = Math.max(lastRoot, root);
      else root = number;
    }
  }
  for (const { actions } of story.entries) actions.flatMap(wordsOfAction).forEach(add);
  return { words, lastRoot };
}

/** A phrase for each limit that the story exceeds. */
export function findExceededLimits(story: Story, vnumAt: (location: number) => number): string[] {
  const { entries, pre, post, misc } = story;
  const { words, lastRoot } = vocabularyOf(story);
  const actions = [...pre, ...post, ...entries.flatMap((it) => it.actions)];
  const actionCounts = entries.map(({ location, state, actions: entryActions }) => ({
    location,
    count:
      countActions(entryActions) +
      (state === undefined ? 0 : countActions(story.entryAt(location)?.actions)),
  }));
  const busiest = actionCounts.reduce((max, it) => (it.count > max.count ? it : max), {
    location: 0,
    count: 0,
  });
  const texts = [
    misc.introduction,
    ...entries.flatMap(({ long, header }) => [long, header.text]),
    ...[...linesUnder(misc, 'words'), ...actions.map(({ line }) => line)].map(({ text }) => text),
  ];
  const measures: [what: string, figure: number, most: number][] = [
    [
      'as its highest location',
      largest(entries.map(({ location }) => location)),
      WANDER_MAX.location,
    ],
    ['locations and states', entries.length, WANDER_MAX.entries],
    ['words', words.size, WANDER_MAX.words],
    ['bytes of words', [...words.keys()].join(' ').length + 1, WANDER_MAX.wordBytes],
    ['words up to the last that has a synonym', lastRoot, WANDER_MAX.root],
    [`actions in room ${vnumAt(busiest.location)}`, busiest.count, WANDER_MAX.actions],
    ['pre actions', countActions(pre), WANDER_MAX.preActions],
    ['post actions', countActions(post), WANDER_MAX.postActions],
    [
      "bytes in one action's match",
      largest(actions.map(({ line }) => line.fields[0]?.text.length ?? 0)),
      WANDER_MAX.matchBytes,
    ],
    ['bytes in one text', largest(texts.map(({ length }) => length)), WANDER_MAX.lineBytes],
  ];
  return measures.flatMap(([what, actual, max]) =>
    actual > max ? `as a story it has ${actual} ${what}, and Wander's limit is ${max}` : [],
  );
}
