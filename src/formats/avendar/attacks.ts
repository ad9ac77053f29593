import { ATTACKS, DAMAGE_TYPES, type Blow } from '../../dialects/avendar/attacks.js';

/** A blow that has no name is stored as `scalding hiss (fire)`. */
export function attackOf({ noun, damage }: Blow): string {
  const named = ATTACKS.find((it) => it.noun === noun && it.damage === damage);
  return named?.name ?? `${noun} (${damage})`.trimStart();
}

export function blowOf(attack: string): Blow {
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
