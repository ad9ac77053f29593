import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runChecks } from '../../src/checks/check.js';
import { parseDialect } from '../../src/dialects/custom.js';
import { folderInMemory } from '../../src/formats/io/folder.js';
import { FORMATS, type FormatName } from '../../src/formats/formats.js';
import { readFilesInMemory } from '../../src/formats/io/read-paths.js';
import { writeWorldFiles, originalFilesOf } from '../../src/formats/world-files.js';
import { PACKAGE_ROOT } from '../../src/package.js';
import { placeAreas } from '../../src/workshop/import/place-areas.js';
import { entitiesOf } from '../../src/world/contents.js';
import { entitySchema } from '../../src/world/entity.js';
import { isError } from '../../src/world/finding.js';
import { Refusal } from '../../src/world/refusal.js';
import { World } from '../../src/world/world.js';
import { ending, mangled, mutations, pick, runs, UNHURRIED } from '../support/mangling.js';
import { dialectFor, sampleOf } from '../support/samples.js';

const encoding = fc.constantFrom<BufferEncoding>('utf8', 'utf8', 'utf8', 'latin1', 'utf16le');

describe.each(Object.keys(FORMATS) as FormatName[])('%s', (format) => {
  const sample = sampleOf(format);
  const read = (texts: Record<string, string>, as?: BufferEncoding) => {
    const files = Object.entries(texts).map(([name, text]) => ({
      name,
      bytes: Buffer.from(text, as),
    }));
    return ending(() => readFilesInMemory(files, dialectFor(format)));
  };

  test('has a sample that is sound, and is read as that format', () => {
    const { areas, findings } = read(sample);
    expect([areas[0]?.format?.name, findings.filter(isError)]).toEqual([format, []]);
  });

  test(
    'a damaged file is refused with a finding, or can be stored, checked and written',
    async () => {
      // Each file in proportion to its size, or most cases would go to the indexes.
      const names = Object.entries(sample).flatMap(([name, { length }]) =>
        Array<string>(Math.ceil(length / 100)).fill(name),
      );
      await fc.assert(
        fc.asyncProperty(fc.noBias(fc.nat()), mutations, encoding, async (n, steps, as) => {
          const name = pick(names, n);
          const reading = read({ ...sample, [name]: mangled(sample[name], steps) }, as);
          if (reading.findings.some(isError)) return;
          const { areas, clashes } = await placeAreas(new World(), reading.areas);
          if (clashes.length > 0) return;
          const entities = areas.flatMap(entitiesOf);
          expect(entities.flatMap((it) => entitySchema.safeParse(it).error?.issues ?? [])).toEqual(
            [],
          );
          const [world, dialect] = [new World(entities), reading.dialect ?? dialectFor(format)];
          await runChecks({ world, dialect }, world.areas(), { style: true });
          for (const originals of [undefined, folderInMemory(originalFilesOf(reading))])
            ending(() => writeWorldFiles(areas, FORMATS[format], dialect, originals));
        }),
        runs(1),
      );
    },
    UNHURRIED,
  );
});

describe('a dialect file', () => {
  const manual = readFileSync(join(PACKAGE_ROOT, 'docs/admin/own-dialect.md'), 'utf8');
  const sample = /```yaml\n([^]*?)```/.exec(manual)![1];
  const outcome = (text: string) => {
    try {
      return ending(() => parseDialect(text, 'It')).name;
    } catch (error) {
      if (error instanceof Refusal) return error.message;
      throw error;
    }
  };

  test(
    'that is damaged is read or refused',
    () => {
      expect(outcome(sample)).toBe('fenmud');
      fc.assert(
        fc.property(mutations, (steps) => outcome(mangled(sample, steps)) !== ''),
        runs(2),
      );
    },
    UNHURRIED,
  );

  test.each([
    ['an alias of nothing', 'name: *other'],
    [
      'aliases that multiply',
      [
        'a0: &a0 [x]',
        ...[1, 2, 3, 4, 5, 6, 7, 8].map((n) => `a${n}: &a${n} [${`*a${n - 1}, `.repeat(9)}]`),
      ].join('\n'),
    ],
    ['lists without end', `name: ${'['.repeat(20_000)}`],
  ])('with %s is refused', (_, text) => {
    expect(outcome(text)).toMatch(/^It is not a dialect/);
  });
});
