import { describe, expect, test } from 'vitest';
import { folderInMemory } from '../../src/formats/io/folder.js';
import { textFile, type ReadResult, type WorldFile } from '../../src/formats/format.js';
import { FORMATS, type FormatName } from '../../src/formats/formats.js';
import { readPaths } from '../../src/formats/io/read-paths.js';
import { withoutSpellings } from '../../src/formats/spelling.js';
import { writeFilesLikeOriginals } from '../../src/formats/diff/splice.js';
import { entitiesOf } from '../../src/world/contents.js';
import { isError } from '../../src/world/finding.js';
import { changedLines, fieldEditor, seededRandom } from '../support/field-edits.js';
import { dialectFor, sampleOf } from '../support/samples.js';
import { realWorld, worldTest } from '../support/worlds.js';

/** The fields whose edit changes more lines of the imported files than it does of a rewrite. */
function overreachingEdits({ areas }: ReadResult, name: FormatName, records = Infinity) {
  const [format, dialect, random] = [FORMATS[name], dialectFor(name), seededRandom(7)];
  const editsOf = fieldEditor(
    areas.map(({ contents }) => contents),
    random,
  );
  const all = areas.flatMap((area) =>
    entitiesOf(area.contents).map((entity) => ({ ...area, entity })),
  );
  const sample =
    records < all.length ? Array.from({ length: records }, () => all[random(all.length)]) : all;
  const meaning = (files: WorldFile[]) =>
    withoutSpellings(format.read(files, dialect).areas.map((it) => it.contents));
  const tried = new Set<string>();
  const results = sample.flatMap(({ contents, sources, entity }) => {
    const base = format.write(contents, dialect);
    return editsOf(contents, entity).flatMap(({ field, edited }) => {
      if (tried.has(field)) return [];
      const fresh = format.write(edited, dialect);
      const needed = changedLines(base, fresh).length;
      if (needed === 0 || format.read(fresh, dialect).findings.some(isError)) return [];
      tried.add(field);
      const files = writeFilesLikeOriginals(edited, folderInMemory(sources), format, dialect);
      expect(meaning(files), field).toEqual(meaning(fresh));
      return { field, isSmall: changedLines(sources, files).length <= needed };
    });
  });
  expect(results.length).toBeGreaterThan(20);
  // A race implies flags, and a reset's place decides the room of those after it.
  return results.flatMap(({ field, isSmall }) =>
    isSmall || ['mob.race', 'room.resets.* (remove)'].includes(field) ? [] : field,
  );
}

describe("an edit of any field changes only that field's lines", () => {
  test.each(['rom', 'avendar', 'circle', 'tbamud'] as const)('%s', (name) => {
    // Blanks after every line of numbers make each record differ from its rewrite.
    const files = Object.entries(sampleOf(name))
      .filter(([file]) => !file.endsWith('index'))
      .map(([file, text]) => textFile(file, text.replace(/^-?\d[^~\n]*\d$/gm, '$& ')));
    const reading = FORMATS[name].read(files, dialectFor(name));
    expect(reading.findings.filter(isError)).toEqual([]);
    expect(overreachingEdits(reading, name)).toEqual([]);
  });

  for (const name of ['rom', 'circle', 'tbamud'] as const) {
    worldTest(`the stock ${name} world`, () => {
      const reading = readPaths([realWorld(name)], dialectFor(name));
      expect(overreachingEdits(reading, name, 10)).toEqual([]);
      return Promise.resolve();
    });
  }
});
