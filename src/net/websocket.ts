import type { WebSocket } from '@fastify/websocket';
import { z } from 'zod';
import { MAX_MESSAGE_BYTES } from '../limits.js';
import type { Line } from '../session/terminal/connection.js';
import { formatMessage, jsonIn, parseMessage, type Message } from '../session/gmcp/message.js';
import type { Account } from '../world/account.js';
import { LineSplitter } from './lines.js';
import type { Link, Links } from './links.js';

/** How a subprotocol carries GMCP in its text frames. */
interface Envelope {
  wrap(message: Message): string;
  /** Empty for a frame that holds something else. */
  open(frame: string): Message[];
}

const jsonFrameSchema = z.object({
  proto: z.literal('gmcp'),
  id: z.string(),
  data: z.string().default(''),
});

/** In each of these, binary frames hold the text. */
const SUBPROTOCOLS = new Map<string, Envelope | undefined>([
  ['terminal.mudstandards.org', undefined],
  ['gmcp.mudstandards.org', { wrap: formatMessage, open: (frame) => [parseMessage(frame)] }],
  [
    'json.mudstandards.org',
    {
      wrap: ({ name, body }) => JSON.stringify({ proto: 'gmcp', id: name, data: body }),
      open(frame) {
        const { data: opened } = jsonFrameSchema.safeParse(jsonIn(frame));
        return opened ? [{ name: opened.id, body: opened.data }] : [];
      },
    },
  ],
]);

export const SOCKET_OPTIONS = {
  maxPayload: MAX_MESSAGE_BYTES,
  handleProtocols: (offered: Set<string>) =>
    [...offered].find((name) => SUBPROTOCOLS.has(name)) ?? false,
};

/** What an empty message counts as, so that a flood of them is held back too. */
const FRAME_BYTES = 16;

/** Each answer or notice is one message, and only a notice begins with a line break. */
export function serveSocket(
  socket: WebSocket,
  links: Links,
  address: string,
  account?: Account,
): void {
  const binary = SUBPROTOCOLS.has(socket.protocol);
  const envelope = SUBPROTOCOLS.get(socket.protocol);
  // The greeting is sent before there is a link to ask.
  let link: Link | undefined = undefined;
  link = links.connect(
    {
      colour: binary || account !== undefined,
      gmcp: envelope !== undefined,
      send(outputs) {
        if (link?.mayWrite() === false) return;
        for (const { text, awaits, messages = [] } of outputs) {
          if (envelope) for (const message of messages) socket.send(envelope.wrap(message));
          if (text !== '' || awaits) socket.send(text.replaceAll('\n', '\r\n'), { binary });
        }
      },
      close: () => socket.close(),
    },
    {
      peer: { via: 'websocket', address },
      unsent: () => socket.bufferedAmount,
      pause: () => socket.pause(),
      resume: () => socket.resume(),
      destroy: () => socket.terminate(),
    },
    account,
  );
  socket.on('message', (bytes: Buffer, isBinary) => {
    const inputs = isBinary || !envelope ? linesIn(bytes) : envelope.open(bytes.toString());
    link.receive(inputs, bytes.length + FRAME_BYTES);
  });
  // Each has been answered with a pong, which the client may not be reading either.
  socket.on('ping', () => link.mayWrite());
  socket.on('error', ({ code }: NodeJS.ErrnoException) => {
    if (code === 'WS_ERR_UNSUPPORTED_MESSAGE_LENGTH') link.refused('message');
  });
  socket.on('close', () => link.end());
}

/** A message holds one line or several, and needs no ending. */
function linesIn(bytes: Buffer): Line[] {
  const splitter = new LineSplitter();
  return bytes.length === 0 ? [''] : [...splitter.push(bytes), ...splitter.rest()];
}
