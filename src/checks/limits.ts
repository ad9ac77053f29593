// What one record holds that its game would stop at, log an error about, or load as something else.
import { directionNamed, exitCommand } from '../world/directions.js';
import { numberValue } from '../world/object.js';
import { mendOf } from './breach-mends.js';
import type { Breach } from './breaches.js';
import { each, type Rule } from './rule.js';

function breaches(type: Breach['type']): Rule['check'] {
  return (entity, { dialect, survey }, report) => {
    for (const breach of survey.breaches(entity))
      if (breach.type === type)
        report({ what: breach.what, mend: mendOf(entity, breach, dialect) });
  };
}

const textOverflow: Rule = {
  code: 'text-overflow',
  severity: 'error',
  summary: 'A text, or a line or word of it, is longer than the game has room for.',
  isLimit: true,
  check: breaches('size'),
};

const emptyText: Rule = {
  code: 'empty-text',
  severity: 'error',
  summary: 'A text that the game needs is empty.',
  isLimit: true,
  check: breaches('empty'),
};

const tooManyEntries: Rule = {
  code: 'too-many-entries',
  severity: 'error',
  summary: "A list, such as an object's affects, is longer than the game has room for.",
  isLimit: true,
  check: breaches('count'),
};

const directionNotLoaded: Rule = {
  code: 'direction-not-loaded',
  severity: 'error',
  summary: 'Circle family: an exit goes in a direction that the files hold and the game does not.',
  isLimit: true,
  appliesTo: ({ directions }) => directions !== undefined,
  check: each('room', ({ exits }, { dialect: { directions = [], limits } }, report) => {
    for (const name in exits) {
      const [east, south] = directionNamed(name)?.step ?? [];
      const isOff = east && south && !limits.diagonals && directions.includes(name);
      if (!isOff && !/^d\d{1,3}$/.test(name)) continue;
      const why = isOff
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
  check: breaches('number'),
};

const wordRejected: Rule = {
  code: 'word-rejected',
  severity: 'warning',
  summary: 'The game logs an error about a spell, an item type, a score or a pair of flags.',
  holdsSave: true,
  check: breaches('word'),
};

const objectRejected: Rule = {
  code: 'object-rejected',
  severity: 'warning',
  summary: 'Circle family: the game logs an error about an object as it loads it.',
  holdsSave: true,
  check: each('object', (object, { dialect }, report) =>
    dialect.loader.objectErrors?.(object, dialect).forEach(report),
  ),
};

const DRINK_WEIGHT = 5;

const drinkTooLight: Rule = {
  code: 'drink-too-light',
  severity: 'warning',
  summary: 'Circle family: a drink weighs less than its liquid, and the game loads it heavier.',
  holdsSave: true,
  appliesTo: ({ loader }) => loader.reweighsDrinks !== 'none',
  check: each('object', (object, { dialect }, report) => {
    if (object.type !== 'drink' && object.type !== 'fountain') return;
    const amount = numberValue(object, 'amount');
    const isSpared = dialect.loader.reweighsDrinks === 'takeable' && !object.wear.includes('take');
    if (object.weight >= amount || isSpared) return;
    report({
      what: `it weighs ${object.weight} and holds ${amount}, so the game makes its weight ${amount + DRINK_WEIGHT}`,
      mend: `weight ${amount + DRINK_WEIGHT}`,
    });
  }),
};

const shopMessageRejected: Rule = {
  code: 'shop-message-rejected',
  severity: 'warning',
  summary: "Circle family: a keeper's message has a % code that the game logs and drops it for.",
  holdsSave: true,
  appliesTo: ({ loader }) => loader.checksShopMessages,
  check: each('mob', ({ shop }, _, report) => {
    for (const [occasion, message] of Object.entries(shop?.messages ?? {})) {
      // The game looks at every percent sign, the second of a pair too.
      const codes = [...message.matchAll(/%(?=([^%]|$))/g)].map(([, code]) => `%${code ?? ''}`);
      const allowed = occasion === 'sold' || occasion === 'bought' ? ['%s', '%d'] : ['%s'];
      if (codes.every((code, at) => code === allowed[at])) continue;
      report({
        what: `its shop's "${occasion}" message has ${codes.join(' ')}, and the game takes only ${allowed.join(' and then ')}`,
        mend: `shop says ${occasion} <text>`,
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
