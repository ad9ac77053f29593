// Errors as RFC 9457 has them.
import { STATUS_CODES } from 'node:http';
import type { FastifyError, FastifyInstance, FastifyReply } from 'fastify';
import { z } from 'zod';
import { Away, Unsettled } from '../../store/availability.js';
import type { Finding } from '../../world/finding.js';
import { Forbidden, Refusal } from '../../world/refusal.js';

export class Problem extends Error {
  constructor(
    readonly status: number,
    detail: string,
    readonly findings?: readonly Finding[],
  ) {
    super(detail);
  }
}

export function fail(status: number, detail: string, findings?: readonly Finding[]): never {
  throw new Problem(status, detail, findings);
}

export const problemSchema = z.object({ title: z.string(), status: z.int(), detail: z.string() });

function send(reply: FastifyReply, { status, message: detail, findings }: Problem): FastifyReply {
  if (status === 401) reply.header('www-authenticate', 'Bearer');
  const problem = { type: 'about:blank', title: STATUS_CODES[status], status, detail, findings };
  return reply.code(status).type('application/problem+json').send(JSON.stringify(problem));
}

/** Undefined for a fault in olc itself. */
function problemOf(error: Error): Problem | undefined {
  if (error instanceof Problem) return error;
  if (error instanceof Away || error instanceof Unsettled) return new Problem(503, error.message);
  if (error instanceof Refusal)
    return new Problem(error instanceof Forbidden ? 403 : 422, error.message);
  if (error instanceof z.ZodError) return new Problem(400, z.prettifyError(error));
  const { statusCode = 500 } = error as FastifyError;
  return statusCode < 500 ? new Problem(statusCode, error.message) : undefined;
}

export function answerWithProblems(app: FastifyInstance, report: (error: unknown) => void): void {
  app.setErrorHandler((error: Error, _, reply) => {
    const problem = problemOf(error);
    if (!problem) report(error);
    return send(reply, problem ?? new Problem(500, 'That failed through a fault in olc.'));
  });
  app.setNotFoundHandler(({ method }, reply) =>
    send(reply, new Problem(404, `Nothing here answers ${method}.`)),
  );
}
