// Turns errors into HTTP responses in the "problem details" format of RFC 9457.
import { STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import type { ConnectionError, FastifyError, FastifyInstance, FastifyReply } from 'fastify';
import { z } from 'zod';
import { sizeInWords } from '../../limits.js';
import { CommitOutcomeUnknown, DatabaseUnavailable } from '../../store/availability.js';
import type { Finding } from '../../world/finding.js';
import { Forbidden, Refusal } from '../../world/refusal.js';
import { plainAddress } from '../address.js';
import type { LimitMonitor } from '../limiters/limit-monitor.js';
import { TooManyFailures } from '../limiters/login-limiter.js';

class HttpProblem extends Error {
  constructor(
    readonly status: number,
    detail: string,
    readonly findings?: readonly Finding[],
  ) {
    super(detail);
  }
}

export function fail(status: number, detail: string, findings?: readonly Finding[]): never {
  throw new HttpProblem(status, detail, findings);
}

export const problemSchema = z.object({ title: z.string(), status: z.int(), detail: z.string() });

export const PROBLEM_TYPE = 'application/problem+json';

function bodyOf({ status, message: detail, findings }: HttpProblem): string {
  return JSON.stringify({
    type: 'about:blank',
    title: STATUS_CODES[status],
    status,
    detail,
    findings,
  });
}

function send(reply: FastifyReply, problem: HttpProblem): FastifyReply {
  if (problem.status === 401) reply.header('www-authenticate', 'Bearer');
  return reply.code(problem.status).type(PROBLEM_TYPE).send(bodyOf(problem));
}

function problemOfClientError({ code, message }: ConnectionError): HttpProblem {
  if (code === 'ERR_HTTP_REQUEST_TIMEOUT')
    return new HttpProblem(408, 'The request took too long to arrive.');
  if (code === 'HPE_HEADER_OVERFLOW')
    return new HttpProblem(431, 'The URL and headers are too long.');
  return new HttpProblem(400, `That is not a valid HTTP request. ${message}.`);
}

/** Fastify's options for the requests that fail before they have a route. */
export const UNROUTED_ERROR_HANDLERS = {
  frameworkErrors(
    { statusCode = 500, message }: FastifyError,
    _: unknown,
    reply: FastifyReply,
  ): void {
    void send(reply, new HttpProblem(statusCode, message));
  },
  clientErrorHandler(error: ConnectionError, socket: Socket): void {
    const problem = problemOfClientError(error);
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

/** Returns undefined for an error that is a bug in olc. */
function problemOf(error: Error, bodyLimit: number): HttpProblem | undefined {
  if (error instanceof HttpProblem) return error;
  if (error instanceof TooManyFailures) return new HttpProblem(429, error.message);
  if (error instanceof DatabaseUnavailable || error instanceof CommitOutcomeUnknown)
    return new HttpProblem(503, error.message);
  if (error instanceof Refusal)
    return new HttpProblem(error instanceof Forbidden ? 403 : 422, error.message);
  if (error instanceof z.ZodError)
    return new HttpProblem(400, error.issues.map(describeIssue).join('; '));
  const { statusCode = 500 } = error as FastifyError;
  if (statusCode === 413)
    return new HttpProblem(413, `This request may hold at most ${sizeInWords(bodyLimit)}.`);
  if (statusCode === 415)
    return new HttpProblem(415, 'Send JSON, with "Content-Type: application/json".');
  return statusCode < 500 ? new HttpProblem(statusCode, error.message) : undefined;
}

export function answerWithProblems(
  app: FastifyInstance,
  report: (error: unknown) => void,
  monitor: LimitMonitor,
): void {
  app.setErrorHandler((error: Error, request, reply) => {
    const problem = problemOf(error, request.routeOptions.bodyLimit);
    if (error instanceof TooManyFailures) reply.header('retry-after', error.seconds);
    else if (problem?.status === 429) monitor.logRefusal('page logins', plainAddress(request.ip));
    if (problem?.status === 413) monitor.logRefusal('request', plainAddress(request.ip));
    if (!problem) report(error);
    return send(reply, problem ?? new HttpProblem(500, 'That failed through a fault in olc.'));
  });
  app.setNotFoundHandler(({ method }, reply) =>
    send(
      reply,
      new HttpProblem(404, `Nothing here answers ${method}. /api/openapi.json lists the routes.`),
    ),
  );
}
