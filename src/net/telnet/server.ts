import { createServer, type Server, type Socket } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import { plainAddress } from '../address.js';
import type { Entrance } from '../entrance.js';
import { destroyAfter } from '../gate.js';
import type { Link } from '../links.js';
import { TelnetLink } from './link.js';
import type { Status } from './status.js';
import { CLOSE_LINGER_MS } from '../../limits.js';

/** Half-open, so that a script piped in is answered to its end. */
const SOCKETS = { noDelay: true, keepAlive: true, allowHalfOpen: true };

export function telnetServer(
  { gate, links, watch, certificate }: Entrance,
  status: () => Status,
): Server {
  const serve = (socket: Socket) => {
    socket.on('error', () => socket.destroy());
    const refusal = gate.refusalOf(socket);
    if (refusal) {
      socket.resume().end(`${refusal}\r\n`);
      return;
    }
    // The greeting is written before there is a link to ask.
    let link: Link | undefined = undefined;
    const terminal = new TelnetLink(
      {
        write(bytes) {
          if (socket.writable && link?.mayWrite() !== false) socket.write(bytes);
        },
        close() {
          if (socket.writableEnded) return;
          // It goes on reading, since to close with bytes unread would reset the last answers away.
          socket.off('data', hear).resume().end();
          destroyAfter(socket, CLOSE_LINGER_MS);
        },
        refused: (limit) => link?.refused(limit),
      },
      status,
    );
    const hear = (chunk: Buffer) => link?.receive(terminal.read(chunk), chunk.length);
    link = links.connect(terminal, {
      peer: { via: 'telnet', address: plainAddress(socket.remoteAddress) },
      unsent: () => socket.writableLength,
      pause: () => socket.pause(),
      resume: () => socket.resume(),
      destroy: () => socket.destroy(),
    });
    socket.on('data', hear);
    for (const event of ['end', 'close']) socket.on(event, () => link.end());
  };
  const server = certificate
    ? createTlsServer(
        { ...SOCKETS, ...certificate, handshakeTimeout: watch.limits.loginMs },
        serve,
      ).on('tlsClientError', (_, socket) => socket.destroy())
    : createServer(SOCKETS, serve);
  gate.guard(server);
  return server;
}
