import fc from 'fast-check';
import { expect, test } from 'vitest';
import { wrapLongLines } from '../../src/formats/circle/wrap.js';

test.each([
  ['a line that just fits', 'abcde fghi\n', 'abcde fghi\n'],
  ['one byte more', 'abcde fghij\n', 'abcde\nfghij\n'],
  ['a last line, which needs room for the tilde', 'abcde fghi', 'abcde\nfghi'],
  ['a space just past the limit', 'abcde fghi jk\n', 'abcde fghi\njk\n'],
  ['no space', 'abcdefghijklm\n', 'abcdefghij\nklm\n'],
  ['an indented word', '  abcdefghijk\n', '  abcdefgh\nijk\n'],
  ['characters of several bytes', 'aéééééé😀😀\n', 'aéééé\néé😀\n😀\n'],
  ['a tilde before the last space', 'ab cd~ efghi\n', 'ab\ncd~ efghi\n'],
  ['a tilde at the limit', 'abcdefghi~jk\n', 'abcdefghi\n~jk\n'],
  ['nothing but tildes', '~~~~~~~~~~~a\n', '~~~~~~~~~-\n~a\n'],
])('wraps %s', (_, text, wrapped) => {
  expect(wrapLongLines(text, 10)).toBe(wrapped);
});

test('every line fits, none comes to end in a tilde, and no letter is lost', () => {
  const texts = fc.string({
    unit: fc.constantFrom('a', 'bcd', ' ', '~', 'é', '😀', 'z\n'),
    maxLength: 80,
    size: 'max',
  });
  fc.assert(
    fc.property(texts, fc.integer({ min: 5, max: 20 }), (text, maxBytes) => {
      const wrapped = wrapLongLines(text, maxBytes);
      for (const line of `${wrapped}~`.split('\n'))
        expect(Buffer.byteLength(line)).toBeLessThanOrEqual(maxBytes);
      expect(wrapped).not.toMatch(/~ *\n/);
      expect(wrapped.replaceAll('-', '~').replace(/\s/g, '')).toBe(text.replace(/\s/g, ''));
      expect(wrapLongLines(wrapped, maxBytes)).toBe(wrapped);
    }),
  );
});
