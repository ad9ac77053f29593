import fc from 'fast-check';
import { expect, test } from 'vitest';
import { flagSet } from '../../src/world/schema-parts.js';
import { mergeThreeWay } from '../../src/world/three-way-merge.js';
import '../support/seed.js';

const small = fc.integer({ min: 1, max: 3 });
const reset = fc.oneof(
  fc.record({ type: fc.constant('mob'), mob: small, worldLimit: small, roomLimit: small }),
  fc.record({ type: fc.constant('give'), object: small, limit: small }),
  fc.record({ type: fc.constant('object'), object: small }),
);
const word = fc.constantFrom('a', 'b', 'c');
/** With so few values, entries often repeat. */
const room = fc
  .record({
    name: word,
    flags: fc.array(word).map(flagSet),
    extras: fc.array(fc.record({ keywords: word, text: word }), { maxLength: 5 }),
    resets: fc.array(reset, { maxLength: 8 }),
    exits: fc.dictionary(word, fc.record({ to: small, key: small })),
  })
  .map((it): unknown => JSON.parse(JSON.stringify(it)));

test('a merge gives the side that changed, if only one did', () => {
  fc.assert(
    fc.property(room, room, (base, other) => {
      expect(mergeThreeWay(base, [base], other)).toEqual(other);
      expect(mergeThreeWay(other, [base], base)).toEqual(other);
    }),
  );
});

test('a change that both sides made is made once', () => {
  fc.assert(
    fc.property(room, room, (base, both) => {
      expect(mergeThreeWay(both, [base], both)).toEqual(both);
    }),
  );
});

test('an older version with one change gives only that change', () => {
  fc.assert(
    fc.property(room, room, room, (ours, base, older) => {
      const theirs = { ...(older as object), name: 'new' };
      expect(mergeThreeWay(ours, [base, older], theirs)).toEqual({
        ...(ours as object),
        name: 'new',
      });
    }),
  );
});
