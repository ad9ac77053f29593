import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Account } from '../world/account.js';
import type { SessionRegistry } from './session-registry.js';

interface ScriptResult {
  /** The index of the line that was refused. */
  readonly refusedAt?: number;
  /** Says what was lost because the script ended too soon, such as an unfinished draft. */
  readonly unfinished?: string;
}

/** Types lines as a builder, up to the first that is refused. */
export function runScript(
  registry: SessionRegistry,
  account: Account,
  lines: readonly string[],
  onReply: (reply: string) => void,
): Promise<ScriptResult> {
  return registry.withScriptSession(account, async (session) => {
    for (const [at, line] of lines.entries()) {
      const { reply, refused, quit } = await session.type(line);
      onReply(reply.replace(/\n$/, ''));
      if (refused) return { refusedAt: at };
      if (quit) return {};
      await nextTurn();
    }
    return { unfinished: session.unfinished() };
  });
}
