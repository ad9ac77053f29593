import type { Word } from '../dialect.js';
import { phrases } from '../notation.js';

/** Each spell, with the slot number that old-format objects name it by. */
export const romSpells: Word[] = phrases(`
  acid blast 70, armor 1, bless 3, blindness 4, burning hands 5, call lightning 6, calm 509,
  cancellation 507, cause critical 63, cause light 62, cause serious 64, chain lightning 500,
  change sex 82, charm person 7, chill touch 8, colour spray 10, continual light 57,
  control weather 11, create food 12, create rose 511, create spring 80, create water 13,
  cure blindness 14, cure critical 15, cure disease 501, cure light 16, cure poison 43,
  cure serious 61, curse 17, demonfire 505, detect evil 18, detect good 513, detect hidden 44,
  detect invis 19, detect magic 20, detect poison 21, dispel evil 22, dispel good 512,
  dispel magic 59, earthquake 23, enchant armor 510, enchant weapon 24, energy drain 25,
  faerie fire 72, faerie fog 73, farsight 521, fireball 26, fireproof 523, flamestrike 65, fly 56,
  floating disc 522, frenzy 504, gate 83, giant strength 39, harm 27, haste 502, heal 28,
  heat metal 516, holy word 506, identify 53, infravision 77, invisibility 29, know alignment 58,
  lightning bolt 30, locate object 31, magic missile 32, mass healing 508, mass invis 69,
  nexus 520, pass door 74, plague 503, poison 33, portal 519, protection evil 34,
  protection good 514, ray of truth 518, recharge 517, refresh 81, remove curse 35, sanctuary 36,
  shield 67, shocking grasp 53, sleep 38, slow 515, stone skin 66, summon 40, teleport 2,
  ventriloquate 41, weaken 68, word of recall 42, acid breath 200, fire breath 201,
  frost breath 202, gas breath 203, lightning breath 204, general purpose 401, high explosive 402`).map(
  ({ name }) => {
    const space = name.lastIndexOf(' ');
    return { name: name.slice(0, space), code: Number(name.slice(space)) };
  },
);
