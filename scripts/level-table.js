// `node scripts/level-table.js FOLDER [GAME]` prints a dialect's levels.ts from its stock world.
// The method is in docs/builder/dialects.md. Run `npm run build` first.
import { pathToFileURL } from 'node:url';
import { LEVEL_COLUMNS } from '../dist/src/dialects/levels.js';
import { rom } from '../dist/src/dialects/rom/index.js';
import { readPaths } from '../dist/src/formats/io/read-paths.js';
import { averageRoll } from '../dist/src/world/mob.js';

const [TOP_LEVEL, LEVEL_WINDOW, MIN_SAMPLES] = [60, 2, 5];

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/**
 * Returns one value for each level: the middle value of the entities near that level, interpolated where
 * there are too few. `sign` is -1 for a value that falls as levels rise.
 */
function column(entities, valueOf, { middle = median, sign = 1 } = {}) {
  const known = [];
  for (let level = 0; level <= TOP_LEVEL; level++) {
    const near = entities.filter((entity) => Math.abs(entity.level - level) <= LEVEL_WINDOW);
    if (near.length < MIN_SAMPLES) continue;
    const value = sign * middle(near.map(valueOf));
    known.push({ level, value: Math.max(value, known.at(-1)?.value ?? value) });
  }
  return Array.from({ length: TOP_LEVEL + 1 }, (_, level) => {
    const above = known.find((point) => point.level >= level);
    const [from, to] = above
      ? [known.findLast((point) => point.level <= level), above]
      : [known[0], known.at(-1)];
    const slope = from === to ? 0 : (to.value - from.value) / (to.level - from.level);
    return sign * Math.round(to.value + slope * (level - to.level)) + 0;
  });
}

export function levelTable(folder) {
  const areas = readPaths([folder], rom).areas.map(({ contents }) => contents);
  const mobs = areas.flatMap((area) => area.mob);
  const ofType = (type) => areas.flatMap((area) => area.object).filter((it) => it.type === type);
  const [armor, weapons] = [ofType('armor'), ofType('weapon')];
  const columns = {
    hitPoints: column(mobs, (mob) => averageRoll(mob.hitDice)),
    mana: column(mobs, (mob) => averageRoll(mob.manaDice)),
    damage: column(mobs, (mob) => averageRoll(mob.damageDice)),
    hitroll: column(mobs, (mob) => mob.hitroll, { middle: mean }),
    armor: column(mobs, (mob) => mob.armor.pierce, { sign: -1 }),
    exoticArmor: column(mobs, (mob) => mob.armor.exotic, { sign: -1 }),
    wealth: column(mobs, (mob) => mob.wealth),
    protection: column(armor, ({ values }) => values.pierce ?? 0),
    exoticProtection: column(armor, ({ values }) => values.exotic ?? 0),
    armorCost: column(armor, (it) => it.cost),
    armorWeight: column(armor, (it) => it.weight),
    weaponDamage: column(weapons, ({ values }) =>
      averageRoll({ bonus: 0, count: values.diceCount ?? 0, sides: values.diceSides ?? 0 }),
    ),
    weaponCost: column(weapons, (it) => it.cost),
    weaponWeight: column(weapons, (it) => it.weight),
  };
  return columns.mana.map((_, level) => LEVEL_COLUMNS.map((name) => columns[name][level]));
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const rows = levelTable(process.argv[2]).map(
    (row, level) => `  [${row.join(', ')}], // ${level}`,
  );
  console.log(`// Made by scripts/level-table.js from the stock ${process.argv[3] ?? 'ROM 2.4'} world.
import type { LevelTable } from '../levels.js';

export const levels: LevelTable = [
${rows.join('\n')}
];`);
}
