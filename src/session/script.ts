import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Account } from '../world/account.js';
import type { SessionRegistry } from './registry.js';

export interface Ending {
  /** The position of the line that stopped it. */
  readonly refusedAt?: number;
  /** What was lost because the lines ran out. */
  readonly unfinished?: string;
}

/** Types lines as a builder, up to the first that is refused. */
export function runScript(
  registry: SessionRegistry,
  account: Account,
  lines: readonly string[],
  hear: (reply: string) => void,
): Promise<Ending> {
  return registry.scripted(account, async (session) => {
    for (const [at, line] of lines.entries()) {
      const { reply, refused, quit } = await session.type(line);
      hear(reply.replace(/\n$/, ''));
      if (refused) return { refusedAt: at };
      if (quit) return {};
      await nextTurn();
    }
    return { unfinished: session.unfinished() };
  });
}
