import { expect, test } from 'vitest';
import { mentionsOf, redirectMentions } from '../../src/programs/mentions.js';

test.each([
  ['mob mload 5', 'mob 5'],
  ['MOB OL 5 10 R', 'object 5'],
  ['mob transfer $n 5', 'room 5'],
  ['mob at 5 mob vforce 6 mob goto 7', 'room 5, mob 6, room 7'],
  ['mob call 5 $n', 'program 5'],
  ['mob remove $n 5', 'object 5'],
  ['if mobhere 5', 'mob 5'],
  ['or wears $n 5', 'object 5'],
  ['else if room $i != 5', 'room 5'],
  ['if vnum $o == 5', 'object 5'],
  ['if vnum $i == 5', 'mob 5'],
  ['if room $i > 5', ''],
  ['if level $n == 5', ''],
  ['mob damage $n 5 6', ''],
  ['mob echo mob mload 5', ''],
  ['* mob mload 5', ''],
])('"%s" names: %s', (code, named) => {
  expect(
    mentionsOf(code, 'mob')
      .map(({ kind, vnum }) => `${kind} ${vnum}`)
      .join(', '),
  ).toBe(named);
});

test('a rewrite touches nothing but the vnums', () => {
  expect(redirectMentions('\t mob  at 5  mob goto 5 \n\n5', 'mob', () => 1234)).toBe(
    '\t mob  at 1234  mob goto 1234 \n\n5',
  );
});
