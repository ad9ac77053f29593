import websocket from '@fastify/websocket';
import Fastify, { type FastifyInstance, type FastifyServerOptions } from 'fastify';
import { validatorCompiler } from 'fastify-type-provider-zod';
import { MAX_MESSAGE_BYTES } from '../../limits.js';
import type { SessionRegistry } from '../../session/session-registry.js';
import type { Account } from '../../world/account.js';
import { plainAddress } from '../address.js';
import { webSocketCallerOf } from '../api/authentication.js';
import { registerApi } from '../api/index.js';
import { answerWithProblems, fail, UNROUTED_ERROR_HANDLERS } from '../api/problems.js';
import type { ServerContext } from '../server-context.js';
import { serveWebSocket, WEBSOCKET_OPTIONS } from '../websocket.js';
import { servePage } from './page-files.js';
import { trackRequests } from './pending-requests.js';

/**
 * Giving Fastify these compilers saves it from loading its own. Response schemas are only documentation,
 * so a response is serialised without one.
 */
const COMPILERS = {
  buildValidator: () => validatorCompiler,
  buildSerializer: () => () => (data: unknown) => JSON.stringify(data),
} as unknown as NonNullable<FastifyServerOptions['schemaController']>['compilersFactory'];

/**
 * Serves the page, the API and the WebSocket. `X-Forwarded-For` is trusted from addresses that pass
 * `isProxy`.
 */
export async function httpServer(
  registry: SessionRegistry,
  context: ServerContext,
  isProxy: (address: string) => boolean,
): Promise<{ app: FastifyInstance; finishRequests: () => Promise<void> }> {
  const { sockets, connections, monitor, certificate, origins } = context;
  const { loginMs, requestMs } = monitor.limits;
  const timeouts = { headersTimeout: loginMs, connectionsCheckingInterval: Math.ceil(loginMs / 8) };
  const app = Fastify({
    ...UNROUTED_ERROR_HANDLERS,
    forceCloseConnections: true,
    schemaController: { compilersFactory: COMPILERS },
    bodyLimit: MAX_MESSAGE_BYTES,
    requestTimeout: requestMs,
    connectionTimeout: requestMs,
    trustProxy: (address) => isProxy(plainAddress(address)),
    https: certificate ? { ...certificate, handshakeTimeout: loginMs } : null,
  });
  Object.assign(app.server, timeouts);
  sockets.attachTo(app.server, isProxy);
  answerWithProblems(app, registry.report, monitor);
  const finishRequests = trackRequests(app);
  // There is nothing to do on an error: ws has already closed the socket, with a code that says why.
  await app.register(websocket, { options: WEBSOCKET_OPTIONS, errorHandler: () => undefined });
  app.addHook('onRequest', (request, reply, done) => {
    const address = plainAddress(request.socket.remoteAddress);
    const refusal =
      sockets.refusalOf(request.socket) ??
      (request.ws && isProxy(address)
        ? sockets.countAgainstAddress(plainAddress(request.ip), request.socket)
        : undefined);
    if (refusal) {
      reply.header('connection', 'close');
      fail(503, refusal);
    }
    done();
  });
  await registerApi(app, registry, context);
  await app.register(servePage);
  app.get('/healthz', () => ({
    status: registry.workshop.availability.outage ? 'read-only' : 'ok',
  }));

  const callers = new WeakMap<object, Account | undefined>();
  app.get(
    '/ws',
    {
      websocket: true,
      async onRequest(request) {
        callers.set(request, await webSocketCallerOf(request, registry, origins));
        const refusal = sockets.refusalOf(request.socket);
        if (refusal) fail(503, refusal);
      },
    },
    (socket, request) =>
      serveWebSocket(socket, connections, plainAddress(request.ip), callers.get(request)),
  );
  return { app, finishRequests };
}
