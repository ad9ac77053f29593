import type { WebSocket } from '@fastify/websocket';
import type { Account } from '../world/account.js';
import { LineSplitter } from './lines.js';
import type { Connect } from './links.js';

export const SOCKET_OPTIONS = { maxPayload: 1_048_576 };

/** A message holds one line or several, and needs no ending. Each answer or notice is one text
 * message, and only a notice begins with a line break. */
export function serveSocket(socket: WebSocket, connect: Connect, account?: Account): void {
  const connection = connect(
    {
      colour: false,
      send(outputs) {
        for (const { text } of outputs) socket.send(text.replaceAll('\n', '\r\n'));
      },
      close: () => socket.close(),
    },
    account,
  );
  socket.on('message', (bytes: Buffer) => {
    const splitter = new LineSplitter();
    connection.receive(bytes.length === 0 ? [''] : [...splitter.push(bytes), ...splitter.rest()]);
  });
  socket.on('close', () => void connection.end());
}
