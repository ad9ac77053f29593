// The new adventure shell's worlds: trees of folders, and theme files.
import { nadvsh } from '../../dialects/nadvsh/index.js';
import type { Contents } from '../../world/contents.js';
import { joinReadings, type Format, type WorldFile } from '../format.js';
import { lastOf, topOf } from '../io/tree.js';
import { claims, listTrees } from './listing.js';
import { LOCATION_FILE } from './location.js';
import { leftOver } from './manifest.js';
import { story } from './omissions.js';
import { readTheme, readTree } from './reader.js';
import { isTheme } from './theme.js';
import { writeTree } from './writer.js';

/** The names of a tree's files are only known by writing it, and are often asked for. */
const names = new WeakMap<Contents, string[]>();

export const nadvshFormat: Format = {
  name: 'nadvsh',
  title: 'nadvsh trees',
  story,
  tree: { claims, leftOver },

  // A file with a folder in its name is a part of an upload that could not be read as a tree.
  recognises: (file) =>
    lastOf(file.name) === file.name && (file.name === LOCATION_FILE || isTheme(file)),
  filesIn: listTrees,

  read(files, dialect) {
    const [trees, themes] = [new Map<string, WorldFile[]>(), new Array<WorldFile>()];
    for (const file of files) {
      const top = topOf(file.name);
      if (top === file.name) themes.push(file);
      else if (!trees.get(top)?.push(file)) trees.set(top, [file]);
    }
    const readings = [
      ...[...trees].map(([top, own]) => readTree(top, own)),
      ...themes.map(readTheme),
    ];
    return { ...joinReadings(readings), dialect: dialect.format === 'nadvsh' ? undefined : nadvsh };
  },

  filenames(contents) {
    const known = names.get(contents) ?? writeTree(contents).map(({ name }) => name);
    names.set(contents, known);
    return known;
  },
  write: writeTree,
  index: () => [],
};
