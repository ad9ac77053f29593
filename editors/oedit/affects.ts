import { AFFECT_TABLES } from '../../src/dialects/dialect.js';
import type { EditorContext, Outcome } from '../../src/session/editor.js';
import { MODIFIER, PROFICIENCY } from '../../src/workshop/rules/object.js';
import { update } from '../../src/world/change.js';
import { label } from '../../src/world/entity.js';
import type { Affect, Obj } from '../../src/world/object.js';
import { refuse } from '../../src/world/refusal.js';
import { entryOf, newestFirst } from '../../src/world/schema-parts.js';
import { capitalise } from '../../src/world/wording.js';
import { Args, usageError } from '../toolkit/args.js';
import { propose, type EditingContext } from '../toolkit/command.js';
import type { Field } from '../toolkit/fields.js';
import { labelled } from '../toolkit/layout.js';
import { lookUp, readFlags, showFlags } from '../toolkit/words.js';

function describe(context: EditorContext, { where, location, modifier, flags }: Affect): string {
  if (where === 'proficiency') return `proficiency in ${location}, ${modifier}%`;
  const table = entryOf(AFFECT_TABLES, where);
  return [
    location === 'none' && modifier === 0
      ? []
      : `${location} ${modifier > 0 ? '+' : ''}${modifier}`,
    table ? `${where} ${showFlags(context, table, flags)}` : [],
  ]
    .flat()
    .join(', ');
}

function addAffect(context: EditingContext<Obj>, affect: Affect): Outcome {
  const object = context.entity;
  const after = { ...object, affects: [...object.affects, affect] };
  return propose(
    [update(object, after)],
    `Object ${object.vnum} affect 0: ${describe(context, affect)}`,
  );
}

function readModifier(context: EditorContext, args: Args): Pick<Affect, 'location' | 'modifier'> {
  return {
    location: lookUp(context, 'apply', args.word('location')).name,
    modifier: args.within('modifier', MODIFIER),
  };
}

export const affectsField: Field<Obj> = {
  commands: [
    {
      name: 'addaffect',
      usage: [
        'addaffect <location> <modifier>',
        'addaffect spell|immune|absorb|resist|vuln <flag>...',
      ],
      help: 'Changes something about whoever wears it, as in "addaffect strength 2" or "addaffect spell haste". "? apply" lists the locations.',
      run(context, args) {
        const target = args.accept('spell', 'spells', 'immune', 'absorb', 'resist', 'vuln');
        const where = target?.replace(/^spells?$/, 'affects') ?? 'object';
        const table = entryOf(AFFECT_TABLES, where);
        if (!table) return addAffect(context, { where, ...readModifier(context, args), flags: [] });
        return addAffect(context, {
          where,
          location: 'none',
          modifier: 0,
          flags: readFlags(context, table, args),
        });
      },
    },
    {
      name: 'proficiency',
      usage: ['proficiency <skill> <percent>'],
      help: 'Lets the wearer use a skill, as well as this. It is listed and removed with the affects.',
      run(context, args) {
        const words = args.words('skill');
        const modifier = new Args(words.pop() ?? '').within('percent', PROFICIENCY);
        const location = words.join(' ').toLowerCase() || usageError('The skill is missing.');
        return addAffect(context, { where: 'proficiency', location, modifier, flags: [] });
      },
    },
    {
      name: 'addapply',
      usage: ['addapply <target> <location> <modifier> <flag>...'],
      help: 'Also gives the wearer flags, as in "addapply affects none 0 flying". "? apptype" lists the targets.',
      run(context, args) {
        const where = lookUp(context, 'apptype', args.word('target')).name;
        const modifier = readModifier(context, args);
        const table = entryOf(AFFECT_TABLES, where);
        const flags = args.accept('none') || !table ? [] : readFlags(context, table, args);
        return addAffect(context, { where, ...modifier, flags });
      },
    },
    {
      name: 'delaffect',
      aliases: ['delaff'],
      usage: ['delaffect <number>'],
      help: 'Removes an affect, by its number in "show".',
      run({ entity: object }, args) {
        const { affects } = object;
        if (affects.length === 0) refuse(`${capitalise(label(object))} has no affects.`);
        const number = args.integer("affect's number", 0, affects.length - 1);
        const after = { ...object, affects: affects.toSpliced(newestFirst(affects, number), 1) };
        return propose([update(object, after)], `Removed affect ${number} from ${label(object)}.`);
      },
    },
  ],
  show: ({ affects }, context) =>
    affects
      .toReversed()
      .map((affect, number) => labelled(`Affect ${number}`, describe(context, affect))),
};
