import type { WebSocket } from '@fastify/websocket';
import { z } from 'zod';
import { MAX_MESSAGE_BYTES } from '../limits.js';
import {
  formatGmcpMessage,
  parseGmcpMessage,
  tryParseJson,
  type GmcpMessage,
} from '../session/gmcp/message.js';
import type { InputLine } from '../session/terminal/connection.js';
import type { Account } from '../world/account.js';
import type { ConnectionHandle, OpenConnections } from './connections.js';
import { LineSplitter } from './lines.js';

/** How a subprotocol carries GMCP in its text frames. */
interface GmcpFraming {
  encode(message: GmcpMessage): string;
  /** Returns no message for a frame that is not GMCP. */
  decode(frame: string): GmcpMessage[];
}

const jsonFrameSchema = z.object({
  proto: z.literal('gmcp'),
  id: z.string(),
  data: z.string().default(''),
});

/** In each of these subprotocols, the terminal's text travels in binary frames. */
const SUBPROTOCOLS = new Map<string, GmcpFraming | undefined>([
  ['terminal.mudstandards.org', undefined],
  [
    'gmcp.mudstandards.org',
    { encode: formatGmcpMessage, decode: (frame) => [parseGmcpMessage(frame)] },
  ],
  [
    'json.mudstandards.org',
    {
      encode: ({ name, body }) => JSON.stringify({ proto: 'gmcp', id: name, data: body }),
      decode(frame) {
        const { data: parsed } = jsonFrameSchema.safeParse(tryParseJson(frame));
        return parsed ? [{ name: parsed.id, body: parsed.data }] : [];
      },
    },
  ],
]);

export const WEBSOCKET_OPTIONS = {
  maxPayload: MAX_MESSAGE_BYTES,
  handleProtocols: (offered: Set<string>) =>
    [...offered].find((name) => SUBPROTOCOLS.has(name)) ?? false,
};

/** Added to the size of each message, so that flow control also slows a flood of empty ones. */
const FRAME_OVERHEAD_BYTES = 16;

/** Each answer or notice is one message, and only a notice begins with a line break. */
export function serveWebSocket(
  socket: WebSocket,
  connections: OpenConnections,
  address: string,
  account?: Account,
): void {
  const binary = SUBPROTOCOLS.has(socket.protocol);
  const framing = SUBPROTOCOLS.get(socket.protocol);
  // `connect` sends the greeting before it returns, so the handle is undefined during the first `send`.
  let handle: ConnectionHandle | undefined = undefined;
  handle = connections.connect(
    {
      colour: binary || account !== undefined,
      gmcp: framing !== undefined,
      send(outputs) {
        if (handle?.mayWrite() === false) return;
        for (const { text, awaits, messages = [] } of outputs) {
          if (framing) for (const message of messages) socket.send(framing.encode(message));
          if (text !== '' || awaits) socket.send(text.replaceAll('\n', '\r\n'), { binary });
        }
      },
      close: () => socket.close(),
    },
    {
      peer: { via: 'websocket', address },
      unsentBytes: () => socket.bufferedAmount,
      pause: () => socket.pause(),
      resume: () => socket.resume(),
      destroy: () => socket.terminate(),
    },
    account,
  );
  socket.on('message', (bytes: Buffer, isBinary) => {
    const inputs = isBinary || !framing ? linesIn(bytes) : framing.decode(bytes.toString());
    handle.receive(inputs, bytes.length + FRAME_OVERHEAD_BYTES);
  });
  // ws answers each ping with a pong, and unread pongs count towards the limit on output.
  socket.on('ping', () => handle.mayWrite());
  socket.on('error', ({ code }: NodeJS.ErrnoException) => {
    if (code === 'WS_ERR_UNSUPPORTED_MESSAGE_LENGTH') handle.refused('message');
  });
  socket.on('close', () => handle.end());
}

/** A message holds one line or several, and needs no ending. */
function linesIn(bytes: Buffer): InputLine[] {
  const splitter = new LineSplitter();
  return bytes.length === 0 ? [''] : [...splitter.push(bytes), ...splitter.rest()];
}
