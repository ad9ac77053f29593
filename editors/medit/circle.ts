// The fields of a mob that only the Circle family has.
import { MOB_FIELD_RULES, SCORE } from '../../src/workshop/rules/mob.js';
import type { Mob } from '../../src/world/mob.js';
import { withEntry } from '../../src/world/schema-parts.js';
import { sameWord } from '../../src/world/wording.js';
import { defineFields } from '../toolkit/fields.js';
import { integerType, type ValueType } from '../toolkit/value-types.js';
import { lookUp } from '../toolkit/words.js';

const abilities: ValueType<Mob['abilities']> = {
  syntax: '<key> <number>|none',
  takes: '"? score" lists the keys.',
  table: 'score',
  read(args, { context, current }) {
    const typed = args.word('key');
    const key =
      Object.keys(current).find((it) => sameWord(it, typed)) ??
      lookUp(context, 'score', typed).name;
    return withEntry(current, key, args.accept('none') ? undefined : args.within(key, SCORE));
  },
  show: (scores) =>
    Object.entries(scores)
      .map(([key, score]) => `${key} ${score}`)
      .join(', ') || 'none',
};

export const circleFields = defineFields<Mob>({
  experience: { type: integerType(MOB_FIELD_RULES.experience), help: 'What killing it is worth.' },
  abilities: {
    type: abilities,
    command: 'score',
    help: 'Sets one of its scores or saving throws.',
  },
});
