// A file with several headers is read as several areas. This module splits such a file by area, and
// joins the areas into one file again.
import type { Dialect } from '../../dialects/dialect.js';
import type { Contents } from '../../world/contents.js';
import { isError } from '../../world/finding.js';
import { withoutMojibake } from '../diff/originals.js';
import { writeFilesLikeOriginals } from '../diff/splice.js';
import type { Folder, Format, ReadArea, SharedFile, WorldFile } from '../format.js';
import { folderInMemory } from '../io/folder.js';

const END = '#$\n';

/** The file's areas if it has several, and otherwise none. */
function areasSharing(format: Format, file: WorldFile, dialect: Dialect): readonly ReadArea[] {
  const letters = file.bytes.toString('latin1').replaceAll('\0', '');
  if ((letters.match(/#\s*AREA/gi) ?? []).length < 2) return [];
  const { areas, findings } = format.read([file], dialect);
  return areas.length > 1 && !findings.some(isError) ? areas : [];
}

/**
 * Writes each of the `originals` that has several areas, provided that all its areas still exist under
 * the file names that they were given on import.
 */
export function rejoinAreas(
  format: Format,
  all: readonly Contents[],
  originals: Folder,
  dialect: Dialect,
): SharedFile[] {
  const textOf = (areas: readonly Contents[]) =>
    areas.flatMap((it) => format.write(it, dialect).map(({ bytes }) => String(bytes))).join('');
  const asRead = (areas: readonly ReadArea[]) => textOf(areas.map(({ contents }) => contents));

  return all.flatMap(({ area: { filename: name } }) => {
    const bytes = originals.read(name)?.bytes;
    const originalAreas = bytes ? areasSharing(format, { name, bytes }, dialect) : [];
    const areas = originalAreas.flatMap(
      ({ contents }) => all.find(({ area }) => area.filename === contents.area.filename) ?? [],
    );
    if (!bytes || originalAreas.length === 0 || areas.length < originalAreas.length) return [];
    if (asRead(originalAreas) === textOf(areas)) return { file: { name, bytes }, areas };

    const parts = partsOf(bytes, originalAreas);
    const written = areas.flatMap((contents, at) => {
      const repaired = withoutMojibake(contents, [{ name, bytes }]);
      return writeFilesLikeOriginals(
        repaired,
        folderInMemory(parts.slice(at, at + 1)),
        format,
        dialect,
      );
    });
    const texts = written.map((it) => it.bytes.toString('latin1'));
    const joined = texts.map((text, at) =>
      at < texts.length - 1 ? text.replace(/#\$\s*$/, '') : text,
    );
    const file = { name, bytes: Buffer.from(joined.join(''), 'latin1') };
    // The split goes wrong if headers share a line or the file is in UTF-16, so read the result back.
    const readSeparately = format.read(written, dialect);
    return asRead(areasSharing(format, file, dialect)) === asRead(readSeparately.areas)
      ? { file, areas }
      : [];
  });
}

/** Returns each area's lines as a file of its own, or nothing if the file does not have several areas. */
export function splitByArea(format: Format, file: WorldFile, dialect: Dialect): WorldFile[] {
  return partsOf(file.bytes, areasSharing(format, file, dialect));
}

function partsOf(bytes: Buffer, areas: readonly ReadArea[]): WorldFile[] {
  if (areas.length === 0) return [];
  const lines = bytes.toString('latin1').split(/(?<=\n)/);
  const headers = areas[0]?.sections?.filter(({ name }) => name === 'header') ?? [];
  const starts = [0, ...headers.slice(1).map((header) => header.first - 1)];
  return areas.map(({ contents }, at) => {
    const [start = lines.length, next] = starts.slice(at);
    const text = lines.slice(start, next).join('') + (next === undefined ? '' : END);
    return { name: contents.area.filename, bytes: Buffer.from(text, 'latin1') };
  });
}
