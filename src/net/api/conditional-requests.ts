// Conditional requests (RFC 9110, section 13).
import { createHash } from 'node:crypto';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { Entity } from '../../world/entity.js';
import { fail } from './problems.js';

const etagOfBody = (body: string | Buffer) =>
  `"${createHash('sha256').update(body).digest('base64url').slice(0, 22)}"`;

/** The ETag that a GET of the entity returns. */
export const etagOf = (entity: Entity) => etagOfBody(JSON.stringify(entity));

/** A tag may hold commas and stars, so the list is not split at them. */
function listsAnyOf(header: string, tags: readonly string[]): boolean {
  return header === '*' || (header.match(/(?:W\/)?"[^"]*"/g) ?? []).some((it) => tags.includes(it));
}

/** If-Match compares strongly and goes first. If-None-Match compares weakly. */
function failedCondition({ headers }: FastifyRequest, etag: string) {
  const { 'if-match': match, 'if-none-match': noneMatch } = headers;
  if (match && !listsAnyOf(match, [etag])) return 'If-Match';
  if (noneMatch && listsAnyOf(noneMatch, [etag, `W/${etag}`])) return 'If-None-Match';
  return undefined;
}

/** Checks the conditions of a request that changes something. `name` starts the message, so capitalise it. */
export function requireConditions(request: FastifyRequest, etag: string, name: string): void {
  const failed = failedCondition(request, etag);
  if (failed === 'If-Match') fail(412, `${name} has changed since you read it.`);
  if (failed) fail(412, `${name} exists and matches If-None-Match, so nothing was changed.`);
}

/** Adds an ETag to each successful read, and applies the request's If-Match and If-None-Match. */
export function makeReadsConditional(app: FastifyInstance): void {
  app.addHook('onSend', (request, reply, body, done) => {
    const isRead = ['GET', 'HEAD'].includes(request.method) && reply.statusCode === 200;
    if (!isRead || !(typeof body === 'string' || Buffer.isBuffer(body))) {
      done(null, body);
      return;
    }
    const etag = etagOfBody(body);
    const failed = failedCondition(request, etag);
    if (failed) reply.removeHeader('content-type').removeHeader('content-disposition');
    if (failed === 'If-Match') fail(412, 'That has changed since you read it.');
    reply.header('etag', etag).code(failed ? 304 : 200);
    // For HEAD, Fastify measures the body and then drops it.
    done(null, failed && request.method === 'GET' ? null : body);
  });
}
