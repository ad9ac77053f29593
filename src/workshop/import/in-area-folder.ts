import { resolve } from 'node:path';
import { makeHasFileTest } from '../../formats/file-list.js';
import type { ReadArea } from '../../formats/format.js';
import { FORMATS } from '../../formats/formats.js';
import { openFolderFor } from '../../formats/io/tree.js';
import type { ImportTarget } from './request.js';

/**
 * Returns a test of whether the folder that `asave` writes to already has an imported area's files, byte
 * for byte. `dropped` names files that the area had and no longer has. The folder must not have those,
 * unless the area was read from that very folder, which shows that the game does not load them.
 */
export function inAreaFolderTest({ context, areaDir }: ImportTarget) {
  const format = FORMATS[context.dialect.format];
  const folder = openFolderFor(format, areaDir);
  const hasFile = makeHasFileTest(folder, format);
  return ({ sources, folder: origin }: ReadArea, dropped: readonly string[] = []): boolean => {
    const wasReadThere = origin !== undefined && resolve(origin) === resolve(areaDir);
    return (
      sources.length > 0 &&
      sources.every(hasFile) &&
      (wasReadThere || !dropped.some((name) => folder.has(name)))
    );
  };
}
