import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { decodeText } from '../../formats/io/encoding.js';
import { MAX_SIGN_BYTES } from '../../limits.js';
import { explainListenError } from '../../net/listen-errors.js';
import { signServer } from '../../net/sign-server.js';
import { cleanText } from '../../session/terminal/text.js';
import { errorMessage, refuse } from '../../world/refusal.js';
import { printLine, warn } from '../report.js';

export interface SignFlags {
  readonly host: string;
  readonly port: number;
}

async function readSign(file: string): Promise<string> {
  if (file === '-' && process.stdin.isTTY) warn('Type the notice, and end it with Ctrl+D.');
  let bytes = Buffer.alloc(0);
  try {
    for await (const chunk of file === '-' ? process.stdin : createReadStream(file)) {
      bytes = Buffer.concat([bytes, chunk as Buffer]);
      if (bytes.length > MAX_SIGN_BYTES) break;
    }
  } catch (error) {
    refuse(`Cannot read ${file}: ${errorMessage(error)}`);
  }
  if (bytes.length > MAX_SIGN_BYTES) refuse(`A sign holds at most ${MAX_SIGN_BYTES} bytes.`);
  return cleanText(decodeText(bytes)).trimEnd() || refuse('The sign has no text.');
}

/** Serves the notice until the process is told to stop. */
export async function showSign(file: string, { host, port }: SignFlags): Promise<void> {
  const server = signServer(await readSign(file));
  const stopped = Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  await once(server.listen(port, host), 'listening').catch((error: unknown) =>
    refuse(`Cannot listen on ${host}:${port}: ${explainListenError(error, '--port')}`),
  );
  printLine(
    `The sign is up on ${host}:${(server.address() as AddressInfo).port}. Ctrl+C takes it down.`,
  );
  await stopped;
  server.close();
}
