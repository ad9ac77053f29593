import websocket from '@fastify/websocket';
import Fastify, { type FastifyInstance, type FastifyServerOptions } from 'fastify';
import { MAX_MESSAGE_BYTES } from '../limits.js';
import type { SessionRegistry } from '../session/registry.js';
import type { Account } from '../world/account.js';
import { plainAddress } from './address.js';
import { socketCallerOf } from './api/access.js';
import { registerApi } from './api/index.js';
import { answerWithProblems, fail, UNROUTED_PROBLEMS } from './api/problems.js';
import type { Entrance } from './entrance.js';
import { servePage } from './page.js';
import { trackRequests } from './requests.js';
import { serveSocket, SOCKET_OPTIONS } from './websocket.js';
import { validatorCompiler } from 'fastify-type-provider-zod';

/** Given here, they spare Fastify loading its own. A reply's schema is only for the reader. */
const COMPILERS = {
  buildValidator: () => validatorCompiler,
  buildSerializer: () => () => (data: unknown) => JSON.stringify(data),
} as unknown as NonNullable<FastifyServerOptions['schemaController']>['compilersFactory'];

/** `isProxy` says whose `X-Forwarded-For` is believed. */
export async function httpServer(
  registry: SessionRegistry,
  entrance: Entrance,
  isProxy: (address: string) => boolean,
): Promise<{ app: FastifyInstance; finishRequests: () => Promise<void> }> {
  const { gate, links, watch, certificate, origins } = entrance;
  const { loginMs, requestMs } = watch.limits;
  const timeouts = { headersTimeout: loginMs, connectionsCheckingInterval: Math.ceil(loginMs / 8) };
  const app = Fastify({
    ...UNROUTED_PROBLEMS,
    forceCloseConnections: true,
    schemaController: { compilersFactory: COMPILERS },
    bodyLimit: MAX_MESSAGE_BYTES,
    requestTimeout: requestMs,
    connectionTimeout: requestMs,
    trustProxy: (address) => isProxy(plainAddress(address)),
    https: certificate ? { ...certificate, handshakeTimeout: loginMs } : null,
  });
  Object.assign(app.server, timeouts);
  gate.guard(app.server, isProxy);
  answerWithProblems(app, registry.report, watch);
  const finishRequests = trackRequests(app);
  // ws has closed the socket, with a code that says why, by the time that it tells of an error.
  await app.register(websocket, { options: SOCKET_OPTIONS, errorHandler: () => undefined });
  app.addHook('onRequest', (request, reply, done) => {
    const address = plainAddress(request.socket.remoteAddress);
    const refusal =
      gate.refusalOf(request.socket) ??
      (request.ws && isProxy(address)
        ? gate.count(plainAddress(request.ip), request.socket)
        : undefined);
    if (refusal) {
      reply.header('connection', 'close');
      fail(503, refusal);
    }
    done();
  });
  await registerApi(app, registry, entrance);
  await app.register(servePage);
  app.get('/healthz', () => ({ status: registry.workshop.availability.away ? 'read-only' : 'ok' }));

  const callers = new WeakMap<object, Account | undefined>();
  app.get(
    '/ws',
    {
      websocket: true,
      async onRequest(request) {
        callers.set(request, await socketCallerOf(request, registry, origins));
        const refusal = gate.refusalOf(request.socket);
        if (refusal) fail(503, refusal);
      },
    },
    (socket, request) => serveSocket(socket, links, plainAddress(request.ip), callers.get(request)),
  );
  return { app, finishRequests };
}
