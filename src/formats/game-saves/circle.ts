// How tbaMUD changes a zone between loading it (`boot_world`) and saving it with its Oasis OLC.
import { tableOf } from '../../dialects/dialect.js';
import type { ElsewhereEntry } from '../../world/area.js';
import type { Shop } from '../../world/mob.js';
import { numberValue } from '../../world/object.js';
import { loadedBy, type Reset } from '../../world/reset.js';
import { entryOf, type Extra } from '../../world/schema-parts.js';
import { textOf } from '../../world/wording.js';
import { numberedLike, ORDER } from './command-order.js';
import {
  composeRewrites,
  mapRecord,
  rewriteOfKind,
  withAsciiCapital,
  type EntityRewrite,
  type GameSave,
  type LoadedGame,
} from './game-save.js';
import { withScriptedExits } from './scripted-exits.js';

/** The comments after zone commands, which the game writes afresh as a name in brackets. */
const COMMENTS = ['circle.tail', 'circle.reset'];

// The game holds the `@` of a colour code as a tab, and turns it back in only some of its texts.
const withTabs = (text: string) => text.replace(/@@|@/g, (it) => (it === '@' ? '\t' : it));
const withAts = (text: string) => text.replace(/\t\t|\t/g, (it) => (it === '\t' ? '@' : it));

const withLowerCaseArticle = (text: string) =>
  text.replace(/^(?=(a|an|the)(?![a-z]))./i, (it) => it.toLowerCase());

const extraWithTabs = ({ keywords, text }: Extra) => ({
  keywords: withTabs(keywords),
  text: withTabs(text),
});

const rewriteRoom = rewriteOfKind('room', (room) => ({
  ...room,
  name: withAts(room.name) || 'Untitled',
  description: withAts(room.description) || 'Empty room.',
  extras: room.extras.map((it) =>
    extraWithTabs({ ...it, text: it.text.replace(/[^\n]$/, '$&\n') }),
  ),
  exits: mapRecord(room.exits, (exit) => ({
    ...exit,
    keywords: withTabs(exit.keywords),
    description: withTabs(exit.description),
  })),
}));

const STAT = { min: 3, max: 25, usual: 11 };
const PERCENT = { min: 0, max: 100, usual: 0 };
const SAVES = ['Para', 'Rod', 'Petri', 'Breath', 'Spell'].map((it) => `Saving${it}`);
/** The game clamps each score to its range, and does not write one that has the default value. */
const SCORES = Object.fromEntries([
  ...['Str', 'Int', 'Wis', 'Dex', 'Con', 'Cha'].map((key) => [key, STAT] as const),
  ...['StrAdd', ...SAVES].map((key) => [key, PERCENT] as const),
]);

function scoreOf(value: number, key: string): number | undefined {
  const score = entryOf(SCORES, key);
  const clamped = score ? Math.min(Math.max(value, score.min), score.max) : value;
  return clamped === score?.usual ? undefined : clamped;
}

const rewriteMob = rewriteOfKind('mob', (mob, { dialect }) => ({
  ...mob,
  short: withLowerCaseArticle(withAts(mob.short)),
  long: withAts(mob.long),
  description: withAts(mob.description),
  // An attack that has no name is a number past the end of the game's table.
  attack: (/^\d+$/.test(mob.attack) && tableOf(dialect, 'weapon').at(-1)?.name) || mob.attack,
  abilities: mapRecord(mob.abilities, scoreOf),
}));

const rewriteObject = rewriteOfKind('object', (object) => {
  const amount = numberValue(object, 'amount');
  const isTooLight =
    ['drink', 'fountain'].includes(object.type) &&
    object.wear.includes('take') &&
    object.weight < amount;
  return {
    ...object,
    short: withLowerCaseArticle(withAts(object.short)) || 'undefined',
    long: withAsciiCapital(withAts(object.long)) || 'undefined',
    action: withAts(object.action),
    weight: isTooLight ? amount + 5 : object.weight,
    extras: object.extras.filter(({ keywords, text }) => keywords && text).map(extraWithTabs),
    affects: object.affects.filter(({ modifier, flags }) => modifier !== 0 || flags.length > 0),
  };
});

/** The game stores only the non-empty lines of a script. */
const rewriteScript = rewriteOfKind('mobprog', (program) => ({
  ...program,
  name: withTabs(program.name) || 'unknown trigger',
  code: withTabs(textOf(program.code.split('\n').filter(Boolean))) || '* (no code)\n',
  ...(program.script && {
    script: { ...program.script, argument: withTabs(program.script.argument) },
  }),
}));

function canRun(reset: Reset, { lacks }: LoadedGame): boolean {
  const loaded = loadedBy(reset);
  if (loaded && lacks(loaded.kind, loaded.id)) return false;
  if (reset.type === 'put') return !lacks('object', reset.container);
  if (reset.type === 'remove') return !lacks('object', reset.target);
  return reset.type !== 'attach' || !lacks('mobprog', reset.program);
}

function withExistingProducts(shop: Shop, { lacks }: LoadedGame): Shop {
  return shop.sells ? { ...shop, sells: shop.sells.filter((it) => !lacks('object', it)) } : shop;
}

function withoutDanglingEntry(entry: ElsewhereEntry, game: LoadedGame): ElsewhereEntry[] {
  if (entry.type === 'shop') return [{ ...entry, shop: withExistingProducts(entry.shop, game) }];
  if (entry.type !== 'reset') return [entry];
  return game.lacks('room', entry.room) || !canRun(entry.reset, game) ? [] : [entry];
}

const withExistingScripts: EntityRewrite = (entity, { lacks }) =>
  'triggers' in entity
    ? { ...entity, triggers: entity.triggers.filter(({ program }) => !lacks('mobprog', program)) }
    : entity;

const withoutDangling = composeRewrites(
  withExistingScripts,
  rewriteOfKind('area', (area, game) => ({
    ...area,
    elsewhere: area.elsewhere.flatMap((entry) => withoutDanglingEntry(entry, game)),
  })),
  rewriteOfKind('mob', (mob, game) => ({
    ...mob,
    shop: mob.shop && withExistingProducts(mob.shop, game),
  })),
  rewriteOfKind('room', (room, game) => ({
    ...room,
    resets: room.resets.filter((reset) => canRun(reset, game)),
    exits: mapRecord(room.exits, (exit) =>
      exit.to !== null && game.lacks('room', exit.to) ? { ...exit, to: null } : exit,
    ),
  })),
);

export const circleSave: GameSave = {
  reversible: ['extras'],
  derived: [ORDER, ...COMMENTS],
  ignores: (field, value) =>
    COMMENTS.includes(field) && typeof value === 'string' && /^\(.*\)$/.test(value),
  respellings: [rewriteRoom, rewriteMob, rewriteObject, rewriteScript],
  losses: [
    { what: 'references to records that do not exist', rewrite: withoutDangling },
    { what: 'the exits that scripts have changed since it booted', rewrite: withScriptedExits },
  ],
  needsSortedRecords: true,
  numberedLike,
};
