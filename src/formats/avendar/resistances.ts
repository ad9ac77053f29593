// A mob has a percentage against each kind of damage. Its sign is a flag in `resist` or
// `vulnerable`, and its size is kept where it is not the one that the game gives such a flag.
import type { Mob } from '../../world/mob.js';
import type { Lexicon } from '../lexicon.js';
import { keptText, numbersIn } from './kept.js';

const KINDS = 26;
const USUAL_PERCENT = 20;

export function readResistances(row: readonly number[], words: Lexicon) {
  const having = (sign: number) =>
    row.reduce((all, it, at) => (Math.sign(it) === sign ? all | (1n << BigInt(at)) : all), 0n);
  const isUsual = row.every((it) => it === 0 || Math.abs(it) === USUAL_PERCENT);
  return {
    resist: words.readFlags('res', having(1)),
    vulnerable: words.readFlags('vuln', having(-1)),
    percentages: isUsual ? '' : row.slice(0, row.findLastIndex(Boolean) + 1).join(' '),
  };
}

export function writeResistances(mob: Mob, words: Lexicon): number[] {
  const resist = words.writeFlags('res', mob.resist);
  const vulnerable = words.writeFlags('vuln', mob.vulnerable);
  const kept = numbersIn(keptText(mob, 'percentages'));
  const length = Math.max(KINDS, (resist | vulnerable).toString(2).length);
  return Array.from({ length }, (_, at) => {
    const sign = Number(((resist >> BigInt(at)) & 1n) - ((vulnerable >> BigInt(at)) & 1n));
    const percent = kept[at] ?? 0;
    return Math.sign(percent) === sign ? percent : sign * USUAL_PERCENT;
  });
}
