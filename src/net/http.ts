import websocket from '@fastify/websocket';
import Fastify, { type FastifyInstance } from 'fastify';
import type { Hall } from '../session/hall.js';
import type { Account } from '../world/account.js';
import { callerOf, requireOwnOrigin } from './api/access.js';
import { registerApi } from './api/index.js';
import { answerWithProblems } from './api/problems.js';
import type { Certificate } from './certificate.js';
import type { Connect } from './links.js';
import { servePage } from './page.js';
import { serveSocket, SOCKET_OPTIONS } from './websocket.js';

export async function httpServer(
  hall: Hall,
  connect: Connect,
  https?: Certificate,
): Promise<FastifyInstance> {
  const app = Fastify({ forceCloseConnections: true, https: https ?? null });
  answerWithProblems(app, hall.report);
  await app.register(websocket, { options: SOCKET_OPTIONS });
  await registerApi(app, hall);
  await app.register(servePage);
  app.get('/healthz', () => ({ status: hall.workshop.availability.away ? 'read-only' : 'ok' }));

  const callers = new WeakMap<object, Account | undefined>();
  app.get(
    '/ws',
    {
      websocket: true,
      async onRequest(request) {
        requireOwnOrigin(request);
        callers.set(request, await callerOf(request, hall));
      },
    },
    (socket, request) => serveSocket(socket, connect, callers.get(request)),
  );
  return app;
}
