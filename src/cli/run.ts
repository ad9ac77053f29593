import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { decodeText } from '../formats/encoding.js';
import type { Editors } from '../session/editor.js';
import { Hall } from '../session/hall.js';
import { Workshop } from '../workshop/workshop.js';
import { refuse } from '../world/refusal.js';
import { linesOf } from '../world/wording.js';
import { toWorkshopOptions, type WorkshopFlags } from './options.js';
import { say, warn } from './report.js';
import type { Session } from '../session/session.js';

export interface RunFlags extends WorkshopFlags {
  readonly as: string;
}

export async function run(file: string, flags: RunFlags, editors: Editors): Promise<boolean> {
  const lines = linesOf(decodeText(await (file === '-' ? buffer(process.stdin) : readFile(file))));
  const workshop = await Workshop.open(toWorkshopOptions(flags));
  try {
    const account =
      (await workshop.accounts.find(flags.as)) ??
      refuse(`There is no account named ${flags.as}. Make one with "olc user add ${flags.as}".`);
    return await new Hall(workshop, editors, console.error).scripted(account, (session) =>
      typeAll(session, file, lines),
    );
  } finally {
    await workshop.close();
  }
}

async function typeAll(session: Session, file: string, lines: readonly string[]): Promise<boolean> {
  for (const [index, line] of lines.entries()) {
    const { reply, refused, quit } = await session.type(line);
    if (reply !== '') say(reply.replace(/\n$/, ''));
    if (refused)
      warn(`${file}:${index + 1}: stopped at "${line}". The lines before it took effect.`);
    if (refused || quit) return !refused;
  }
  const unfinished = session.unfinished();
  if (unfinished) warn(`${file}: ${unfinished}`);
  return !unfinished;
}
