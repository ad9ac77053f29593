// Reads a story's two files as an area. Locations become rooms, words that start in some place become
// objects, and the rest of the `.misc` file becomes the story's main program.
import { readEntries, type LocationEntry } from '../../programs/wander/entries.js';
import { fatalFaultsOfMisc, faultsOfEntries, faultsOfMisc } from '../../programs/wander/faults.js';
import {
  applyEdits,
  replaceSpan,
  withLineEnd,
  type SourceEdit,
  type StoryFault,
} from '../../programs/wander/lines.js';
import {
  objectPlaceholder,
  parseWord,
  readMisc,
  setsStart,
  writeStartComment,
  type Misc,
  type WordLine,
} from '../../programs/wander/misc.js';
import { BUILT_IN_WORDS, splitCommand, WORD_FLAGS } from '../../programs/wander/vocabulary.js';
import { plainFilename } from '../../world/area.js';
import { buildContents } from '../../world/contents.js';
import { keyOf, make, refTo, type VnumEntity } from '../../world/entity.js';
import { isError, type Finding } from '../../world/finding.js';
import type { Obj } from '../../world/object.js';
import type { Room } from '../../world/room.js';
import { DEFAULT_BLOCK_SIZE } from '../../world/vnums.js';
import { capitalise, textOf } from '../../world/wording.js';
import type { FilePlace, FileSection, ReadResult, WorldFile } from '../format.js';
import { decodeText, lineStartsOf } from '../io/encoding.js';
import { readLocation, STORY_AREA_ID } from './location-reader.js';
import { escapeColourCodes } from './texts.js';

export function readStoryFiles(
  stem: string,
  files: { misc: WorldFile; wrld: WorldFile },
): ReadResult {
  const [miscText, wrldText] = [decodeText(files.misc.bytes), decodeText(files.wrld.bytes)];
  const [misc, allEntries] = [readMisc(miscText), readEntries(wrldText)];
  const toFindings = (
    severity: Finding['severity'],
    { name: file }: WorldFile,
    faults: readonly StoryFault[],
  ) =>
    faults.map(({ line, what }): Finding => ({
      severity,
      code: severity === 'error' ? 'syntax' : 'story-fault',
      message: `${capitalise(what)}.`,
      file,
      line,
    }));
  const locationZeroLines = allEntries
    .filter(({ location }) => location === 0)
    .map(({ header }) => header.number);
  const findings = [
    ...toFindings('error', files.misc, fatalFaultsOfMisc(misc)),
    ...toFindings(
      'error',
      files.wrld,
      allEntries.length > 0
        ? []
        : [{ line: 1, what: 'expected a location, such as "#1 A hall", but there is none' }],
    ),
    ...toFindings(
      'error',
      files.wrld,
      locationZeroLines.map((line) => ({ line, what: 'locations are numbered from 1' })),
    ),
    ...toFindings('warning', files.misc, faultsOfMisc(misc)),
    ...toFindings('warning', files.wrld, faultsOfEntries(allEntries)),
  ];
  if (findings.some(isError)) return { areas: [], findings };

  const places = new Map<string, FilePlace>([
    [keyOf({ kind: 'area', id: STORY_AREA_ID }), { file: files.wrld.name, line: 1 }],
  ]);
  const members: VnumEntity[] = [];
  const add = (entity: VnumEntity | undefined, { name: file }: WorldFile, line: number) => {
    if (entity) places.set(keyOf(refTo(entity)), { file, line });
    if (entity) members.push(entity);
  };
  const [locations, rooms] = [byLocation(allEntries), new Map<number, Room>()];
  for (const [vnum, entries] of locations) {
    const { room, program } = readLocation(wrldText, vnum, entries, (it) => locations.has(it));
    rooms.set(vnum, room);
    for (const entity of [room, program]) add(entity, files.wrld, entries[0]?.header.number ?? 1);
  }
  const edits = objectWords(misc).flatMap(({ root, synonyms }, at) => {
    const object = objectOf(at + 1, root, synonyms);
    const room = rooms.get(root.location);
    room?.resets.push({ type: 'object', object: object.vnum });
    add(object, files.misc, root.line.number);
    return placeholderEdits(object, root, synonyms, room !== undefined);
  });
  // Wander ignores whatever the `.wrld` file has before its first location. It is kept for export.
  const preamble = wrldText.slice(0, allEntries[0]?.start);
  const start = rooms.has(1) && !setsStart(misc) ? writeStartComment(1) : '';
  const code = withLineEnd(applyEdits(miscText, edits)) + start;
  add(
    make('mobprog', {
      vnum: 1,
      area: STORY_AREA_ID,
      name: 'The whole story',
      language: 'wander',
      code,
    }),
    files.misc,
    1,
  );

  const highest = members.reduce((max, { vnum }) => Math.max(max, vnum), 0);
  const filename = plainFilename(stem).replaceAll('.', '_');
  const area = make('area', {
    id: STORY_AREA_ID,
    name: stem,
    filename,
    security: 9,
    // The way back is often an action with a test, which is not read as an exit.
    rulesOff: ['crossed-exit', 'one-way-exit'],
    vnums: { low: 1, high: (Math.floor(highest / DEFAULT_BLOCK_SIZE) + 1) * DEFAULT_BLOCK_SIZE },
    ...(preamble && { kept: { [KEPT_PREAMBLE]: preamble } }),
  });
  const sources = (['misc', 'wrld'] as const).map((it) => ({
    name: `${filename}.${it}`,
    bytes: files[it].bytes,
  }));
  const sections = [
    miscSection(`${filename}.misc`, miscText),
    wrldSection(`${filename}.wrld`, wrldText, allEntries),
  ];
  return {
    areas: [{ contents: buildContents(area, members), sources, places, sections }],
    findings,
  };
}

/** The key in the area's `kept` for the text before the first location. */
export const KEPT_PREAMBLE = 'wander.preamble';

/** Groups entries by location. If two have the same state, only the first counts, as in Wander. */
function byLocation(entries: readonly LocationEntry[]): Map<number, LocationEntry[]> {
  const locations = new Map<number, LocationEntry[]>();
  for (const entry of entries) {
    const known = locations.get(entry.location) ?? [];
    if (!known.some(({ state }) => state === entry.state))
      locations.set(entry.location, [...known, entry]);
  }
  return locations;
}

/** The words that start in a location or with the player, and so are objects, each with its synonyms. */
function objectWords({ sections }: Misc): { root: WordLine; synonyms: WordLine[] }[] {
  const defined = new Set(BUILT_IN_WORDS.flat());
  const families: { root: WordLine; synonyms: WordLine[]; isNew: boolean }[] = [];
  for (const { kind, lines } of sections) {
    for (const [at, word] of (kind === 'words' ? lines.map(parseWord) : []).entries()) {
      if (word.isSynonym && at > 0) families.at(-1)?.synonyms.push(word);
      else families.push({ root: word, synonyms: [], isNew: !defined.has(word.word) });
      defined.add(word.word);
    }
  }
  return families.filter(({ root, isNew }) => isNew && root.location !== 0);
}

const isTypeable = ({ word }: WordLine) =>
  splitCommand(word).join() === word && !/[\s"'\\{%]/.test(word);

function objectOf(vnum: number, root: WordLine, synonyms: readonly WordLine[]): Obj {
  const short = escapeColourCodes(root.word);
  const keywords = [root, ...synonyms]
    .filter(isTypeable)
    .map(({ word }) => word)
    .join(' ');
  const long = root.flags & WORD_FLAGS.verbatim ? `${short}.` : `You see: ${short}.`;
  return make('object', { vnum, area: STORY_AREA_ID, keywords, short, long, wear: ['take'] });
}

/**
 * Returns edits that replace a word with the object's placeholder. They also remove what the object
 * now holds itself: its simple synonyms, and its location if a room resets it.
 */
function placeholderEdits(
  object: Obj,
  root: WordLine,
  synonyms: readonly WordLine[],
  isReset: boolean,
): SourceEdit[] {
  const [name, , location] = root.line.fields;
  const isPlain = (it: WordLine) => isTypeable(it) && it.location === 0 && it.flags === 0;
  const movedSynonyms = synonyms.every(isPlain) ? synonyms : [];
  return [
    ...(name ? [replaceSpan(name, objectPlaceholder(object.vnum))] : []),
    ...(location && isReset ? [replaceSpan(location, '0')] : []),
    ...movedSynonyms.map(({ line }) => replaceSpan(line, textOf(line.comments))),
  ];
}

const lineCountOf = (text: string) => lineStartsOf(text.replace(/\n$/, '')).length;

function miscSection(file: string, text: string): FileSection {
  const lines = { first: 1, last: lineCountOf(text) };
  return {
    file,
    name: 'misc',
    ...lines,
    closingLine: lines.last + 1,
    records: [{ key: 'misc', ...lines }],
  };
}

function wrldSection(file: string, text: string, entries: readonly LocationEntry[]): FileSection {
  const closingLine = lineCountOf(text) + 1;
  const records = entries.map(({ location, state = '', header }, at) => ({
    key: `${location}.${state}`,
    first: header.number,
    last: (entries[at + 1]?.header.number ?? closingLine) - 1,
  }));
  return { file, name: 'wrld', first: 1, last: closingLine - 1, closingLine, records };
}
