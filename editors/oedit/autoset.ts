import { typicalAt, type TypicalFigures } from '../../src/dialects/levels.js';
import { slotsOf } from '../../src/dialects/vocabulary.js';
import { update } from '../../src/world/change.js';
import { diceWithAverage } from '../../src/world/mob.js';
import { flagsValue, withValue, type Obj } from '../../src/world/object.js';
import { refuse } from '../../src/world/refusal.js';
import { propose, type Command, type EditingContext } from '../toolkit/command.js';

/** For each style of armour, the factors for its defences and the stat that it raises. */
const STYLES = {
  random: { physical: 1, exotic: 1, stat: undefined },
  knight: { physical: 1.25, exotic: 0.75, stat: 'constitution' },
  fighter: { physical: 1.1, exotic: 0.9, stat: 'strength' },
  thief: { physical: 0.9, exotic: 1.1, stat: 'dexterity' },
  mage: { physical: 0.7, exotic: 1.5, stat: 'intelligence' },
};
const STATS: readonly (string | undefined)[] = Object.values(STYLES).map(({ stat }) => stat);
const LARGE_PIECES = ['body', 'torso', 'shield'];

function usualFor({ dialect, entity: object }: EditingContext<Obj>, type: string): TypicalFigures {
  if (object.type !== type) refuse(`It is of type ${object.type}. Type "type ${type}" first.`);
  if (object.level < 1) refuse('Set its level first, as in "level 10".');
  return typicalAt(dialect.levels, object.level);
}

function withFigures(
  object: Obj,
  values: Record<string, number>,
  cost: number,
  weight: number,
): Obj {
  const priced = { ...object, cost: Math.round(cost), weight: Math.round(weight) };
  return Object.entries(values).reduce(
    (it, [name, value]) => withValue(it, name, Math.round(value)),
    priced,
  );
}

export const autoarmor: Command<EditingContext<Obj>> = {
  name: 'autoarmor',
  usage: ['autoarmor [knight|fighter|thief|mage|random]'],
  help: 'Sets the four defences, cost and weight from its level and where it is worn. A class leans them its way, and adds to its stat.',
  run(context, args) {
    const object = context.entity;
    const names = Object.keys(STYLES) as (keyof typeof STYLES)[];
    const { physical, exotic, stat } =
      STYLES[args.done ? 'random' : args.choice('kind of armour', names)];
    const usual = usualFor(context, 'armor');
    if (object.wear.every((flag) => flag === 'take'))
      refuse('Say where it is worn first, as in "wear take body".');
    const size = object.wear.some((flag) => LARGE_PIECES.includes(flag)) ? 1.2 : 1;
    const defence = usual.protection * physical * size;
    const values = {
      pierce: defence,
      bash: defence,
      slash: defence,
      exotic: usual.exoticProtection * exotic * size,
    };
    const affects = stat
      ? [
          ...object.affects.filter(({ location }) => !STATS.includes(location)),
          {
            where: 'object',
            location: stat,
            modifier: 1 + Math.floor(object.level / 25),
            flags: [],
          },
        ]
      : object.affects;
    const after = withFigures(
      { ...object, affects },
      context.dialect.armorClasses === 1 ? { pierce: defence } : values,
      usual.armorCost * size,
      usual.armorWeight * size,
    );
    return propose(
      [update(object, after)],
      `Object ${object.vnum} is armour of level ${object.level}: defence ${Math.round(defence)}, against exotic ` +
        `${Math.round(values.exotic)}, cost ${after.cost}, weight ${after.weight}${stat ? `, with a bonus to ${stat}` : ''}.`,
    );
  },
};

export const autoweapon: Command<EditingContext<Obj>> = {
  name: 'autoweapon',
  usage: ['autoweapon'],
  help: 'Sets damage, cost and weight from its level. A two-handed weapon gets a fifth more.',
  run(context) {
    const object = context.entity;
    const usual = usualFor(context, 'weapon');
    const size = flagsValue(object, 'weaponFlags').includes('twohands') ? 1.2 : 1;
    const { count, sides } = diceWithAverage(usual.weaponDamage * size, 1);
    const hasPower = slotsOf(context.dialect, 'weapon').some(
      (slot) => slot?.name === 'attackPower',
    );
    const power = { attackPower: usual.weaponDamage * size, hitRate: usual.hitroll };
    const values = { diceCount: count, diceSides: sides, ...(hasPower && power) };
    const after = withFigures(object, values, usual.weaponCost * size, usual.weaponWeight * size);
    return propose(
      [update(object, after)],
      `Object ${object.vnum} is a weapon of level ${object.level}: ${hasPower ? `attack power ${Math.round(power.attackPower)}` : `damage ${count}d${sides}`}, cost ${after.cost}, weight ${after.weight}.`,
    );
  },
};
