import { withRaceFlags } from '../../src/dialects/race-flags.js';
import { ARMOR, MOB_FIELD_RULES } from '../../src/workshop/rules/mob.js';
import { label } from '../../src/world/entity.js';
import type { Armor, Mob } from '../../src/world/mob.js';
import { capitalise } from '../../src/world/wording.js';
import { usageError } from '../toolkit/args.js';
import { reply, runCommand, type Command, type EditingContext } from '../toolkit/command.js';
import { creationByVnum } from '../toolkit/creation.js';
import { defineEntityEditor } from '../toolkit/entity-editor.js';
import { defineFields, inGroup, setField, type Field } from '../toolkit/fields.js';
import { labelled } from '../toolkit/layout.js';
import { triggersField } from '../toolkit/triggers.js';
import {
  choiceType,
  diceType,
  flagsType,
  integerType,
  lineType,
  type ValueType,
} from '../toolkit/value-types.js';
import { lookUp } from '../toolkit/words.js';
import { autosetCommands } from './autoset.js';
import { circleFields } from './circle.js';
import { eotFields, utility } from './eot.js';
import { shopField } from './shop.js';

const armor: ValueType<Armor> = {
  syntax: '<pierce> [<bash>] [<slash>] [<exotic>]',
  read(args, { context, current }) {
    const next = (what: keyof Armor) =>
      args.optionalWithin(`armour against ${what}`, ARMOR) ?? current[what];
    const pierce = args.within('armour against pierce', ARMOR);
    if (args.done && context.dialect.armorClasses === 1)
      return { pierce, bash: pierce, slash: pierce, exotic: pierce };
    return { pierce, bash: next('bash'), slash: next('slash'), exotic: next('exotic') };
  },
  show: ({ pierce, bash, slash, exotic }) =>
    `pierce ${pierce}, bash ${bash}, slash ${slash}, exotic ${exotic}`,
};

const fields = defineFields<Mob>({
  keywords: {
    type: lineType(),
    command: 'name',
    label: 'Name',
    help: 'The words that players can call it by.',
  },
  short: { type: lineType(), help: 'How it is named in a sentence: "a tired guard".' },
  long: {
    type: lineType({ tidy: (text) => `${capitalise(text)}\n` }),
    help: 'The line that shows it in a room.',
  },
  race: {
    group: 'rom',
    type: choiceType(MOB_FIELD_RULES.race),
    help: "Brings that race's flags, form and parts, in place of the former race's.",
    then: (after, before, context) => withRaceFlags(context.dialect, after, before.race),
  },
  sex: {
    type: choiceType(MOB_FIELD_RULES.sex),
    help: '"either" is decided each time that it loads.',
  },
  size: { group: 'rom', type: choiceType(MOB_FIELD_RULES.size), help: 'How big it is.' },
  material: { group: 'rom', type: lineType(), help: 'What it is made of.' },
  level: { type: integerType(MOB_FIELD_RULES.level), help: 'How strong it is.' },
  alignment: {
    type: integerType(MOB_FIELD_RULES.alignment),
    aliases: ['align'],
    help: 'From evil to good.',
  },
  hitroll: { type: integerType(MOB_FIELD_RULES.hitroll), help: 'Added to its chance to hit.' },
  hitDice: { type: diceType, help: 'Rolled for its hit points when it loads.' },
  manaDice: { group: 'rom', type: diceType, help: 'Rolled for its mana when it loads.' },
  damageDice: { type: diceType, command: 'damdice', help: 'Rolled for the damage of each blow.' },
  attack: {
    type: choiceType(MOB_FIELD_RULES.attack),
    command: 'damtype',
    help: 'What kind of blow it deals unarmed.',
  },
  armor: {
    type: armor,
    label: 'Armour',
    help: 'Its armour class. Lower is better, and files keep it in tens. The Circle family has one number for all four.',
  },
  wealth: {
    type: integerType(MOB_FIELD_RULES.wealth),
    help: 'About how much it carries, in silver, or in the Circle family, coins.',
  },
  act: {
    type: flagsType(MOB_FIELD_RULES.act),
    label: 'Act flags',
    help: 'How it behaves when left alone.',
  },
  affects: {
    type: flagsType(MOB_FIELD_RULES.affects),
    command: 'affect',
    label: 'Affected by',
    help: 'The spells that are always on it.',
  },
  offense: {
    group: 'rom',
    type: flagsType(MOB_FIELD_RULES.offense),
    command: 'off',
    help: 'How it fights, and whom it helps.',
  },
  immune: {
    group: 'rom',
    type: flagsType(MOB_FIELD_RULES.immune),
    command: 'imm',
    help: 'What cannot harm it.',
  },
  resist: {
    group: 'rom',
    type: flagsType(MOB_FIELD_RULES.resist),
    command: 'res',
    help: 'What harms it less.',
  },
  vulnerable: {
    group: 'rom',
    type: flagsType(MOB_FIELD_RULES.vulnerable),
    command: 'vuln',
    help: 'What harms it more.',
  },
  form: { group: 'rom', type: flagsType(MOB_FIELD_RULES.form), help: 'What kind of body it has.' },
  parts: {
    group: 'rom',
    type: flagsType(MOB_FIELD_RULES.parts),
    command: 'part',
    aliases: ['parts'],
    help: 'What its body has, and can lose.',
  },
  special: {
    group: 'rom',
    type: choiceType(MOB_FIELD_RULES.special),
    command: 'spec',
    help: 'A behaviour built into the game, with or without "spec_".',
  },
});

const showPositions = (mob: Mob) => `starts ${mob.startPosition}, default ${mob.defaultPosition}`;

const positions: Field<Mob> = {
  commands: [
    {
      name: 'position',
      usage: ['position start|default <position>'],
      help: 'How it loads, or what it goes back to after a fight. "? position" lists the choices.',
      run(context, args) {
        const which = args.choice('first word', ['start', 'default']);
        const after = {
          ...context.entity,
          [`${which}Position`]: lookUp(context, 'position', args.word('position')).name,
        };
        return setField(context.entity, after, 'position', showPositions);
      },
    },
  ],
  show: (mob) => [labelled('Position', showPositions(mob))],
};

const group: Field<Mob> = {
  commands: [
    {
      name: 'group',
      usage: ['group <number>', 'group show <number>'],
      help: 'Mobs of one group help each other in a fight. 0 is no group.',
      run({ world, entity: mob }, args) {
        const isListing = args.accept('show');
        const number = args.within(
          'group',
          isListing ? { ...MOB_FIELD_RULES.group, min: 1 } : MOB_FIELD_RULES.group,
        );
        if (!isListing)
          return setField(mob, { ...mob, group: number }, 'group', (it) => String(it.group));
        const members = [...world.all('mob')]
          .filter((it) => it.group === number)
          .sort((a, b) => a.vnum - b.vnum);
        return members.length > 0
          ? reply(...members.map(label))
          : reply(`No mob is in group ${number}.`);
      },
    },
  ],
  show: (mob) => [labelled('Group', mob.group)],
};

const ac: Command<EditingContext<Mob>> = {
  name: 'ac',
  usage: [`ac ${armor.syntax}`],
  help: 'With numbers, the same as "armor". With flags it is short for "act", as in ROM.',
  run(context, args) {
    const meant = args.atNumber ? 'armor' : 'act';
    const command = fields.flatMap((field) => field.commands).find(({ name }) => name === meant);
    return command ? runCommand(command, context, args) : usageError(`There is no "${meant}".`);
  },
};

export const medit = defineEntityEditor({
  kind: 'mob',
  help: 'Edits a mob.',
  romOrder: `alignment commands create desc level long name shop short show spec sex act affect armor
    form part imm res vuln material off size hitdice manadice damdice race position wealth hitroll
    damtype group addmprog delmprog ? version`,
  fields: [
    ...fields,
    ...inGroup('eot', eotFields),
    positions,
    ...inGroup('rom', [group]),
    ...inGroup('circle', circleFields),
    shopField,
    triggersField<Mob>('mob'),
    ...defineFields<Mob>({
      description: {
        type: 'text',
        command: 'desc',
        aliases: ['description'],
        help: 'What a player sees on looking at it.',
      },
    }),
  ],
  commands: [ac, utility, ...autosetCommands],
  creation: creationByVnum('mob'),
});
