import websocket, { type WebSocket } from '@fastify/websocket';
import Fastify, { type FastifyInstance } from 'fastify';
import { LineSplitter } from './lines.js';
import type { Connect } from './links.js';

const MAX_MESSAGE_BYTES = 1_048_576;

export async function httpServer(connect: Connect): Promise<FastifyInstance> {
  const app = Fastify({ forceCloseConnections: true });
  await app.register(websocket, { options: { maxPayload: MAX_MESSAGE_BYTES } });
  app.get('/healthz', () => ({ status: 'ok' }));
  app.get('/ws', { websocket: true }, (socket) => serveSocket(socket, connect));
  return app;
}

/** A message holds one line or several, and needs no ending. Each answer or notice is one text
 * message, and only a notice begins with a line break. */
function serveSocket(socket: WebSocket, connect: Connect): void {
  const connection = connect({
    colour: false,
    send(outputs) {
      for (const { text } of outputs) socket.send(text.replaceAll('\n', '\r\n'));
    },
    close: () => socket.close(),
  });
  socket.on('message', (bytes: Buffer) => {
    const splitter = new LineSplitter();
    connection.receive(bytes.length === 0 ? [''] : [...splitter.push(bytes), ...splitter.rest()]);
  });
  socket.on('close', () => void connection.end());
}
