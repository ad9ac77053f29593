// Each of these is long enough that work in the square of its length would count as a hang.
import { expect, test } from 'vitest';
import { paint } from '../../src/dialects/colour.js';
import { rom } from '../../src/dialects/rom/index.js';
import { textFile } from '../../src/formats/format.js';
import type { FormatName } from '../../src/formats/formats.js';
import { readFilesInMemory } from '../../src/formats/io/read-paths.js';
import { romWord } from '../../src/formats/rom/tokens.js';
import { indentProgram } from '../../src/programs/indent.js';
import { uncertainNumbers } from '../../src/programs/mentions.js';
import { widthOf } from '../../src/session/terminal/display.js';
import { formatFinding, isError } from '../../src/world/finding.js';
import { ending } from '../support/mangling.js';
import { dialectFor, sampleOf } from '../support/samples.js';

const long = (text: string, times = 400_000) => text.repeat(times);

function errorsWith(format: FormatName, name: string, old: string | RegExp, text: string) {
  const sample = sampleOf(format);
  expect(sample[name]).toMatch(old);
  const texts = { ...sample, [name]: sample[name].replace(old, text) };
  const files = Object.entries(texts).map((file) => textFile(...file));
  const { findings } = ending(() => readFilesInMemory(files, dialectFor(format)));
  return findings.filter(isError).map(formatFinding).join('\n');
}

test('blank lines in a quest', () => {
  expect(errorsWith('tbamud', 'qst/2.qst', 'Thanks.', long('\n'))).toBe('');
});

test('blank lines after a key that ROM does not have', () => {
  expect(errorsWith('rom', 'mill.are', /^End$/m, `Weather fine${long('\n')}End`)).toBe('');
});

test('blanks in an old header', () => {
  const header = `#AREA\n${long(' ')}mill.are~\nMill~\nAnn~\n500 599\n`;
  expect(errorsWith('rom', 'mill.are', /#AREADATA[^]*?\nEnd\n/, header)).toBe('');
});

test('flags with more bits than any game has', () => {
  expect(errorsWith('rom', 'mill.are', '0 0 small', `${long('9')} 0 small`)).toContain('too large');
  expect(errorsWith('circle', 'wld/0.wld', '0 a 9', `0 ${long('9')} 9`)).toContain('or a number');
});

test('a word that a ROM file must cut', () => {
  expect(ending(() => romWord(long('é')))).toBe(long('é', 127));
});

test('blank lines in a coloured text', () => {
  expect(ending(() => paint(`{R${long('\n')}x\n`, rom))).toMatch(/x[^\n]\n$/);
});

test('the width of a line that is not ASCII', () => {
  expect(ending(() => widthOf(long('é門', 50_000)))).toBe(150_000);
});

test('a program of nothing but conditions, or of vnums', () => {
  const indented = ending(() => indentProgram(Array(13_000).fill('if'), 2));
  expect(indented.at(-1)).toHaveLength(66);
  expect(ending(() => uncertainNumbers(long('mob goto 5 6\n', 50_000), 'mob'))).toHaveLength(
    50_000,
  );
});
