import type { FastifyInstance } from 'fastify';
import { MAX_JSON_DEPTH } from '../../limits.js';
import { fail } from './problems.js';

const isContainer = (value: unknown): value is object =>
  typeof value === 'object' && value !== null;

/**
 * Works one level at a time, because recursion would overflow the stack on the very bodies that it looks
 * for.
 */
function isTooDeep(body: unknown): boolean {
  let level = [body].filter(isContainer);
  for (let depth = 0; depth < MAX_JSON_DEPTH && level.length > 0; depth++)
    level = level.flatMap((it) => Object.values(it).filter(isContainer));
  return level.length > 0;
}

export function refuseDeepBodies(app: FastifyInstance): void {
  app.addHook('preValidation', ({ body }, _, done) => {
    if (isTooDeep(body)) fail(400, `The JSON is nested more than ${MAX_JSON_DEPTH} levels deep.`);
    done();
  });
}
