// Measures the edits of another MUD server for comparison. That server need not end its prompts with IAC GA.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { linesOf } from '../src/world/wording.js';
import { median, record, timed } from './measure.js';

const [EDITS, PASTED] = [40, 40];
/** Twice the slowest pulse of the games that we know. */
const LOGIN_PAUSE_MS = 500;
const REPLY_TIMEOUT_MS = 60_000;

interface PeerFlags {
  readonly port: number;
  readonly login: string;
  readonly edit: string;
  readonly reply: string;
  readonly builders: number;
}

async function logIn({ port, login, edit, reply }: PeerFlags, builder: number) {
  const socket = connect({ port, host: '127.0.0.1', noDelay: true });
  let [received, sent] = ['', 0];
  socket.on('data', (chunk) => (received += chunk.toString('latin1')));
  await once(socket, 'connect');
  for (const line of linesOf(readFileSync(login, 'utf8'))) {
    await sleep(LOGIN_PAUSE_MS);
    socket.write(`${line.replaceAll('%b', String(builder))}\r\n`);
  }
  await sleep(LOGIN_PAUSE_MS);
  return {
    close: () => socket.destroy(),
    /** Sends `count` edits in one write, and waits for all their replies. */
    async edits(count: number): Promise<void> {
      received = '';
      socket.write(
        Array.from({ length: count }, () => `${edit.replaceAll('%n', String(++sent))}\r\n`).join(
          '',
        ),
      );
      const signal = AbortSignal.timeout(REPLY_TIMEOUT_MS);
      while (received.split(reply).length <= count) {
        await once(socket, 'data', { signal }).catch(() => {
          throw new Error(`Expected "${reply}", but received: ${received}`);
        });
      }
    },
  };
}

export async function peer(flags: PeerFlags): Promise<void> {
  const builders = await Promise.all(
    Array.from({ length: flags.builders }, (_, n) => logIn(flags, n)),
  );
  const oneByOne = async (builder: (typeof builders)[number]) => {
    const times = [];
    for (let n = 0; n < EDITS; n++) times.push(await timed(() => builder.edits(1)));
    return times;
  };
  const perSecond = (count: number, ms: number) => ((1000 * count) / ms).toFixed(0);
  for (const first of builders.slice(0, 1)) {
    record("One builder's edit, median", `${median(await oneByOne(first)).toFixed(2)} ms`);
    record(
      `A paste of ${PASTED} edits`,
      `${perSecond(PASTED, await timed(() => first.edits(PASTED)))} lines/s`,
    );
  }
  if (builders.length > 1) {
    const elapsed = await timed(() => Promise.all(builders.map(oneByOne)));
    record(
      `${builders.length} builders at once`,
      `${perSecond(EDITS * builders.length, elapsed)} edits/s`,
    );
  }
  for (const builder of builders) builder.close();
}
