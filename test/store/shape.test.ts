import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { SCHEMA_DIGEST } from '../../src/store/tables/entities.js';
import { entitySchema } from '../../src/world/entity.js';
import { directly } from '../support/databases.js';
import { room } from '../support/entities.js';
import { TestServer } from '../support/server.js';

test("SCHEMA_DIGEST is the digest of the entities' schemas", () => {
  const schemas = JSON.stringify(z.toJSONSchema(entitySchema, { io: 'input' }));
  const digest = createHash('sha256').update(schemas).digest().readUIntBE(0, 3);
  expect(SCHEMA_DIGEST, `Set SCHEMA_DIGEST to ${digest}`).toBe(digest);
});

test('a row of an older shape gains the fields that it lacks', async () => {
  const server = await TestServer.start([room(100)]);
  const older = JSON.stringify({ kind: 'room', vnum: 100, area: 1, name: 'Old' });
  await directly(server.options, (db) =>
    db.run('UPDATE "Room" SET "shape" = 0, "data" = ?', [older]),
  );
  await server.restart();
  expect(server.room(100)).toEqual(room(100, { name: 'Old' }));
});
