// The format of nadvsh, the "new adventure shell", a game played in a Unix shell. Its world is a tree
// of folders: a folder is a room, a subfolder or a link is an exit, and a file is an object. "Location"
// (a room), "theme" (a file of location, object and NPC records), "NPC" (a mob) and "class marker" are
// nadvsh's own terms.
import { nadvsh } from '../../dialects/nadvsh/index.js';
import type { Contents } from '../../world/contents.js';
import { joinReadResults, type Format, type WorldFile } from '../format.js';
import { firstSegment, lastSegment } from '../io/tree.js';
import { hasLocationOrManifest, listTrees } from './listing.js';
import { LOCATION_FILE } from './location.js';
import { obsoleteFiles } from './manifest.js';
import { storyTraits } from './omissions.js';
import { readTheme, readTree } from './reader.js';
import { isTheme } from './theme.js';
import { writeTree } from './writer.js';

/** A tree's file names can only be found by writing it, and are asked for often, so they are cached. */
const filenamesCache = new WeakMap<Contents, string[]>();

export const nadvshFormat: Format = {
  name: 'nadvsh',
  title: 'nadvsh trees',
  areaAsStory: storyTraits,
  areaAsTree: { recognisesFolder: hasLocationOrManifest, obsoleteFiles },

  // A name with a folder in it is part of an upload that could not be read as a tree, so it is not accepted.
  recognisesFile: (file) =>
    lastSegment(file.name) === file.name && (file.name === LOCATION_FILE || isTheme(file)),
  findFiles: listTrees,

  read(files, dialect) {
    const [trees, themes] = [new Map<string, WorldFile[]>(), new Array<WorldFile>()];
    for (const file of files) {
      const top = firstSegment(file.name);
      if (top === file.name) themes.push(file);
      else if (!trees.get(top)?.push(file)) trees.set(top, [file]);
    }
    const results = [
      ...[...trees].map(([top, treeFiles]) => readTree(top, treeFiles)),
      ...themes.map(readTheme),
    ];
    return {
      ...joinReadResults(results),
      dialect: dialect.format === 'nadvsh' ? undefined : nadvsh,
    };
  },

  filenames(contents) {
    const filenames = filenamesCache.get(contents) ?? writeTree(contents).map(({ name }) => name);
    filenamesCache.set(contents, filenames);
    return filenames;
  },
  write: writeTree,
  writeIndexes: () => [],
};
