import { expect, test } from 'vitest';
import { levelTable } from '../../scripts/level-table.js';
import { typicalAt } from '../../src/dialects/levels.js';
import { levels } from '../../src/dialects/rom/levels.js';
import { averageRoll, diceWithAverage } from '../../src/world/mob.js';
import { realWorld, worldTest } from '../support/worlds.js';

worldTest('the table is what its script makes of the stock world', async () => {
  expect(levelTable(realWorld('rom'))).toEqual(levels);
});

test('figures go on rising beyond the table', () => {
  expect(typicalAt(levels, 100).damage).toBe(
    typicalAt(levels, 60).damage * 3 - typicalAt(levels, 40).damage * 2,
  );
});

test.each([0.1, 0.7, 1])('dice of which %d is rolled come near the average asked for', (share) => {
  for (const average of [3, 10, 57, 900]) {
    expect(Math.abs(averageRoll(diceWithAverage(average, share)) - average)).toBeLessThanOrEqual(
      1 + average * 0.05,
    );
  }
});
