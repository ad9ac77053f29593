// The types that a field can have: how each is typed, and how it is shown.
// Ranges and tables come from the field's rule in `src/workshop/rules`, which decides what is allowed.
import { TABLES, type TableName } from '../../src/dialects/dialect.js';
import { wordNamed } from '../../src/dialects/vocabulary.js';
import type { EditorContext } from '../../src/session/editor.js';
import { DICE } from '../../src/workshop/rules/mob.js';
import type { FlagsRule, IntegerRule, WordRule } from '../../src/workshop/rules/value-rules.js';
import { nameOf, type VnumKind } from '../../src/world/entity.js';
import { formatDice, type Dice } from '../../src/world/mob.js';
import { MAX_VNUM } from '../../src/world/schema-parts.js';
import { Args, usageError } from './args.js';
import { existingEntity } from './current.js';
import { lookUp, readFlags, showFlags, toggled } from './words.js';

export interface ValueType<V> {
  readonly syntax: string;
  /** A sentence for the help about the values that it accepts. */
  readonly takes?: string;
  /** The table that its words come from. */
  readonly table?: TableName;
  read(args: Args, input: { context: EditorContext; what: string; current: V }): V;
  show(value: V, context: EditorContext): string;
}

export function integerType(range: IntegerRule): ValueType<number> {
  const { min, max } = range;
  return {
    syntax: '<number>',
    takes: `From ${min} to ${max}.`,
    read: (args, { what }) => args.within(what, range),
    show: String,
  };
}

/** One line of text. Where it is `optional`, `none` empties it. */
export function lineType({
  optional = false,
  tidy = (text: string) => text,
} = {}): ValueType<string> {
  return {
    syntax: optional ? '<text>|none' : '<text>',
    read(args, { what }) {
      const text = args.text(what);
      return optional && text.toLowerCase() === 'none' ? '' : tidy(text);
    },
    show: (text) => text.replace(/\n$/, ''),
  };
}

/** One word of a table. With `cleared`, that is what `none` or `clear` sets. */
export function choiceType({
  table,
  cleared,
}: Pick<WordRule, 'table' | 'cleared'>): ValueType<string> {
  return {
    syntax: `<${TABLES[table]}>${cleared === undefined ? '' : '|none'}`,
    takes: `"? ${table}" lists the choices.`,
    table,
    read(args, { context, what }) {
      // ROM's editor shows an empty spell as "reserved".
      if (cleared !== undefined && args.accept('none', 'clear', 'reserved')) return cleared;
      return lookUp(context, table, args.phrase(what)).name;
    },
    show: (name) => name || 'none',
  };
}

export function flagsType({ table }: Pick<FlagsRule, 'table'>): ValueType<string[]> {
  return {
    syntax: '<flag>...|none',
    takes: `Each flag named is toggled. "? ${table}" lists them.`,
    table,
    read(args, { context, current }) {
      if (!args.accept('none', 'clear'))
        return toggled(current, readFlags(context, table, args, current));
      return current.filter((flag) => wordNamed(context.dialect, table, flag)?.reserved);
    },
    show: (value, context) => showFlags(context, table, value),
  };
}

export const diceType: ValueType<Dice> = {
  syntax: '<count>d<sides>+<bonus>',
  takes: 'As in 3d8+20, or 3 8 20.',
  read(args, { what }) {
    const text = args.text(what);
    const match = /^(\d+)(?:\s*d\s*|[\s,]+)(\d+)(?:(?:\s*\+\s*|[\s,]+|(?=-))(-?\s*\d+))?$/i.exec(
      text,
    );
    const [, count, sides, bonus = '0'] = match ?? usageError(`"${text}" is not a roll of dice.`);
    const parts = new Args([count, sides, bonus.replace(/\s/g, '')].join(' '));
    return {
      count: parts.within('number of dice', DICE.count),
      sides: parts.within('number of sides', DICE.sides),
      bonus: parts.within('bonus', DICE.bonus),
    };
  },
  show: formatDice,
};

/** The vnum of something that exists. Zero and below are for "none" and its like. */
export function vnumType(kind: VnumKind, lowest = 0): ValueType<number> {
  return {
    syntax: `<${kind} vnum>|none`,
    read(args, { context, what }) {
      const value = args.accept('none') ? 0 : args.integer(what, lowest, MAX_VNUM);
      if (value > 0) existingEntity(context, kind, value);
      return value;
    },
    show: (value, context) => (value === 0 ? 'none' : showVnum(context, kind, value)),
  };
}

/** `3001 (The Temple)`. */
export function showVnum({ world }: EditorContext, kind: VnumKind, value: number): string {
  if (value < 0) return String(value);
  const entity = world.get(kind, value);
  return `${value} (${entity ? nameOf(entity) || 'no name' : 'not in this world'})`;
}

/** The key of a door, a container or a portal. */
export const keyType = vnumType('object', -1);
