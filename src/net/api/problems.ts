// Errors as RFC 9457 has them.
import { STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import type { ConnectionError, FastifyError, FastifyInstance, FastifyReply } from 'fastify';
import { z } from 'zod';
import { sizeInWords } from '../../limits.js';
import { Away, Unsettled } from '../../store/availability.js';
import type { Finding } from '../../world/finding.js';
import { Forbidden, Refusal } from '../../world/refusal.js';
import { plainAddress } from '../address.js';
import { TooManyFailures } from '../logins.js';
import type { Watch } from '../watch.js';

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

export const PROBLEM_TYPE = 'application/problem+json';

function bodyOf({ status, message: detail, findings }: Problem): string {
  return JSON.stringify({
    type: 'about:blank',
    title: STATUS_CODES[status],
    status,
    detail,
    findings,
  });
}

function send(reply: FastifyReply, problem: Problem): FastifyReply {
  if (problem.status === 401) reply.header('www-authenticate', 'Bearer');
  return reply.code(problem.status).type(PROBLEM_TYPE).send(bodyOf(problem));
}

function unparsed({ code, message }: ConnectionError): Problem {
  if (code === 'ERR_HTTP_REQUEST_TIMEOUT')
    return new Problem(408, 'The request took too long to arrive.');
  if (code === 'HPE_HEADER_OVERFLOW') return new Problem(431, 'The URL and headers are too long.');
  return new Problem(400, `That is not a valid HTTP request. ${message}.`);
}

/** Fastify's options for the requests that fail before they have a route. */
export const UNROUTED_PROBLEMS = {
  frameworkErrors(
    { statusCode = 500, message }: FastifyError,
    _: unknown,
    reply: FastifyReply,
  ): void {
    void send(reply, new Problem(statusCode, message));
  },
  clientErrorHandler(error: ConnectionError, socket: Socket): void {
    const problem = unparsed(error);
    const body = bodyOf(problem);
    const head = [
      `HTTP/1.1 ${problem.status} ${STATUS_CODES[problem.status] ?? ''}`,
      `content-type: ${PROBLEM_TYPE}`,
      `content-length: ${Buffer.byteLength(body)}`,
      'connection: close',
    ];
    if (socket.writable) socket.write([...head, '', body].join('\r\n'));
    socket.destroy();
  },
};

const describeIssue = ({ path, message }: z.core.$ZodIssue) =>
  path.length > 0 ? `${path.join('/')}: ${message}` : message;

/** Undefined for a fault in olc itself. */
function problemOf(error: Error, bodyLimit: number): Problem | undefined {
  if (error instanceof Problem) return error;
  if (error instanceof TooManyFailures) return new Problem(429, error.message);
  if (error instanceof Away || error instanceof Unsettled) return new Problem(503, error.message);
  if (error instanceof Refusal)
    return new Problem(error instanceof Forbidden ? 403 : 422, error.message);
  if (error instanceof z.ZodError)
    return new Problem(400, error.issues.map(describeIssue).join('; '));
  const { statusCode = 500 } = error as FastifyError;
  if (statusCode === 413)
    return new Problem(413, `This request may hold at most ${sizeInWords(bodyLimit)}.`);
  if (statusCode === 415)
    return new Problem(415, 'Send JSON, with "Content-Type: application/json".');
  return statusCode < 500 ? new Problem(statusCode, error.message) : undefined;
}

export function answerWithProblems(
  app: FastifyInstance,
  report: (error: unknown) => void,
  watch: Watch,
): void {
  app.setErrorHandler((error: Error, request, reply) => {
    const problem = problemOf(error, request.routeOptions.bodyLimit);
    if (error instanceof TooManyFailures) reply.header('retry-after', error.seconds);
    else if (problem?.status === 429) watch.refused('page logins', plainAddress(request.ip));
    if (problem?.status === 413) watch.refused('request', plainAddress(request.ip));
    if (!problem) report(error);
    return send(reply, problem ?? new Problem(500, 'That failed through a fault in olc.'));
  });
  app.setNotFoundHandler(({ method }, reply) =>
    send(
      reply,
      new Problem(404, `Nothing here answers ${method}. /api/openapi.json lists the routes.`),
    ),
  );
}
