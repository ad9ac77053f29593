// Writes the `.misc` file: the story's main program, with the area's objects added to its vocabulary.
import { withoutColour } from '../../dialects/colour.js';
import { wander } from '../../dialects/wander.js';
import {
  applyEdits,
  quoteField,
  replaceSpan,
  type SourceEdit,
} from '../../programs/wander/lines.js';
import { redirectStory } from '../../programs/wander/mentions.js';
import {
  linesUnder,
  parseWord,
  readMisc,
  setsStart,
  START_COMMENT,
  wordWithSynonyms,
  type Misc,
} from '../../programs/wander/misc.js';
import { BUILT_IN_WORDS, VAR, WANDER_MAX, WORD_FLAGS } from '../../programs/wander/vocabulary.js';
import type { Contents } from '../../world/contents.js';
import type { Obj } from '../../world/object.js';
import { textOf } from '../../world/wording.js';
import {
  lookTextOf,
  rankedKeywordsOf,
  typeableKeywords,
  type StoryLayout,
} from './story-layout.js';
import { escapeColourCodes, messageField, toAscii, writeParagraph } from './texts.js';

const HOW_TO_PLAY = `Move with north, south, up and so on. You can look, look at something by its name,
take and drop things, and ask for your inventory. A door opens if you carry its key.
If a thing's short name does not work, type all of it, as in: take iron key.`;
const DEFAULT_VERB_LINES = [
  'look',
  'l 1',
  'examine 1',
  'read 1',
  'take',
  'get 1',
  'inventory',
  'i 1',
];

interface MiscFile {
  readonly text: string;
  /** By vnum, the word by which actions name each object. */
  readonly words: ReadonlyMap<number, string>;
  /** True if the area was not built as a story, and so has no main program in Wander's language. */
  readonly isConverted: boolean;
}

const objectName = ({ short }: Obj) => toAscii(withoutColour(short, wander));
const wordField = (word: string) => (/^[\w'-]+$/.test(word) ? word : quoteField(word));

/** The main program for an area that was not built as a story. */
function defaultMainProgram({ area }: Contents): string {
  const title = [area.name, escapeColourCodes(area.credits), area.authors]
    .filter(Boolean)
    .join('\n');
  return `${writeParagraph(`${title}\n\n${HOW_TO_PLAY}\n\n`)}\twords\n${textOf(DEFAULT_VERB_LINES)}\n\tvariables\nMAX_CARRY 100\n`;
}

export function writeMisc(contents: Contents, layout: StoryLayout): MiscFile {
  const storyPrograms = contents.mobprog
    .filter(({ language }) => language === 'wander')
    .map(({ code }) => code);
  const withLocations = redirectStory(
    storyPrograms.length > 0 ? storyPrograms.join('\n') : defaultMainProgram(contents),
    'mob',
    ({ kind, vnum }) => (kind === 'room' ? (layout.locationOf(vnum) ?? vnum) : vnum),
  );
  const source = withLocations.replace(START_COMMENT, '').replace(/\n*$/, '\n');
  const misc = readMisc(source);
  const words = new Map<number, string>();
  const edits = fillPlaceholders(misc, contents, layout, words);
  const unnamedObjects = [...layout.portables].filter(([{ vnum }]) => !words.has(vnum));
  const wordLines = defineObjectWords(unnamedObjects, readMisc(applyEdits(source, edits)), words);
  const lookActions = contents.object.flatMap((object) => {
    const [word, text] = [words.get(object.vnum), lookTextOf(object)];
    return word && text
      ? `\t${quoteField(`look ${word}`)} ${wordField(`o?${word}`)} ${messageField(text)}`
      : [];
  });

  // The first line that has a word defines it, so new words go before any actions. Only the last
  // section of post actions counts, so new actions go into that one.
  const firstActions = misc.sections.find(({ kind }) => kind === 'pre' || kind === 'post');
  const post = misc.sections.findLast(({ kind }) => kind === 'post');
  const insertAt = (at: number, text: string) => edits.push({ start: at, end: at, text });
  const sections: string[] = [];
  if (wordLines.length > 0 && firstActions)
    insertAt(firstActions.header.start, `\twords\n${textOf(wordLines)}\n`);
  else if (wordLines.length > 0 || misc.sections.length === 0)
    sections.push(`\twords\n${textOf(wordLines)}`);
  if (post) insertAt(post.header.end, textOf(lookActions));
  else if (lookActions.length > 0) sections.push(`\tpost actions\n${textOf(lookActions)}`);
  // The original Wander does not recognise the name CUR_LOC, so its number is written.
  const start = startLocation(contents, layout, withLocations, storyPrograms.length > 0);
  if (!setsStart(misc) && start !== undefined && (start !== 1 || storyPrograms.length === 0))
    sections.push(`\tvariables\n${VAR.CUR_LOC} ${start}\nPREV_LOC ${start}\n`);
  return {
    text: [applyEdits(source, edits), ...sections].join('\n'),
    words,
    isConverted: storyPrograms.length === 0,
  };
}

/**
 * The location where play begins. An area that was built as a story begins where its program says, or
 * at location 1. Any other begins in its first room that has an exit to a room of the area.
 */
function startLocation(
  { room: rooms }: Contents,
  layout: StoryLayout,
  code: string,
  isBuiltAsStory: boolean,
): number | undefined {
  const wanted = isBuiltAsStory
    ? [...[...code.matchAll(START_COMMENT)].map(([, it]) => Number(it)), 1]
    : [];
  const found = wanted.find((it) => rooms.some(({ vnum }) => layout.locationOf(vnum) === it));
  if (found !== undefined) return found;
  const connected = rooms.find(({ exits }) =>
    Object.values(exits).some(({ to }) => layout.locationOf(to)),
  );
  return layout.locationOf((connected ?? rooms[0])?.vnum ?? null);
}

/**
 * Returns edits that replace each `{object:N}` placeholder with the object's name, and add its
 * keywords after any synonyms that follow. Records each object's word in `words`.
 */
function fillPlaceholders(
  misc: Misc,
  contents: Contents,
  layout: StoryLayout,
  words: Map<number, string>,
): SourceEdit[] {
  const lines = linesUnder(misc, 'words').map(parseWord);
  return lines.flatMap(({ line, object: vnum }, at) => {
    const object = contents.object.find((it) => it.vnum === vnum);
    const [name, , locationField] = line.fields;
    if (!object || !name) return [];
    const family = wordWithSynonyms(lines, at);
    const defined = [objectName(object), ...family.map(({ word }) => word)];
    const keywords = object.keywords
      .split(/\s+/)
      .filter((it) => it !== '' && !defined.includes(it));
    const location = layout.portables.get(object) ?? 0;
    const { end } = family.at(-1)?.line ?? line;
    const last = line.fields.at(-1) ?? name;
    const setLocation = locationField
      ? replaceSpan(locationField, String(location))
      : { start: last.end, end: last.end, text: `${last === name ? ' 0' : ''} ${location}` };
    words.set(object.vnum, typeableKeywords(object.keywords)[0] ?? objectName(object));
    return [
      replaceSpan(name, wordField(objectName(object))),
      ...(location ? [setLocation] : []),
      { start: end, end, text: textOf(keywords.map((it) => `${wordField(it)} 1`)) },
    ];
  });
}

/**
 * Returns the vocabulary lines for these objects, and records each one's word in `words`. Each gets
 * one keyword that is in no other object's name, because a command acts on every object that it
 * names. Only the first 127 words of the vocabulary can have synonyms, so later objects have that
 * keyword as their name.
 */
function defineObjectWords(
  objects: readonly (readonly [Obj, number])[],
  misc: Misc,
  words: Map<number, string>,
): string[] {
  const taken = new Set([
    ...BUILT_IN_WORDS.flat(),
    ...linesUnder(misc, 'words').map((it) => parseWord(it).word),
  ]);
  const objectsByNameWord = new Map<string, Obj[]>();
  for (const [object] of objects)
    for (const word of typeableKeywords(object.short))
      if (!objectsByNameWord.get(word)?.push(object)) objectsByNameWord.set(word, [object]);
  return objects.flatMap(([object, location]) => {
    const choices = rankedKeywordsOf(object).filter((it) => !/^\d/.test(it));
    const isFree = (it: string) =>
      !taken.has(it) && (objectsByNameWord.get(it) ?? []).every((other) => other === object);
    let word = choices.find(isFree);
    for (let n = 1; word === undefined || taken.has(word); n++)
      word = `${choices[0] ?? 'thing'}${n}`;
    words.set(object.vnum, word);
    const short = objectName(object)
      .slice(0, 60)
      .replace(/[%\s]+/g, ' ')
      .trim();
    const canUseShort = short.split(' ').includes(word) && !taken.has(short);
    const name = canUseShort ? short : `${short}, called ${word}`;
    const canHaveSynonym = taken.size < WANDER_MAX.root && short !== word;
    taken.add(word);
    if (!canHaveSynonym) return `${word} 0 ${location}`;
    taken.add(name);
    const numberFlag = /^some /i.test(name) ? 0 : WORD_FLAGS.singular;
    return [`${quoteField(name)} 0 ${location} ${numberFlag + WORD_FLAGS.noArticle}`, `${word} 1`];
  });
}
