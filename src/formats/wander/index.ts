// The format of Wander, a text adventure system. A Wander world, which olc calls a story, is two files:
// `NAME.wrld` has the locations, and `NAME.misc` has what applies everywhere. "Location" (a room),
// "state", "action", "word" and "variable" are Wander's own terms. The parser is in `programs/wander`.
import { posix } from 'node:path';
import { wander } from '../../dialects/wander.js';
import type { Contents } from '../../world/contents.js';
import type { Finding } from '../../world/finding.js';
import { sameWord } from '../../world/wording.js';
import {
  joinReadResults,
  textFile,
  type Format,
  type ReadResult,
  type WorldFile,
} from '../format.js';
import { storyOmissionsOfRoom } from '../story-omissions.js';
import { readStoryFiles } from './reader.js';
import { convertToStory } from './writer.js';

const EXTENSION = /\.(wrld|misc)$/i;

function companionFileOf(name: string): string | undefined {
  if (!EXTENSION.test(name)) return undefined;
  return name.replace(EXTENSION, /wrld$/i.test(name) ? '.misc' : '.wrld');
}

function filenames({ area, room }: Contents): string[] {
  const stem = posix.parse(area.filename).name;
  return room.length > 0 ? [`${stem}.misc`, `${stem}.wrld`] : [];
}

function readFile(file: WorldFile, all: readonly WorldFile[]): ReadResult {
  const wanted = companionFileOf(file.name) ?? '';
  const other = all.find(({ name }) => sameWord(name, wanted));
  if (!other) {
    const message = `A story is two files, and ${posix.basename(wanted)} is not beside this one.`;
    const missing: Finding = { severity: 'error', code: 'missing-file', message, file: file.name };
    return { areas: [], findings: [missing] };
  }
  if (/misc$/i.test(file.name)) return { areas: [], findings: [] };
  const { name, ext } = posix.parse(file.name);
  return readStoryFiles(ext === '.wrld' ? name : name.toLowerCase(), { wrld: file, misc: other });
}

export const wanderFormat: Format = {
  name: 'wander',
  title: 'Wander stories',
  needsLineFeeds: true,
  areaAsStory: {
    supportedFields: {
      area: ['name', 'credits', 'authors'],
      room: ['name', 'description', 'extras', 'triggers'],
      mob: ['keywords', 'short', 'long', 'description'],
      object: ['keywords', 'short', 'long', 'description', 'extras', 'wear'],
    },
    programLanguage: 'wander',
    placesObjectsOnce: true,
    omissionsOf: (entity, area) =>
      entity.kind === 'room' ? storyOmissionsOfRoom(entity, area) : [],
    exceededLimits: (contents) =>
      contents.room.length > 0 ? convertToStory(contents).exceededLimits : [],
  },

  companionFileOf,
  recognisesFile: ({ name }) => EXTENSION.test(name),
  findFiles(folder) {
    const names = folder.list().filter((name) => EXTENSION.test(name));
    if (!names.some((name) => /wrld$/i.test(name))) return undefined;
    return { files: names.flatMap((name) => folder.read(name) ?? []), findings: [] };
  },
  read: (files, dialect) => ({
    ...joinReadResults(files.map((file) => readFile(file, files))),
    ...(dialect.format !== 'wander' && { dialect: wander }),
  }),

  filenames,
  write(contents) {
    const [miscName, wrldName] = filenames(contents);
    if (!miscName || !wrldName) return [];
    const { misc, wrld } = convertToStory(contents);
    return [textFile(miscName, misc), textFile(wrldName, wrld)];
  },
  writeIndexes: () => [],
};
