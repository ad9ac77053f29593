/** The typical figures for mobs and objects of one level. Hit points, mana and damage are dice averages. */
export const LEVEL_COLUMNS = [
  'hitPoints',
  'mana',
  'damage',
  'hitroll',
  'armor',
  'exoticArmor',
  'wealth',
  'protection',
  'exoticProtection',
  'armorCost',
  'armorWeight',
  'weaponDamage',
  'weaponCost',
  'weaponWeight',
] as const;
export type TypicalFigures = Record<(typeof LEVEL_COLUMNS)[number], number>;

/** A row for each level from 0, in the order of `LEVEL_COLUMNS`. */
export type LevelTable = readonly (readonly number[])[];

const TREND_LEVELS = 20;

/** The typical figures at a level. Beyond the table, each continues the trend of the last twenty levels. */
export function typicalAt(table: LevelTable, level: number): TypicalFigures {
  const last = table.length - 1;
  const cell = (row: number, column: number) =>
    table[Math.max(0, Math.min(row, last))]?.[column] ?? 0;
  const figures = LEVEL_COLUMNS.map((name, column) => {
    const slope = (cell(last, column) - cell(last - TREND_LEVELS, column)) / TREND_LEVELS;
    return [name, cell(level, column) + slope * Math.max(0, level - last)];
  });
  return Object.fromEntries(figures) as TypicalFigures;
}
