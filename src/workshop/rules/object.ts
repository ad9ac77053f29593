import { AFFECT_TABLES, wordIn, type Dialect, type Slot } from '../../dialects/dialect.js';
import { DIALECTS, plainSlot, slotsOf, wordNamed } from '../../dialects/vocabulary.js';
import type { Affect, Obj, ObjectValue } from '../../world/object.js';
import { entryOf, MAX_VNUM } from '../../world/schema-parts.js';
import { extrasRule, LEVEL, triggersRule } from './parts.js';
import {
  chooseRule,
  either,
  fieldsRule,
  flagsRule,
  importedOnly,
  integerRule,
  lineRule,
  listRule,
  MAX_LONG,
  MAX_SHORT,
  rule,
  unrestricted,
  violation,
  withKeyPrefix,
  wordRule,
  type EntityRules,
  type RuleContext,
  type Violation,
} from './value-rules.js';

/** Every game has at least this many values. */
export const USUAL_VALUE_COUNT = 5;
/** A yes-or-no value. It may be 2, because some games tell kinds of poison apart by this number. */
export const SWITCH = integerRule(0, 2);
export const MODIFIER = integerRule(-MAX_SHORT, MAX_SHORT);
export const PROFICIENCY = integerRule(1, 100);

export const numberSlotRule = ({
  min = -MAX_LONG,
  max = MAX_LONG,
}: Extract<Slot, { type: 'number' }>) => integerRule(min, max);

function checkSlot(slot: Slot, value: ObjectValue, context: RuleContext): Violation[] {
  const isNumber = typeof value === 'number';
  const isWord = typeof value === 'string';
  const wrongType = (wanted: string) =>
    violation(JSON.stringify(value), `The ${slot.label.toLowerCase()} must be ${wanted}.`);
  switch (slot.type) {
    case 'number':
      return isNumber ? numberSlotRule(slot).check(value, context) : wrongType('a number');
    case 'switch':
      return isNumber ? SWITCH.check(value, context) : wrongType('a number');
    case 'vnum':
      if (isWord && slot.table) return wordRule(slot.table, '').check(value, context);
      return isNumber ? integerRule(-1, MAX_VNUM).check(value, context) : wrongType('a vnum');
    case 'flags':
      return isNumber || isWord
        ? wrongType('a list of flags')
        : flagsRule(slot.table).check(value, context);
    case 'word':
      if (value === slot.empty) return [];
      return isWord ? wordRule(slot.table, '').check(value, context) : wrongType('a word');
  }
}

/** Finds what a value means for an item type, in this dialect or else in another. */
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
    return withKeyPrefix(name, [
      ...(isUsable ? [] : violation('unused', `An object of type ${type} has no "${name}".`)),
      ...(slot ? checkSlot(slot, value, { ...context, path: [...path, name] }) : []),
    ]);
  });
});

const noFlags = listRule(rule<string>((it) => violation(it, 'That affect takes no flags.')));

const affect = chooseRule<Affect>(({ where }) => {
  const [isSkill, table] = [where === 'proficiency', entryOf(AFFECT_TABLES, where)];
  return fieldsRule<Affect>({
    where: isSkill || table ? unrestricted : wordRule('apptype', 'object'),
    location: isSkill ? lineRule() : wordRule('apply', 'none'),
    modifier: isSkill ? PROFICIENCY : MODIFIER,
    flags: table ? listRule(wordRule(table)) : noFlags,
    kept: importedOnly,
  });
});

export const OBJECT_FIELD_RULES = {
  keywords: lineRule(),
  short: lineRule(),
  long: lineRule(),
  description: unrestricted,
  action: unrestricted,
  type: wordRule('type'),
  material: lineRule(),
  level: LEVEL,
  weight: integerRule(-1, MAX_SHORT),
  cost: integerRule(0, MAX_LONG),
  rent: integerRule(0, MAX_LONG),
  condition: integerRule(0, 100),
  timer: integerRule(0, MAX_SHORT),
  link: integerRule(0, MAX_VNUM),
  races: flagsRule('race'),
  classes: listRule(either(wordRule('class'), wordRule('clan'))),
  wear: flagsRule('wear'),
  extra: flagsRule('extra'),
  values,
  affects: listRule(affect),
  extras: extrasRule,
  triggers: triggersRule('object'),
  kept: importedOnly,
} satisfies EntityRules<Obj>;
