// Avendar's files give an attack as a noun and a kind of damage. The model stores it as one name.
import { ATTACKS, DAMAGE_TYPES, type AttackParts } from '../../dialects/avendar/attacks.js';

/** The name to store. A pair that the dialect has no name for is stored as `scalding hiss (fire)`. */
export function attackOf({ noun, damage }: AttackParts): string {
  const named = ATTACKS.find((it) => it.noun === noun && it.damage === damage);
  return named?.name ?? `${noun} (${damage})`.trimStart();
}

export function attackPartsOf(attack: string): AttackParts {
  const [, noun = '', damage] = /^(?:(.*) )?\(([^()]*)\)$/s.exec(attack) ?? [];
  if (damage !== undefined) return { noun, damage };
  return ATTACKS.find(({ name }) => name === attack) ?? { noun: 'hit', damage: 'none' };
}

/** Objects give the kind of damage by number. */
export function damageNamed(code: number): string {
  return DAMAGE_TYPES[code] ?? String(code);
}

export function damageCode(damage: string): number {
  return /^-?\d{1,9}$/.test(damage) ? Number(damage) : Math.max(0, DAMAGE_TYPES.indexOf(damage));
}
