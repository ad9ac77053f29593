import { z } from 'zod';
import { MAX_COMMANDS_PER_REQUEST, MAX_LINE_BYTES } from '../../limits.js';
import type { SessionRegistry } from '../../session/session-registry.js';
import { runScript } from '../../session/script.js';
import { forTerminal } from '../../session/terminal/text.js';
import type { Api } from './route-basics.js';

const line = z
  .string()
  .max(MAX_LINE_BYTES)
  .regex(/^[^\r\n]*$/, 'must be one line');

export function commandRoute(app: Api, registry: SessionRegistry): void {
  const schema = {
    tags: ['world'],
    summary:
      'Type lines as yourself, up to the first that is refused. No editor is open at the start',
    body: z.object({ lines: z.array(line).min(1).max(MAX_COMMANDS_PER_REQUEST) }),
    response: {
      200: z.object({
        replies: z.array(z.string()),
        refused: z.boolean(),
        unfinished: z.string().optional(),
      }),
    },
  };
  app.post('/commands', { schema }, async ({ account, body }) => {
    const replies: string[] = [];
    const ending = await runScript(registry, account, body.lines, (reply) =>
      replies.push(forTerminal(reply, false)),
    );
    return { replies, refused: ending.refusedAt !== undefined, unfinished: ending.unfinished };
  });
}
