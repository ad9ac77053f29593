import { readEntries, type Entry } from '../../programs/wander/entries.js';
import { fatalFaultsOfMisc, faultsOfEntries, faultsOfMisc } from '../../programs/wander/faults.js';
import { edited, ended, replacing, type Edit, type Fault } from '../../programs/wander/lines.js';
import {
  parseWord,
  readMisc,
  setsStart,
  standIn,
  startingAt,
  type Misc,
  type WordLine,
} from '../../programs/wander/misc.js';
import { BUILT_IN, WORD_FLAGS, wordsIn } from '../../programs/wander/vocabulary.js';
import { plainFilename } from '../../world/area.js';
import { gather } from '../../world/contents.js';
import { keyOf, make, refTo, type VnumEntity } from '../../world/entity.js';
import { isError, type Finding } from '../../world/finding.js';
import type { Obj } from '../../world/object.js';
import type { Room } from '../../world/room.js';
import { capitalise, textOf } from '../../world/wording.js';
import { decodeText, lineStartsOf } from '../io/encoding.js';
import type { Place, Reading, Section, WorldFile } from '../format.js';
import { AREA, readLocation } from './locations.js';
import { fromStory } from './texts.js';
import { BLOCK } from '../../world/vnums.js';

export function readPair(stem: string, files: { misc: WorldFile; wrld: WorldFile }): Reading {
  const [miscText, wrldText] = [decodeText(files.misc.bytes), decodeText(files.wrld.bytes)];
  const [misc, all] = [readMisc(miscText), readEntries(wrldText)];
  const told = (
    severity: Finding['severity'],
    { name: file }: WorldFile,
    faults: readonly Fault[],
  ) =>
    faults.map(({ line, what }): Finding => ({
      severity,
      code: severity === 'error' ? 'syntax' : 'story-fault',
      message: `${capitalise(what)}.`,
      file,
      line,
    }));
  const unplayable = all
    .filter(({ location }) => location === 0)
    .map(({ header }) => header.number);
  const findings = [
    ...told('error', files.misc, fatalFaultsOfMisc(misc)),
    ...told(
      'error',
      files.wrld,
      all.length > 0
        ? []
        : [{ line: 1, what: 'expected a location, such as "#1 A hall", but there is none' }],
    ),
    ...told(
      'error',
      files.wrld,
      unplayable.map((line) => ({ line, what: 'locations are numbered from 1' })),
    ),
    ...told('warning', files.misc, faultsOfMisc(misc)),
    ...told('warning', files.wrld, faultsOfEntries(all)),
  ];
  if (findings.some(isError)) return { areas: [], findings };

  const places = new Map<string, Place>([
    [keyOf({ kind: 'area', id: AREA }), { file: files.wrld.name, line: 1 }],
  ]);
  const members: VnumEntity[] = [];
  const add = (entity: VnumEntity | undefined, { name: file }: WorldFile, line: number) => {
    if (entity) places.set(keyOf(refTo(entity)), { file, line });
    if (entity) members.push(entity);
  };
  const [locations, rooms] = [byLocation(all), new Map<number, Room>()];
  for (const [vnum, entries] of locations) {
    const { room, program } = readLocation(wrldText, vnum, entries, (it) => locations.has(it));
    rooms.set(vnum, room);
    for (const entity of [room, program]) add(entity, files.wrld, entries[0]?.header.number ?? 1);
  }
  const edits = placedWords(misc).flatMap(({ root, synonyms }, at) => {
    const object = objectOf(at + 1, root, synonyms);
    const room = rooms.get(root.location);
    room?.resets.push({ type: 'object', object: object.vnum });
    add(object, files.misc, root.line.number);
    return standingIn(object, root, synonyms, room !== undefined);
  });
  // Whatever the other file has before its first location is no part of the game.
  const preamble = wrldText.slice(0, all[0]?.start);
  const start = rooms.has(1) && !setsStart(misc) ? startingAt(1) : '';
  const code = ended(edited(miscText, edits)) + start;
  add(
    make('mobprog', { vnum: 1, area: AREA, name: 'The whole story', language: 'wander', code }),
    files.misc,
    1,
  );

  const highest = members.reduce((most, { vnum }) => Math.max(most, vnum), 0);
  const filename = plainFilename(stem).replaceAll('.', '_');
  const area = make('area', {
    id: AREA,
    name: stem,
    filename,
    security: 9,
    // The way back is often an action that tests something, and so is no exit.
    rulesOff: ['crossed-exit', 'one-way-exit'],
    vnums: { low: 1, high: (Math.floor(highest / BLOCK) + 1) * BLOCK },
    ...(preamble && { kept: { [PREAMBLE]: preamble } }),
  });
  const sources = (['misc', 'wrld'] as const).map((it) => ({
    name: `${filename}.${it}`,
    bytes: files[it].bytes,
  }));
  const sections = [
    whole(`${filename}.misc`, miscText),
    outline(`${filename}.wrld`, wrldText, all),
  ];
  return { areas: [{ contents: gather(area, members), sources, places, sections }], findings };
}

export const PREAMBLE = 'wander.preamble';

/** Of two entries for one state, the first counts. */
function byLocation(entries: readonly Entry[]): Map<number, Entry[]> {
  const locations = new Map<number, Entry[]>();
  for (const entry of entries) {
    const known = locations.get(entry.location) ?? [];
    if (!known.some(({ state }) => state === entry.state))
      locations.set(entry.location, [...known, entry]);
  }
  return locations;
}

/** The words that start somewhere, each with the synonyms that follow it. */
function placedWords({ sections }: Misc): { root: WordLine; synonyms: WordLine[] }[] {
  const defined = new Set(BUILT_IN.flat());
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
  wordsIn(word).join() === word && !/[\s"'\\{%]/.test(word);

function objectOf(vnum: number, root: WordLine, synonyms: readonly WordLine[]): Obj {
  const short = fromStory(root.word);
  const keywords = [root, ...synonyms]
    .filter(isTypeable)
    .map(({ word }) => word)
    .join(' ');
  const long = root.flags & WORD_FLAGS.verbatim ? `${short}.` : `You see: ${short}.`;
  return make('object', { vnum, area: AREA, keywords, short, long, wear: ['take'] });
}

/** The object now has the word's name, its plain synonyms, and any room that it lies in. */
function standingIn(
  object: Obj,
  root: WordLine,
  synonyms: readonly WordLine[],
  isReset: boolean,
): Edit[] {
  const [name, , location] = root.line.fields;
  const isPlain = (it: WordLine) => isTypeable(it) && it.location === 0 && it.flags === 0;
  const taken = synonyms.every(isPlain) ? synonyms : [];
  return [
    ...(name ? [replacing(name, standIn(object.vnum))] : []),
    ...(location && isReset ? [replacing(location, '0')] : []),
    ...taken.map(({ line }) => replacing(line, textOf(line.comments))),
  ];
}

const lengthOf = (text: string) => lineStartsOf(text.replace(/\n$/, '')).length;

function whole(file: string, text: string): Section {
  const lines = { first: 1, last: lengthOf(text) };
  return {
    file,
    name: 'misc',
    ...lines,
    closing: lines.last + 1,
    records: [{ key: 'misc', ...lines }],
  };
}

function outline(file: string, text: string, entries: readonly Entry[]): Section {
  const closing = lengthOf(text) + 1;
  const records = entries.map(({ location, state = '', header }, at) => ({
    key: `${location}.${state}`,
    first: header.number,
    last: (entries[at + 1]?.header.number ?? closing) - 1,
  }));
  return { file, name: 'wrld', first: 1, last: closing - 1, closing, records };
}
