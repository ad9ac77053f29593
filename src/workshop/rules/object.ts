import { AFFECT_TABLES, wordIn, type Dialect, type Slot } from '../../dialects/dialect.js';
import { DIALECTS, plainSlot, slotsOf, wordNamed } from '../../dialects/vocabulary.js';
import type { Affect, Obj, Value } from '../../world/object.js';
import { entryOf, MAX_VNUM } from '../../world/parts.js';
import { extras, LEVEL, triggers } from './parts.js';
import {
  depending,
  either,
  fields,
  flags,
  importedOnly,
  integer,
  line,
  listOf,
  LONG,
  rule,
  SHORT,
  under,
  unrestricted,
  violation,
  word,
  type EntityRules,
  type RuleContext,
  type Violation,
} from './value-rules.js';

/** Every game has at least this many values. */
export const USUAL_VALUE_COUNT = 5;
/** Some games tell kinds of poison apart by number. */
export const SWITCH = integer(0, 2);
export const MODIFIER = integer(-SHORT, SHORT);
export const PROFICIENCY = integer(1, 100);

export const numberIn = ({ min = -LONG, max = LONG }: Extract<Slot, { type: 'number' }>) =>
  integer(min, max);

function checkSlot(slot: Slot, value: Value, context: RuleContext): Violation[] {
  const isNumber = typeof value === 'number';
  const isWord = typeof value === 'string';
  const misfit = (wanted: string) =>
    violation(JSON.stringify(value), `The ${slot.label.toLowerCase()} must be ${wanted}.`);
  switch (slot.type) {
    case 'number':
      return isNumber ? numberIn(slot).check(value, context) : misfit('a number');
    case 'switch':
      return isNumber ? SWITCH.check(value, context) : misfit('a number');
    case 'vnum':
      if (isWord && slot.table) return word(slot.table, '').check(value, context);
      return isNumber ? integer(-1, MAX_VNUM).check(value, context) : misfit('a vnum');
    case 'flags':
      return isNumber || isWord
        ? misfit('a list of flags')
        : flags(slot.table).check(value, context);
    case 'word':
      if (value === slot.empty) return [];
      return isWord ? word(slot.table, '').check(value, context) : misfit('a word');
  }
}

/** What a value means for an item type: in this dialect, or else in another. */
function slotNamed(dialect: Dialect, type: string, name: string): Slot | undefined {
  return [
    ...slotsOf(dialect, type),
    ...DIALECTS.flatMap((other) => wordIn(other, 'type', type)?.slots ?? []),
  ].find((slot): slot is Slot => slot?.name === name);
}

const values = rule<Obj['values']>((record, context) => {
  const { dialect, entity, path } = context;
  const type = entity.kind === 'object' ? entity.type : '';
  return Object.entries(record).flatMap(([name, value]) => {
    const position = /^v\d$/.test(name) ? Number(name.slice(1)) : undefined;
    const named = slotNamed(dialect, type, name);
    const slot = named ?? (position === undefined ? undefined : plainSlot(position));
    const isUsable =
      named ?? ((position ?? Infinity) < USUAL_VALUE_COUNT && !wordNamed(dialect, 'type', type));
    return under(name, [
      ...(isUsable ? [] : violation('unused', `An object of type ${type} has no "${name}".`)),
      ...(slot ? checkSlot(slot, value, { ...context, path: [...path, name] }) : []),
    ]);
  });
});

const noFlags = listOf(rule<string>((it) => violation(it, 'That affect takes no flags.')));

const affect = depending<Affect>(({ where }) => {
  const [isSkill, table] = [where === 'proficiency', entryOf(AFFECT_TABLES, where)];
  return fields<Affect>({
    where: isSkill || table ? unrestricted : word('apptype', 'object'),
    location: isSkill ? line() : word('apply', 'none'),
    modifier: isSkill ? PROFICIENCY : MODIFIER,
    flags: table ? listOf(word(table)) : noFlags,
    kept: importedOnly,
  });
});

export const OBJECT = {
  keywords: line(),
  short: line(),
  long: line(),
  description: unrestricted,
  action: unrestricted,
  type: word('type'),
  material: line(),
  level: LEVEL,
  weight: integer(-1, SHORT),
  cost: integer(0, LONG),
  rent: integer(0, LONG),
  condition: integer(0, 100),
  timer: integer(0, SHORT),
  link: integer(0, MAX_VNUM),
  races: flags('race'),
  classes: listOf(either(word('class'), word('clan'))),
  wear: flags('wear'),
  extra: flags('extra'),
  values,
  affects: listOf(affect),
  extras,
  triggers: triggers('object'),
  kept: importedOnly,
} satisfies EntityRules<Obj>;
