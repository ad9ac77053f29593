import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeEntity, encodeEntity } from '../../src/store/tables/entities.js';
import { changeBetween, invertAll } from '../../src/world/change.js';
import { entitiesOf } from '../../src/world/contents.js';
import { keyOf, refTo } from '../../src/world/entity.js';
import { World } from '../../src/world/world.js';
import { romArea } from '../support/arbitraries.js';

const contentsOf = (world: World) => world.contents(world.areas()[0]);

test('changes, stored and read back, lead from one world to another, and their inverse leads home', () => {
  fc.assert(
    fc.property(romArea(), romArea(), (start, end) => {
      const [from, to] = [start, end].map(
        (it) => new Map(entitiesOf(it).map((entity) => [keyOf(refTo(entity)), entity])),
      );
      const changes = [...new Set([...from.keys(), ...to.keys()])].flatMap(
        (key) =>
          changeBetween(
            decodeEntity(encodeEntity(from.get(key) ?? null)),
            decodeEntity(encodeEntity(to.get(key) ?? null)),
          ) ?? [],
      );
      const world = new World(entitiesOf(start));
      world.apply(changes);
      expect(contentsOf(world)).toEqual(end);
      world.apply(invertAll(changes));
      expect(contentsOf(world)).toEqual(start);
    }),
  );
});
