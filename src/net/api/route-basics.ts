// The types, schemas and lookups that several files of routes use.
import type {
  FastifyBaseLogger,
  FastifyInstance,
  RawReplyDefaultExpression,
  RawRequestDefaultExpression,
  RawServerDefault,
} from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import { z } from 'zod';
import type { Account } from '../../world/account.js';
import { KINDS, type EntityOf, type Kind } from '../../world/entity.js';
import type { ReadonlyWorld } from '../../world/world.js';
import { fail } from './problems.js';

declare module 'fastify' {
  interface FastifyRequest {
    /** The caller, on every route of the API but login. */
    account: Account;
  }
}

export type Api = FastifyInstance<
  RawServerDefault,
  RawRequestDefaultExpression,
  RawReplyDefaultExpression,
  FastifyBaseLogger,
  ZodTypeProvider
>;

/** A whole number in a path or a query. */
export const wholeNumberParam = () => z.coerce.number('must be a number').int().min(0);

export const findingSchema = z.object({
  severity: z.enum(['error', 'warning', 'style']),
  code: z.string(),
  message: z.string(),
  kind: z.enum(KINDS).optional(),
  vnum: z.int().optional(),
  file: z.string().optional(),
  line: z.int().optional(),
  mend: z.array(z.string()).readonly().optional(),
});

/** Fails with status 404 if there is no such entity. */
export function requireEntity<K extends Kind>(
  world: ReadonlyWorld,
  kind: K,
  id: number,
): EntityOf<K> {
  return world.get(kind, id) ?? fail(404, `There is no ${kind} ${id}.`);
}
