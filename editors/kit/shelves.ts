// Helps and socials live in files that have no vnums.
import type { Scene } from '../../src/session/editor.js';
import { freeFilename, type Area } from '../../src/world/area.js';
import { make } from '../../src/world/entity.js';
import { nextId } from '../../src/world/vnums.js';
import { sameWord } from '../../src/world/wording.js';

/** The file for a new help or social: the usual one, else any that has some, else a new one. */
export function shelfFor(
  { world }: Scene,
  kind: 'help' | 'social',
): { area: number; made: Area[] } {
  const usual = `${kind}.are`;
  const shelves = world.areas().filter((area) => !area.vnums);
  const found =
    shelves.find(({ filename }) => sameWord(filename, usual)) ??
    shelves.find(({ id }) => world.inArea(kind, id).length > 0);
  if (found) return { area: found.id, made: [] };
  // Not the usual name, which a world that is imported later will bring with it.
  const filename = freeFilename(
    `${kind}s.are`,
    world.areas().map((area) => area.filename),
  );
  const area = make('area', { id: nextId(world, 'area'), name: filename, filename, security: 9 });
  return { area: area.id, made: [area] };
}
