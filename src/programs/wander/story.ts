// A story's two files, read, and measured against the original program's tables.
import { parseAction, wordsOfAction, type Action } from './actions.js';
import { readEntries, type Entry } from './entries.js';
import { linesUnder, parseWord, readMisc, type Misc } from './misc.js';
import { BUILT_IN, MOST } from './vocabulary.js';

export interface StoryFiles {
  readonly misc: string;
  readonly wrld: string;
}

export interface Story {
  readonly misc: Misc;
  readonly pre: readonly Action[];
  readonly post: readonly Action[];
  readonly entries: readonly Entry[];
  entryAt(location: number, state?: number): Entry | undefined;
}

export function readStory(files: StoryFiles): Story {
  const [misc, entries] = [readMisc(files.misc), readEntries(files.wrld)];
  const actions = (kind: 'pre' | 'post') =>
    misc.sections.findLast((it) => it.kind === kind)?.lines.map(parseAction) ?? [];
  const byPlace = new Map(
    entries.toReversed().map((it) => [`${it.location}.${it.state ?? ''}`, it]),
  );
  return {
    misc,
    pre: actions('pre'),
    post: actions('post'),
    entries,
    entryAt: (location, state) => byPlace.get(`${location}.${state ?? ''}`),
  };
}

const countOf = (actions: readonly Action[] = []) =>
  actions.reduce((sum, it) => sum + it.alternatives.length, 0);
const largest = (numbers: readonly number[]) => numbers.reduce((a, b) => Math.max(a, b), 0);

/** Every word that playing it can meet, with its number, and the highest number that has a synonym. */
function vocabularyOf(story: Story): { words: Map<string, number>; lastRoot: number } {
  const words = new Map<string, number>();
  const add = (word: string) => words.get(word) ?? words.set(word, words.size + 1).size;
  let [root, lastRoot] = [0, 0];
  BUILT_IN.flat().forEach(add);
  for (const { kind, lines } of story.misc.sections) {
    if (kind === 'pre' || kind === 'post')
      lines.map(parseAction).flatMap(wordsOfAction).forEach(add);
    for (const { word, isSynonym } of kind === 'words' ? lines.map(parseWord) : []) {
      const number = add(word);
      if (isSynonym) lastRoot = Math.max(lastRoot, root);
      else root = number;
    }
  }
  for (const { actions } of story.entries) actions.flatMap(wordsOfAction).forEach(add);
  return { words, lastRoot };
}

/** A phrase for each limit that the story is beyond. */
export function limitsPassed(story: Story, vnumAt: (location: number) => number): string[] {
  const { entries, pre, post, misc } = story;
  const { words, lastRoot } = vocabularyOf(story);
  const actions = [...pre, ...post, ...entries.flatMap((it) => it.actions)];
  const loads = entries.map(({ location, state, actions: own }) => ({
    location,
    count: countOf(own) + (state === undefined ? 0 : countOf(story.entryAt(location)?.actions)),
  }));
  const busiest = loads.reduce((most, it) => (it.count > most.count ? it : most), {
    location: 0,
    count: 0,
  });
  const texts = [
    misc.introduction,
    ...entries.flatMap(({ long, header }) => [long, header.text]),
    ...[...linesUnder(misc, 'words'), ...actions.map(({ line }) => line)].map(({ text }) => text),
  ];
  const measures: [what: string, figure: number, most: number][] = [
    ['as its highest location', largest(entries.map(({ location }) => location)), MOST.location],
    ['locations and states', entries.length, MOST.entries],
    ['words', words.size, MOST.words],
    ['bytes of words', [...words.keys()].join(' ').length + 1, MOST.wordBytes],
    ['words up to the last that has a synonym', lastRoot, MOST.root],
    [`actions in room ${vnumAt(busiest.location)}`, busiest.count, MOST.actions],
    ['pre actions', countOf(pre), MOST.preActions],
    ['post actions', countOf(post), MOST.postActions],
    [
      "bytes in one action's match",
      largest(actions.map(({ line }) => line.fields[0]?.text.length ?? 0)),
      MOST.matchBytes,
    ],
    ['bytes in one text', largest(texts.map(({ length }) => length)), MOST.lineBytes],
  ];
  return measures.flatMap(([what, figure, most]) =>
    figure > most ? `as a story it has ${figure} ${what}, and Wander's limit is ${most}` : [],
  );
}
