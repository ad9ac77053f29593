import { createServer, type Server } from 'node:net';
import type { Connect } from '../links.js';
import { TelnetLink } from './link.js';

export function telnetServer(connect: Connect): Server {
  // Half-open, so that a script piped in is answered to its end.
  return createServer({ noDelay: true, keepAlive: true, allowHalfOpen: true }, (socket) => {
    const link = new TelnetLink(socket);
    const connection = connect(link);
    socket.on('data', (chunk) => connection.receive(link.read(chunk)));
    socket.on('error', () => socket.destroy());
    socket.on('end', () => void connection.end());
    socket.on('close', () => void connection.end());
  });
}
