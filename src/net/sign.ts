import { createServer, type Server } from 'node:net';
import { SIGN_SERVER } from '../limits.js';

/** A browser speaks first, and a MUD client may wait to be spoken to. */
const LISTEN_MS = 250;

const HTTP_HEAD = [
  'HTTP/1.1 503 Service Unavailable',
  'content-type: text/plain; charset=utf-8',
  'x-content-type-options: nosniff',
  'cache-control: no-store',
  'connection: close',
  '\r\n',
].join('\r\n');

/** Shows a text to each client and hangs up. UTF-8 never holds telnet's IAC, so it needs no escapes. */
export function signServer(text: string): Server {
  const body = `${text}\n`.replaceAll('\n', '\r\n');
  const server = createServer({ allowHalfOpen: true }, (socket) => {
    const show = (heard = '') => {
      if (socket.writable) socket.end(/^[A-Z]+ \//.test(heard) ? HTTP_HEAD + body : body);
    };
    const timers = [
      setTimeout(show, LISTEN_MS),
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
