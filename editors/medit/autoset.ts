import { typicalAt } from '../../src/dialects/levels.js';
import { update } from '../../src/world/change.js';
import { diceWithAverage, formatDice, type Mob } from '../../src/world/mob.js';
import { refuse } from '../../src/world/refusal.js';
import { propose, type Command, type EditingContext } from '../toolkit/command.js';

/** A roll must stay within the game's 16 bits. */
const MAX_HIT_POINTS = 28_000;

/**
 * `shift` is -1 for an easy mob, 0 for a usual one and 1 for a hard one, which get the stats of a lower or
 * higher level.
 */
function autoset(name: string, shift: number, what: string): Command<EditingContext<Mob>> {
  return {
    name,
    usage: [name],
    help: `Sets hitroll, the three dice, armour and wealth to those of ${what} mob of its level.`,
    run({ dialect, entity: mob }) {
      if (mob.level < 1) refuse('Set its level first, as in "level 10".');
      const usual = typicalAt(
        dialect.levels,
        mob.level + shift * Math.max(2, Math.round(mob.level * 0.15)),
      );
      const tens = (armor: number) => Math.round(armor / 10) * 10 + 0;
      const after = {
        ...mob,
        hitroll: Math.round(usual.hitroll),
        hitDice: diceWithAverage(Math.min(usual.hitPoints, MAX_HIT_POINTS), 0.1),
        manaDice: usual.mana > 0 ? diceWithAverage(usual.mana, 0.2) : mob.manaDice,
        damageDice: diceWithAverage(usual.damage, 0.7),
        armor: {
          pierce: tens(usual.armor),
          bash: tens(usual.armor),
          slash: tens(usual.armor),
          exotic: tens(usual.exoticArmor),
        },
        wealth: Math.round(usual.wealth),
      };
      return propose(
        [update(mob, after)],
        `Mob ${mob.vnum} is ${what} mob of level ${mob.level}: hit dice ${formatDice(after.hitDice)}, mana dice ` +
          `${formatDice(after.manaDice)}, damage dice ${formatDice(after.damageDice)}, hitroll ${after.hitroll}, ` +
          `armour ${after.armor.pierce}, wealth ${after.wealth}.`,
      );
    },
  };
}

export const autosetCommands = [
  autoset('autoset', 0, 'a usual'),
  autoset('autoeasy', -1, 'an easy'),
  autoset('autohard', 1, 'a hard'),
];
