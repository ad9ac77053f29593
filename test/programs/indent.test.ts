import { expect, test } from 'vitest';
import { indentProgram } from '../../src/programs/indent.js';

test('each line is indented by the depth of its ifs', () => {
  const indented = [
    'if a',
    'or b',
    '  * if this is a comment',
    '  IF c',
    '    say endif',
    '',
    '  endif',
    'else',
    '  break',
    'endif',
    'endif',
    'say done',
  ];
  expect(
    indentProgram(
      indented.map((line) => line && `     ${line.trim()}`),
      2,
    ),
  ).toEqual(indented);
});
