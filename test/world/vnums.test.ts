import { expect, test } from 'vitest';
import { nextFreeBlock } from '../../src/world/vnums.js';
import { World } from '../../src/world/world.js';
import { area } from '../support/entities.js';

const blockAmong = (...ranges: [number, number][]) =>
  nextFreeBlock(
    new World(ranges.map(([low, high], at) => area(at + 1, { vnums: { low, high } }))),
    32767,
  );

test('a new block follows the last area, on a multiple of 50', () => {
  expect(blockAmong([100, 199], [3000, 3020])).toEqual({ low: 3050, high: 3099 });
});

test("it takes a gap when the game's vnums have run out", () => {
  expect(blockAmong([0, 120], [210, 32750])).toEqual({ low: 150, high: 199 });
});

test('it goes beyond the limit only when there is no gap', () => {
  expect(blockAmong([1, 32767])).toEqual({ low: 32800, high: 32849 });
});
