import { createServer, type Server, type Socket } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import type { Certificate } from '../certificate.js';
import type { Connect } from '../links.js';
import { TelnetLink } from './link.js';
import type { Status } from './status.js';

/** Half-open, so that a script piped in is answered to its end. */
const SOCKETS = { noDelay: true, keepAlive: true, allowHalfOpen: true };

export function telnetServer(
  connect: Connect,
  status: () => Status,
  certificate?: Certificate,
): Server {
  const serve = (socket: Socket) => {
    const link = new TelnetLink(socket, status);
    const connection = connect(link);
    socket.on('data', (chunk) => connection.receive(link.read(chunk)));
    socket.on('error', () => socket.destroy());
    socket.on('end', () => void connection.end());
    socket.on('close', () => void connection.end());
  };
  if (!certificate) return createServer(SOCKETS, serve);
  return (
    createTlsServer({ ...SOCKETS, ...certificate }, (socket) => serve(socket.ref()))
      // A client without TLS waits in silence for a greeting, and must not keep the process alive.
      .on('connection', (socket: Socket) => socket.unref())
      .on('tlsClientError', (_, socket) => socket.destroy())
  );
}
