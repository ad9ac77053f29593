import { wordsOf } from '../../world/wording.js';

/** The kinds of damage, by their number in an object's values. */
export const DAMAGE_TYPES = wordsOf(`
  none bash pierce slash fire cold lightning acid poison negative holy energy mental disease drowning
  light other fear charm sound illusion defilement`);

/** An attack as the files give it: any noun, with a kind of damage. */
export interface AttackParts {
  readonly noun: string;
  readonly damage: string;
}

/**
 * The named attacks, by kind of damage. An entry is `name:noun`, or only the name if the noun is the
 * same.
 */
const ATTACKS_BY_DAMAGE: Record<string, string> = {
  none: 'none:hit',
  slash: 'slice, slash, whip, claw, grep, cleave, chop, lash, hack',
  pierce: 'stab, bite, pierce, scratch, peck, sting, chomp, thrust, jab',
  bash: 'blast, pound, crush, suction, beating, charge, slap, punch, peckb:peck, smash, thwack',
  acid: 'digestion, acbite:acidic bite, slime',
  holy: 'wrath, divine:divine power',
  energy: 'magic',
  lightning: 'shbite:shocking bite, shock',
  fire: 'flbite:flaming bite, flame',
  cold: 'frbite:freezing bite, chill',
  negative: 'drain:life drain',
  defilement: 'defilement',
  light: 'light:searing light',
  drowning: 'drowning',
};

export const ATTACKS: readonly (AttackParts & { readonly name: string })[] = Object.entries(
  ATTACKS_BY_DAMAGE,
).flatMap(([damage, list]) =>
  list.split(', ').map((entry) => {
    const [name = '', noun = name] = entry.split(':');
    return { name, noun, damage };
  }),
);
