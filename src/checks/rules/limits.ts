// Rules about values in a single record that would stop the game, make it log an error, or load wrongly.
import { objectLoadErrors } from '../../dialects/circle/objects.js';
import { directionNamed, exitCommand } from '../../world/directions.js';
import { numberValue } from '../../world/object.js';
import { fixForViolation } from '../limit-fixes.js';
import type { LimitViolation } from '../limit-violations.js';
import { forKind, type Rule } from '../rule.js';

/** Makes a rule's check that reports the limit violations of one type. */
function violationsOfType(type: LimitViolation['type']): Rule['check'] {
  return (entity, { dialect, analysis }, report) => {
    for (const violation of analysis.limitViolations(entity))
      if (violation.type === type)
        report({ what: violation.what, mend: fixForViolation(entity, violation, dialect) });
  };
}

const textOverflow: Rule = {
  code: 'text-overflow',
  severity: 'error',
  summary: 'A text, or a line or word of it, is longer than the game has room for.',
  isLimit: true,
  check: violationsOfType('size'),
};

const emptyText: Rule = {
  code: 'empty-text',
  severity: 'error',
  summary: 'A text that the game needs is empty.',
  isLimit: true,
  check: violationsOfType('empty'),
};

const tooManyEntries: Rule = {
  code: 'too-many-entries',
  severity: 'error',
  summary: "A list, such as an object's affects, is longer than the game has room for.",
  isLimit: true,
  check: violationsOfType('count'),
};

const directionNotLoaded: Rule = {
  code: 'direction-not-loaded',
  severity: 'error',
  summary: 'Circle family: an exit goes in a direction that the files hold and the game does not.',
  isLimit: true,
  appliesTo: ({ directions }) => directions !== undefined,
  check: forKind('room', ({ exits }, { dialect: { directions = [], limits } }, report) => {
    for (const name in exits) {
      const [east, south] = directionNamed(name)?.step ?? [];
      const isDisabledDiagonal = east && south && !limits.diagonals && directions.includes(name);
      if (!isDisabledDiagonal && !/^d\d{1,3}$/.test(name)) continue;
      const why = isDisabledDiagonal
        ? 'the game loads no diagonal exits. If yours does, set "diagonals: true" in the limits of a dialect file'
        : `the game has ${directions.length} directions`;
      report({ what: `it has a ${name} exit, and ${why}`, mend: `${exitCommand(name)} delete` });
    }
  }),
};

const numberOutOfRange: Rule = {
  code: 'number-out-of-range',
  severity: 'warning',
  summary: 'The game would load a number as another, since it does not fit its variable.',
  holdsSave: true,
  check: violationsOfType('number'),
};

const wordRejected: Rule = {
  code: 'word-rejected',
  severity: 'warning',
  summary: 'The game logs an error about a spell, an item type, a score or a pair of flags.',
  holdsSave: true,
  check: violationsOfType('word'),
};

const objectRejected: Rule = {
  code: 'object-rejected',
  severity: 'warning',
  summary: 'Circle family: the game logs an error about an object as it loads it.',
  holdsSave: true,
  check: forKind('object', (object, { dialect }, report) =>
    objectLoadErrors(object, dialect).forEach(report),
  ),
};

/** The game gives a drink that is too light the weight of its liquid plus this much. */
const EMPTY_DRINK_WEIGHT = 5;

const drinkTooLight: Rule = {
  code: 'drink-too-light',
  severity: 'warning',
  summary: 'Circle family: a drink weighs less than its liquid, and the game loads it heavier.',
  holdsSave: true,
  appliesTo: ({ loader }) => loader.reweighsDrinks !== 'none',
  check: forKind('object', (object, { dialect }, report) => {
    if (object.type !== 'drink' && object.type !== 'fountain') return;
    const amount = numberValue(object, 'amount');
    const isExempt = dialect.loader.reweighsDrinks === 'takeable' && !object.wear.includes('take');
    if (object.weight >= amount || isExempt) return;
    report({
      what: `it weighs ${object.weight} and holds ${amount}, so the game makes its weight ${amount + EMPTY_DRINK_WEIGHT}`,
      mend: `weight ${amount + EMPTY_DRINK_WEIGHT}`,
    });
  }),
};

const shopMessageRejected: Rule = {
  code: 'shop-message-rejected',
  severity: 'warning',
  summary: "Circle family: a keeper's message has a % code that the game logs and drops it for.",
  holdsSave: true,
  appliesTo: ({ loader }) => loader.checksShopMessages,
  check: forKind('mob', ({ shop }, _, report) => {
    for (const [messageName, message] of Object.entries(shop?.messages ?? {})) {
      // The game looks at every percent sign, the second of a pair too.
      const codes = [...message.matchAll(/%(?=([^%]|$))/g)].map(([, code]) => `%${code ?? ''}`);
      const allowed = messageName === 'sold' || messageName === 'bought' ? ['%s', '%d'] : ['%s'];
      if (codes.every((code, at) => code === allowed[at])) continue;
      report({
        what: `its shop's "${messageName}" message has ${codes.join(' ')}, and the game takes only ${allowed.join(' and then ')}`,
        mend: `shop says ${messageName} <text>`,
      });
    }
  }),
};

export const LIMIT_ERRORS = [textOverflow, emptyText, tooManyEntries, directionNotLoaded];
export const LIMIT_WARNINGS = [
  numberOutOfRange,
  wordRejected,
  objectRejected,
  drinkTooLight,
  shopMessageRejected,
];
