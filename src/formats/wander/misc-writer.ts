// Writes the `.misc` file: the story's own program, with the area's objects put in.
import { withoutColour } from '../../dialects/colour.js';
import { wander } from '../../dialects/wander.js';
import { edited, quoted, replacing, type Edit } from '../../programs/wander/lines.js';
import { redirectStory } from '../../programs/wander/mentions.js';
import {
  familyAt,
  linesUnder,
  parseWord,
  readMisc,
  setsStart,
  START,
  type Misc,
} from '../../programs/wander/misc.js';
import { BUILT_IN, MOST, VAR, WORD_FLAGS } from '../../programs/wander/vocabulary.js';
import type { Contents } from '../../world/contents.js';
import type { Obj } from '../../world/object.js';
import { textOf } from '../../world/wording.js';
import { appearanceOf, keywordsOf, namesOf, type Stage } from './stage.js';
import { fromStory, message, paragraph, sevenBit } from './texts.js';

const HOW_TO_PLAY = `Move with north, south, up and so on. You can look, look at something by its name,
take and drop things, and ask for your inventory. A door opens if you carry its key.
If a thing's short name does not work, type all of it, as in: take iron key.`;
const VERBS = ['look', 'l 1', 'examine 1', 'read 1', 'take', 'get 1', 'inventory', 'i 1'];

export interface MiscFile {
  readonly text: string;
  /** The word by which an action names each object. */
  readonly words: ReadonlyMap<number, string>;
  /** The area has no story program of its own. */
  readonly isRetold: boolean;
}

const nameOf = ({ short }: Obj) => sevenBit(withoutColour(short, wander));
const wordField = (word: string) => (/^[\w'-]+$/.test(word) ? word : quoted(word));

/** For an area that was not made as a story. */
function opening({ area }: Contents): string {
  const title = [area.name, fromStory(area.credits), area.authors].filter(Boolean).join('\n');
  return `${paragraph(`${title}\n\n${HOW_TO_PLAY}\n\n`)}\twords\n${textOf(VERBS)}\n\tvariables\nMAX_CARRY 100\n`;
}

export function writeMisc(contents: Contents, stage: Stage): MiscFile {
  const own = contents.mobprog
    .filter(({ language }) => language === 'wander')
    .map(({ code }) => code);
  const located = redirectStory(
    own.length > 0 ? own.join('\n') : opening(contents),
    'mob',
    ({ kind, vnum }) => (kind === 'room' ? (stage.locationOf(vnum) ?? vnum) : vnum),
  );
  const source = located.replace(START, '').replace(/\n*$/, '\n');
  const misc = readMisc(source);
  const words = new Map<number, string>();
  const edits = standInsFilled(misc, contents, stage, words);
  const others = [...stage.portables].filter(([{ vnum }]) => !words.has(vnum));
  const added = wordsFor(others, readMisc(edited(source, edits)), words);
  const looks = contents.object.flatMap((object) => {
    const [word, text] = [words.get(object.vnum), appearanceOf(object)];
    return word && text
      ? `\t${quoted(`look ${word}`)} ${wordField(`o?${word}`)} ${message(text)}`
      : [];
  });

  // A word is defined by the first line that has it, and only the last post actions count.
  const firstActions = misc.sections.find(({ kind }) => kind === 'pre' || kind === 'post');
  const post = misc.sections.findLast(({ kind }) => kind === 'post');
  const inserted = (at: number, text: string) => edits.push({ start: at, end: at, text });
  const sections: string[] = [];
  if (added.length > 0 && firstActions)
    inserted(firstActions.header.start, `\twords\n${textOf(added)}\n`);
  else if (added.length > 0 || misc.sections.length === 0)
    sections.push(`\twords\n${textOf(added)}`);
  if (post) inserted(post.header.end, textOf(looks));
  else if (looks.length > 0) sections.push(`\tpost actions\n${textOf(looks)}`);
  // The original program does not find CUR_LOC by its name.
  const start = startOf(contents, stage, located, own.length > 0);
  if (!setsStart(misc) && start !== undefined && (start !== 1 || own.length === 0))
    sections.push(`\tvariables\n${VAR.CUR_LOC} ${start}\nPREV_LOC ${start}\n`);
  return {
    text: [edited(source, edits), ...sections].join('\n'),
    words,
    isRetold: own.length === 0,
  };
}

/** Where the story says, or at its location 1. Any other area begins in its first room that has an exit. */
function startOf(
  { room: rooms }: Contents,
  stage: Stage,
  code: string,
  isOwn: boolean,
): number | undefined {
  const wanted = isOwn ? [...[...code.matchAll(START)].map(([, it]) => Number(it)), 1] : [];
  const found = wanted.find((it) => rooms.some(({ vnum }) => stage.locationOf(vnum) === it));
  if (found !== undefined) return found;
  const joined = rooms.find(({ exits }) =>
    Object.values(exits).some(({ to }) => stage.locationOf(to)),
  );
  return stage.locationOf((joined ?? rooms[0])?.vnum ?? null);
}

/** Puts each object in place of its stand-in, and its keywords after any synonyms that follow that. */
function standInsFilled(
  misc: Misc,
  contents: Contents,
  stage: Stage,
  words: Map<number, string>,
): Edit[] {
  const lines = linesUnder(misc, 'words').map(parseWord);
  return lines.flatMap(({ line, object: vnum }, at) => {
    const object = contents.object.find((it) => it.vnum === vnum);
    const [name, , given] = line.fields;
    if (!object || !name) return [];
    const family = familyAt(lines, at);
    const defined = [nameOf(object), ...family.map(({ word }) => word)];
    const keywords = object.keywords
      .split(/\s+/)
      .filter((it) => it !== '' && !defined.includes(it));
    const location = stage.portables.get(object) ?? 0;
    const { end } = family.at(-1)?.line ?? line;
    const last = line.fields.at(-1) ?? name;
    const placing = given
      ? replacing(given, String(location))
      : { start: last.end, end: last.end, text: `${last === name ? ' 0' : ''} ${location}` };
    words.set(object.vnum, keywordsOf(object.keywords)[0] ?? nameOf(object));
    return [
      replacing(name, wordField(nameOf(object))),
      ...(location ? [placing] : []),
      { start: end, end, text: textOf(keywords.map((it) => `${wordField(it)} 1`)) },
    ];
  });
}

/**
 * Each object gets one keyword that is in no other's name, as a command acts on all that it names.
 * Only so many words can have a synonym, so the objects after those go by that keyword alone.
 */
function wordsFor(
  objects: readonly (readonly [Obj, number])[],
  misc: Misc,
  words: Map<number, string>,
): string[] {
  const taken = new Set([
    ...BUILT_IN.flat(),
    ...linesUnder(misc, 'words').map((it) => parseWord(it).word),
  ]);
  const bearers = new Map<string, Obj[]>();
  for (const [object] of objects)
    for (const word of keywordsOf(object.short))
      if (!bearers.get(word)?.push(object)) bearers.set(word, [object]);
  return objects.flatMap(([object, location]) => {
    const choices = namesOf(object).filter((it) => !/^\d/.test(it));
    const isFree = (it: string) =>
      !taken.has(it) && (bearers.get(it) ?? []).every((other) => other === object);
    let word = choices.find(isFree);
    for (let n = 1; word === undefined || taken.has(word); n++)
      word = `${choices[0] ?? 'thing'}${n}`;
    words.set(object.vnum, word);
    const short = nameOf(object)
      .slice(0, 60)
      .replace(/[%\s]+/g, ' ')
      .trim();
    const isPlain = short.split(' ').includes(word) && !taken.has(short);
    const name = isPlain ? short : `${short}, called ${word}`;
    const hasRoom = taken.size < MOST.root && short !== word;
    taken.add(word);
    if (!hasRoom) return `${word} 0 ${location}`;
    taken.add(name);
    const number = /^some /i.test(name) ? 0 : WORD_FLAGS.singular;
    return [`${quoted(name)} 0 ${location} ${number + WORD_FLAGS.noArticle}`, `${word} 1`];
  });
}
