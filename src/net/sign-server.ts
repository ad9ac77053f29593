import { createServer, type Server } from 'node:net';
import { SIGN_SERVER } from '../limits.js';

/** A browser sends its request at once. A client that is silent for this long is taken for a MUD client. */
const WAIT_FOR_REQUEST_MS = 250;

const HTTP_HEAD = [
  'HTTP/1.1 503 Service Unavailable',
  'content-type: text/plain; charset=utf-8',
  'x-content-type-options: nosniff',
  'cache-control: no-store',
  'connection: close',
  '\r\n',
].join('\r\n');

/**
 * The server of `olc sign`, which sends a notice to each client and disconnects. UTF-8 never contains
 * telnet's IAC byte, so the text needs no escaping.
 */
export function signServer(text: string): Server {
  const body = `${text}\n`.replaceAll('\n', '\r\n');
  const server = createServer({ allowHalfOpen: true }, (socket) => {
    const show = (received = '') => {
      if (socket.writable) socket.end(/^[A-Z]+ \//.test(received) ? HTTP_HEAD + body : body);
    };
    const timers = [
      setTimeout(show, WAIT_FOR_REQUEST_MS),
      setTimeout(() => socket.destroy(), SIGN_SERVER.lingerMs),
    ];
    for (const handle of [socket, ...timers]) handle.unref();
    socket.on('data', (chunk: Buffer) => show(chunk.toString('latin1', 0, 16)));
    socket.on('error', () => socket.destroy());
    socket.on('close', () => timers.forEach(clearTimeout));
  });
  server.maxConnections = SIGN_SERVER.connections;
  return server;
}
