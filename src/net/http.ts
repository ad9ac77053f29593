import websocket from '@fastify/websocket';
import Fastify, { type FastifyInstance } from 'fastify';
import type { Connect } from './links.js';
import { serveSocket, SOCKET_OPTIONS } from './websocket.js';

export async function httpServer(connect: Connect): Promise<FastifyInstance> {
  const app = Fastify({ forceCloseConnections: true });
  await app.register(websocket, { options: SOCKET_OPTIONS });
  app.get('/healthz', () => ({ status: 'ok' }));
  app.get('/ws', { websocket: true }, (socket) => serveSocket(socket, connect));
  return app;
}
