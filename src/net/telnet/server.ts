import { createServer, type Server, type Socket } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import { CLOSE_LINGER_MS } from '../../limits.js';
import { plainAddress } from '../address.js';
import type { ConnectionHandle } from '../connections.js';
import { destroyAfter } from '../limiters/socket-limiter.js';
import type { ServerContext } from '../server-context.js';
import type { ServerStatus } from './mssp.js';
import { TelnetTerminal } from './terminal.js';

/** Sockets may be half-open, so that a script that is piped in gets all of its replies. */
const SOCKET_OPTIONS = { noDelay: true, keepAlive: true, allowHalfOpen: true };

export function telnetServer(
  { sockets, connections, monitor, certificate }: ServerContext,
  status: () => ServerStatus,
): Server {
  const serve = (socket: Socket) => {
    socket.on('error', () => socket.destroy());
    const refusal = sockets.refusalOf(socket);
    if (refusal) {
      socket.resume().end(`${refusal}\r\n`);
      return;
    }
    // `connect` writes the greeting before it returns, so the handle is undefined during the first `write`.
    let handle: ConnectionHandle | undefined = undefined;
    const terminal = new TelnetTerminal(
      {
        write(bytes) {
          if (socket.writable && handle?.mayWrite() !== false) socket.write(bytes);
        },
        close() {
          if (socket.writableEnded) return;
          // Keep reading: closing with unread input resets the connection, and the client loses the last
          // replies.
          socket.off('data', onData).resume().end();
          destroyAfter(socket, CLOSE_LINGER_MS);
        },
        refused: (limit) => handle?.refused(limit),
      },
      status,
    );
    const onData = (chunk: Buffer) => handle?.receive(terminal.read(chunk), chunk.length);
    handle = connections.connect(terminal, {
      peer: { via: 'telnet', address: plainAddress(socket.remoteAddress) },
      unsentBytes: () => socket.writableLength,
      pause: () => socket.pause(),
      resume: () => socket.resume(),
      destroy: () => socket.destroy(),
    });
    socket.on('data', onData);
    for (const event of ['end', 'close']) socket.on(event, () => handle.end());
  };
  const server = certificate
    ? createTlsServer(
        { ...SOCKET_OPTIONS, ...certificate, handshakeTimeout: monitor.limits.loginMs },
        serve,
      ).on('tlsClientError', (_, socket) => socket.destroy())
    : createServer(SOCKET_OPTIONS, serve);
  sockets.attachTo(server);
  return server;
}
