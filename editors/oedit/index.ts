import { wordNamed } from '../../src/dialects/vocabulary.js';
import { OBJECT_FIELD_RULES } from '../../src/workshop/rules/object.js';
import type { Obj } from '../../src/world/object.js';
import { capitalise } from '../../src/world/wording.js';
import { creationByVnum } from '../toolkit/creation.js';
import { defineEntityEditor } from '../toolkit/entity-editor.js';
import { extrasField } from '../toolkit/extras.js';
import { defineFields, inGroup } from '../toolkit/fields.js';
import { triggersField } from '../toolkit/triggers.js';
import {
  choiceType,
  flagsType,
  integerType,
  lineType,
  vnumType,
  type ValueType,
} from '../toolkit/value-types.js';
import { lookUp, toggled } from '../toolkit/words.js';
import { affectsField } from './affects.js';
import { autoarmor, autoweapon } from './autoset.js';
import { valuesField } from './values.js';

const fields = defineFields<Obj>({
  keywords: {
    type: lineType(),
    command: 'name',
    label: 'Name',
    help: 'The words that players can call it by.',
  },
  short: { type: lineType(), help: 'How it is named in a sentence: "a bent spoon".' },
  long: { type: lineType({ tidy: capitalise }), help: 'The line that shows it lying in a room.' },
  type: {
    type: choiceType(OBJECT_FIELD_RULES.type),
    help: 'What kind of thing it is. A new type empties v0, v1 and the rest.',
    then: (after, before, { dialect }) =>
      after.type === before.type
        ? after
        : { ...after, values: { ...wordNamed(dialect, 'type', after.type)?.initial } },
  },
  material: { group: 'rom', type: lineType(), help: 'What it is made of.' },
  level: { type: integerType(OBJECT_FIELD_RULES.level), help: 'The level needed to use it.' },
  weight: {
    type: integerType(OBJECT_FIELD_RULES.weight),
    help: 'In tenths of a pound, or in the Circle family, pounds.',
  },
  cost: {
    type: integerType(OBJECT_FIELD_RULES.cost),
    help: 'What it is worth, in silver, or in the Circle family, coins.',
  },
  rent: {
    group: 'circle',
    type: integerType(OBJECT_FIELD_RULES.rent),
    help: 'What it costs to store for a day.',
  },
  condition: {
    group: 'rom',
    type: integerType(OBJECT_FIELD_RULES.condition),
    help: 'From ruined to perfect. ROM files keep 0, 10, 25, 50, 75, 90 or 100.',
  },
  wear: {
    type: flagsType(OBJECT_FIELD_RULES.wear),
    label: 'Wear flags',
    help: 'Where it can be worn. Without "take" it cannot be picked up.',
  },
  extra: {
    type: flagsType(OBJECT_FIELD_RULES.extra),
    label: 'Extra flags',
    help: 'Its other properties.',
  },
  action: {
    group: 'circle',
    type: 'text',
    help: 'What is shown when it is used, or is written on a note.',
  },
});

/** A clan's name may stand for a class. */
const classes: ValueType<string[]> = {
  ...flagsType({ table: 'class' }),
  syntax: '<class>...|all',
  read(args, { context, current }) {
    if (args.accept('all', 'none')) return [];
    const named = args
      .words('class')
      .map(
        (word) =>
          (
            wordNamed(context.dialect, 'class', word) ??
            wordNamed(context.dialect, 'clan', word) ??
            lookUp(context, 'class', word)
          ).name,
      );
    return toggled(current, named);
  },
  show: (names) => names.join(' ') || 'all',
};

const eotFields = defineFields<Obj>({
  races: {
    type: flagsType(OBJECT_FIELD_RULES.races),
    command: 'race',
    help: 'Only these races may use it.',
  },
  classes: { type: classes, command: 'class', help: 'Only these classes or clans may use it.' },
  timer: {
    type: integerType(OBJECT_FIELD_RULES.timer),
    help: 'Minutes until it vanishes. 0 is never.',
  },
  link: { type: vnumType('object'), help: 'The object that it is paired with. Set it on both.' },
  description: {
    type: 'text',
    command: 'desc',
    aliases: ['description'],
    help: 'What a player sees on looking at it.',
  },
});

export const oedit = defineEntityEditor({
  kind: 'object',
  help: 'Edits an object.',
  romOrder: `addaffect addapply commands cost create delaffect ed long name short show v0 v1 v2 v3 v4
    weight extra wear type material level condition ? version`,
  fields: [
    ...fields,
    ...inGroup('eot', eotFields),
    valuesField,
    affectsField,
    extrasField,
    triggersField<Obj>('object'),
  ],
  commands: [autoarmor, autoweapon],
  creation: creationByVnum('object'),
});
