// A mob has a percentage against each kind of damage. A positive one is stored as a flag in `resist`,
// and a negative one in `vulnerable`. The figures are kept too if any differs from the game's default.
import type { Mob } from '../../world/mob.js';
import type { Lexicon } from '../lexicon.js';
import { integersIn, keptText } from './kept.js';

const DAMAGE_KIND_COUNT = 26;
const DEFAULT_PERCENT = 20;

export function readResistances(row: readonly number[], words: Lexicon) {
  const bitsWithSign = (sign: number) =>
    row.reduce((all, it, at) => (Math.sign(it) === sign ? all | (1n << BigInt(at)) : all), 0n);
  const isUsual = row.every((it) => it === 0 || Math.abs(it) === DEFAULT_PERCENT);
  return {
    resist: words.readFlags('res', bitsWithSign(1)),
    vulnerable: words.readFlags('vuln', bitsWithSign(-1)),
    percentages: isUsual ? '' : row.slice(0, row.findLastIndex(Boolean) + 1).join(' '),
  };
}

export function writeResistances(mob: Mob, words: Lexicon): number[] {
  const resist = words.writeFlags('res', mob.resist);
  const vulnerable = words.writeFlags('vuln', mob.vulnerable);
  const kept = integersIn(keptText(mob, 'percentages'));
  const length = Math.max(DAMAGE_KIND_COUNT, (resist | vulnerable).toString(2).length);
  return Array.from({ length }, (_, at) => {
    const sign = Number(((resist >> BigInt(at)) & 1n) - ((vulnerable >> BigInt(at)) & 1n));
    const percent = kept[at] ?? 0;
    return Math.sign(percent) === sign ? percent : sign * DEFAULT_PERCENT;
  });
}
