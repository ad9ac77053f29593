import type { Contents } from '../../world/contents.js';
import type { Extra } from '../../world/schema-parts.js';
import { wrapLongLines } from './wrap.js';

/**
 * Wraps the descriptions. Names, keywords and scripts are left alone, as a line break would change
 * them.
 */
export function withProseWrapped(contents: Contents, maxBytes: number | undefined): Contents {
  if (maxBytes === undefined) return contents;
  const wrap = (text: string) => wrapLongLines(text, maxBytes);
  const wrapExtra = (extra: Extra) => ({ ...extra, text: wrap(extra.text) });
  return {
    ...contents,
    room: contents.room.map((room) => ({
      ...room,
      description: wrap(room.description),
      extras: room.extras.map(wrapExtra),
      exits: Object.fromEntries(
        Object.entries(room.exits).map(([name, exit]) => [
          name,
          { ...exit, description: wrap(exit.description) },
        ]),
      ),
    })),
    mob: contents.mob.map((mob) => ({
      ...mob,
      long: wrap(mob.long),
      description: wrap(mob.description),
    })),
    object: contents.object.map((object) => ({
      ...object,
      long: wrap(object.long),
      action: wrap(object.action),
      extras: object.extras.map(wrapExtra),
    })),
  };
}
