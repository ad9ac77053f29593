// The fields that End of Time adds to a mob.
import { EQUIPMENT_SLOTS } from '../../src/dialects/eot/index.js';
import { AIRV_CLASSES, AIRV_TYPES, MOB_FIELD_RULES } from '../../src/workshop/rules/mob.js';
import { update } from '../../src/world/change.js';
import { label } from '../../src/world/entity.js';
import type { Mob } from '../../src/world/mob.js';
import { refuse } from '../../src/world/refusal.js';
import { entryOf, flagSet, withEntry } from '../../src/world/schema-parts.js';
import { capitalise, wordsOf } from '../../src/world/wording.js';
import { propose, type Command, type EditingContext } from '../toolkit/command.js';
import { defineFields, setField, type Field } from '../toolkit/fields.js';
import { labelled } from '../toolkit/layout.js';
import { choiceType, flagsType, lineType, showVnum, vnumType } from '../toolkit/value-types.js';

const showAirv = ({ airv }: Mob) =>
  airv.map((it, at) => `${at}: ${it.type} ${it.class} ${it.thing}`).join(', ') || 'none';

const airv: Field<Mob> = {
  commands: [
    {
      name: 'addairv',
      usage: ['addairv absorb|immunity|resistance|vulnerability material|wclass|damtype <thing>'],
      help: 'Like absorb, imm, res and vuln, for a thing that has no flag.',
      run({ entity: mob }, args) {
        const entry = {
          type: args.choice('type', AIRV_TYPES),
          class: args.choice('class', AIRV_CLASSES),
          thing: args.phrase('thing').toLowerCase(),
        };
        return setField(mob, { ...mob, airv: [...mob.airv, entry] }, 'airv', showAirv);
      },
    },
    {
      name: 'delairv',
      usage: ['delairv <number>'],
      help: 'Removes what "addairv" added, by its number in "show".',
      run({ entity: mob }, args) {
        if (mob.airv.length === 0) refuse(`${capitalise(label(mob))} has none.`);
        return setField(
          mob,
          { ...mob, airv: mob.airv.toSpliced(args.integer('number', 0, mob.airv.length - 1), 1) },
          'airv',
          showAirv,
        );
      },
    },
  ],
  show: (mob) => [labelled('AIRV', showAirv(mob))],
};

const equipment: Field<Mob> = {
  commands: wordsOf(EQUIPMENT_SLOTS).map((slot) => ({
    name: slot,
    usage: [`${slot} <object vnum>|none`],
    help: 'An object that the mob always loads with in this slot, with no reset.',
    run(context, args) {
      const mob = context.entity;
      const object = vnumType('object').read(args, { context, what: "object's vnum", current: 0 });
      const after = { ...mob, equipment: withEntry(mob.equipment, slot, object || undefined) };
      return setField(mob, after, slot, (it) =>
        vnumType('object').show(entryOf(it.equipment, slot) ?? 0, context),
      );
    },
  })),
  show: (mob, context) =>
    Object.entries(mob.equipment).map(([slot, object]) =>
      labelled(capitalise(slot), showVnum(context, 'object', object)),
    ),
};

export const eotFields: Field<Mob>[] = [
  ...defineFields<Mob>({
    absorb: {
      type: flagsType(MOB_FIELD_RULES.absorb),
      help: 'What heals it instead of harming it.',
    },
    clan: {
      type: lineType({ optional: true }),
      help: 'The clan that it banks for and fights beside.',
    },
    element1: {
      type: choiceType(MOB_FIELD_RULES.element1),
      command: 'elem1',
      label: 'Element 1',
      help: 'Its first innate element, by name or number.',
    },
    element2: {
      type: choiceType(MOB_FIELD_RULES.element2),
      command: 'elem2',
      label: 'Element 2',
      help: 'Its second innate element, by name or number.',
    },
  }),
  airv,
  equipment,
];

const UTILITY_ACT = ['sentinel', 'nowhere', 'statue', 'noattack', 'nopurge', 'no_exp'];

export const utility: Command<EditingContext<Mob>> = {
  name: 'utility',
  inFull: true,
  usage: ['utility'],
  help: `Makes it a mob that is only there to run programs: the keyword "utilitymob", "imm all", and the act flags ${UTILITY_ACT.join(' ')}.`,
  run({ entity: mob }) {
    const keywords = [
      ...new Set([...wordsOf(mob.keywords.replace(/^no name$/, '')), 'utilitymob']),
    ].join(' ');
    const after = {
      ...mob,
      keywords,
      act: flagSet([...mob.act, ...UTILITY_ACT]),
      immune: flagSet([...mob.immune, 'all']),
    };
    return propose([update(mob, after)], `${capitalise(label(mob))} is now a utility mob.`);
  },
};
