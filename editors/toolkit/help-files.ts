// Helps and socials live in files that have no vnums.
import type { EditorContext } from '../../src/session/editor.js';
import { sharedFileFor } from '../../src/workshop/rules/helps-and-socials.js';
import { freeFilename, type Area } from '../../src/world/area.js';
import { make } from '../../src/world/entity.js';
import { nextId } from '../../src/world/vnums.js';

/** The file for a new help or social: the usual one, else any that has some, else a new one. */
export function helpFileFor(
  { world }: EditorContext,
  kind: 'help' | 'social',
): { area: number; made: Area[] } {
  const found = sharedFileFor(world, kind);
  if (found) return { area: found.id, made: [] };
  // This avoids the game's usual file name, because a world that is imported later will bring that file.
  const filename = freeFilename(
    `${kind}s.are`,
    world.areas().map((area) => area.filename),
  );
  const area = make('area', { id: nextId(world, 'area'), name: filename, filename, security: 9 });
  return { area: area.id, made: [area] };
}
